#pragma once

#include <lcdsim/base/ripple_counter.hpp>

#include <cstdint>

namespace lcdsim::ht1621 {

/// The 2-stage counter behind the time base, and the time-out flag it sets.
class Watchdog {
public:
    void clear() { *this = {}; }
    void advance(std::uint64_t time_base_periods) { timed_out_ |= counter_.advance(time_base_periods) > 0; }

    [[nodiscard]] bool timed_out() const { return timed_out_; }
    [[nodiscard]] std::uint64_t periods_until_time_out() const { return counter_.cycles_until(1); }
    [[nodiscard]] std::uint32_t count() const { return counter_.count(); }

private:
    RippleCounter<2> counter_;
    bool timed_out_ = false;
};

} // namespace lcdsim::ht1621
