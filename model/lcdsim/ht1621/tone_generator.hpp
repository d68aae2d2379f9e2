#pragma once

#include <lcdsim/base/ripple_counter.hpp>

#include <cstdint>

namespace lcdsim::ht1621 {

/// Divides the system clock by 8 for the 4 kHz tone, or by 16 for 2 kHz. It runs whether or not the tone is on.
class ToneGenerator {
public:
    void advance(std::uint64_t cycles) { counter_.advance(cycles); }

    [[nodiscard]] bool output(bool tone_2k) const { return counter_.output(stage(tone_2k)); }
    [[nodiscard]] std::uint64_t cycles_until_toggle(bool tone_2k) const {
        return counter_.cycles_until(1, stage(tone_2k));
    }
    [[nodiscard]] std::uint32_t count() const { return counter_.count(); }

private:
    static unsigned stage(bool tone_2k) { return tone_2k ? 3 : 2; }

    RippleCounter<4> counter_;
};

} // namespace lcdsim::ht1621
