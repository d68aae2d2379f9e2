#pragma once

#include <cstdint>
#include <string>

namespace lcdsim::jt6p21 {

inline constexpr std::uint32_t seconds_per_hour = 3600;
inline constexpr std::uint32_t seconds_per_day = 24 * seconds_per_hour;

enum class Weekday : std::uint8_t { sunday, monday, tuesday, wednesday, thursday, friday, saturday };

/// What is being corrected, in the order that S2 selects them for the time.
enum class Field : std::uint8_t { none, second, minute, hour, month, day, weekday };

/// The chip has no year. Hours run from 0 to 23 in both hour systems.
struct DateTime {
    unsigned month = 1;
    unsigned day = 1;
    unsigned hour = 0;
    unsigned minute = 0;
    unsigned second = 0;
    Weekday weekday = Weekday::sunday;

    /// "MM-DD hh:mm:ss".
    [[nodiscard]] std::string text() const;
};

/// The counters from seconds to months. Running, February ends on the 28th; the 29th is reached only by hand.
class Calendar {
public:
    Calendar() = default;
    /// Throws std::invalid_argument if the counters cannot hold that.
    explicit Calendar(const DateTime& start);

    void advance(std::uint64_t seconds);
    /// One shot on S1: adds one to that counter alone, or rounds the seconds to the nearest minute.
    void correct(Field field);

    [[nodiscard]] const DateTime& now() const { return now_; }
    [[nodiscard]] std::uint32_t second_of_day() const { return (now_.hour * 60 + now_.minute) * 60 + now_.second; }
    /// From 0. February the 29th shares its number with March the 1st.
    [[nodiscard]] unsigned day_of_year() const;

private:
    void advance_days(std::uint64_t days);
    void advance_weekday(std::uint64_t days);

    DateTime now_;
};

} // namespace lcdsim::jt6p21
