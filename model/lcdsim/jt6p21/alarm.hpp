#pragma once

#include <lcdsim/jt6p21/calendar.hpp>

#include <cstdint>

namespace lcdsim::jt6p21 {

struct AlarmTime {
    unsigned hour = 0;
    unsigned minute = 0;
};

/// The alarm's register, its comparator, and the 20 seconds for which it rings (section 5).
class Alarm {
public:
    AlarmTime time;
    bool standby = false; ///< The alarm is set.

    /// That many seconds, at least one, have just brought the calendar to `second_of_day`.
    void advance(std::uint64_t seconds, std::uint32_t second_of_day, bool correcting) {
        const std::uint32_t since = seconds_since(second_of_day);
        if (standby && !correcting && since < seconds) {
            seconds_left_ = ring_seconds;
            seconds = since;
        }
        seconds_left_ = seconds < seconds_left_ ? seconds_left_ - static_cast<std::uint32_t>(seconds) : 0;
    }
    void stop() { seconds_left_ = 0; }
    void correct(Field field) {
        time.hour = (time.hour + (field == Field::hour ? 1 : 0)) % 24;
        time.minute = (time.minute + (field == Field::minute ? 1 : 0)) % 60;
    }

    [[nodiscard]] bool ringing() const { return seconds_left_ > 0; }
    [[nodiscard]] std::uint32_t seconds_until(std::uint32_t second_of_day) const {
        return seconds_per_day - seconds_since(second_of_day);
    }

private:
    static constexpr std::uint32_t ring_seconds = 20;

    [[nodiscard]] std::uint32_t seconds_since(std::uint32_t second_of_day) const {
        return (second_of_day + seconds_per_day - (time.hour * 60 + time.minute) * 60) % seconds_per_day;
    }

    std::uint32_t seconds_left_ = 0;
};

} // namespace lcdsim::jt6p21
