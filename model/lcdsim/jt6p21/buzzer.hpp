#pragma once

#include <lcdsim/jt6p21/divider.hpp>

#include <algorithm>
#include <cstdint>

namespace lcdsim::jt6p21 {

/// When the 4 kHz tone is let through to BD (section 9). Each beep lasts a sixteenth of a second.
class Buzzer {
public:
    bool chiming = false;       ///< This is the first second of an hour, and the chime is on.
    bool demonstrating = false; ///< The switches ask for the alarm's sound.

    void start_operating_tone() { tone_cycles_ = beep_cycles; }
    void advance(std::uint64_t cycles) { tone_cycles_ -= std::min(cycles, tone_cycles_); }

    [[nodiscard]] bool sounds(const Divider& divider, bool alarm_ringing) const {
        return tone_cycles_ > 0 || (pattern(alarm_ringing) >> divider.count() / beep_cycles & 1U) != 0;
    }
    /// If so, sounds() may change at any sixteenth of a second.
    [[nodiscard]] bool plays_pattern(bool alarm_ringing) const { return pattern(alarm_ringing) != 0; }

private:
    static constexpr std::uint64_t beep_cycles = Divider::period(Divider::hz16);
    // A bit for each sixteenth of a second, the first at the right.
    static constexpr unsigned alarm_pattern = 0b101'0101;
    static constexpr unsigned chime_pattern = 0b101;

    [[nodiscard]] unsigned pattern(bool alarm_ringing) const {
        return (alarm_ringing || demonstrating ? alarm_pattern : 0) | (chiming ? chime_pattern : 0);
    }

    std::uint64_t tone_cycles_ = 0;
};

} // namespace lcdsim::jt6p21
