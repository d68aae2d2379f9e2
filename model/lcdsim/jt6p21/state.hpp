#pragma once

#include <lcdsim/jt6p21/alarm.hpp>
#include <lcdsim/jt6p21/buzzer.hpp>
#include <lcdsim/jt6p21/calendar.hpp>
#include <lcdsim/jt6p21/chronograph.hpp>
#include <lcdsim/jt6p21/divider.hpp>

#include <cstdint>

namespace lcdsim::jt6p21 {

/// In the order that S3 selects them.
enum class Mode : std::uint8_t { time, alarm, chronograph };

/// The counters and flags that the switches act on and the display shows.
struct State {
    Divider divider;
    Calendar calendar;
    Alarm alarm;
    Chronograph chronograph;
    Buzzer buzzer;
    Mode mode = Mode::time;
    Field field = Field::none; ///< Of the time or of the alarm, by the mode.
    bool hours_24 = false;
    bool chime = false;

    [[nodiscard]] bool correcting() const { return field != Field::none; }
};

} // namespace lcdsim::jt6p21
