#pragma once

#include <lcdsim/base/units.hpp>
#include <lcdsim/ht1621/pins.hpp>

namespace lcdsim::ht1621 {

/// The output driver on DATA, with its delay. A bit still on its way is lost if the next one is sent first.
class DataPin {
public:
    void send(bool level, Time due) {
        coming_ = level;
        due_ = due;
    }
    void release() { *this = {}; }

    void advance_to(Time now) {
        if (now >= due_) {
            out_ = {true, coming_};
            due_ = never;
        }
    }

    [[nodiscard]] DataOut out() const { return out_; }
    [[nodiscard]] Time next_change() const { return due_; }
    [[nodiscard]] bool busy() const { return out_.enabled || due_ != never; }

private:
    Time due_ = never;
    DataOut out_;
    bool coming_ = true;
};

} // namespace lcdsim::ht1621
