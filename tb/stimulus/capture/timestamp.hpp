// Times as recordings write them. All is done in integers: a double cannot hold a nanosecond beside a date.
#pragma once

#include <lcdsim/base/units.hpp>

#include <optional>
#include <string_view>

namespace lcdsim::tb {

/// Digits alone, up to 19 of them.
[[nodiscard]] inline std::optional<std::uint64_t> parse_count(std::string_view text) {
    std::uint64_t count = 0;
    for (const char c : text) {
        const unsigned digit = static_cast<unsigned char>(c) - unsigned{'0'};
        if (digit > 9) {
            return std::nullopt;
        }
        count = count * 10 + digit;
    }
    return text.empty() || text.size() > 19 ? std::nullopt : std::optional{count};
}

/// "-0.0005", "0,25" or "2.5E-06", times 10 to the `power`, to the nearest whole number. Nothing beyond 10^33.
[[nodiscard]] std::optional<Int128> parse_decimal(std::string_view text, int power);

/// "2026-01-30T14:06:09.197352115+00:00", to the nearest picosecond, from an arbitrary epoch.
[[nodiscard]] std::optional<Time> parse_iso_8601(std::string_view text);

/// When the sample with this index was taken, to the nearest picosecond.
[[nodiscard]] Time sample_time(std::uint64_t index, Frequency rate);

/// "4 MHz", or a bare number of hertz. Nothing if it is no rate: sigrok writes "0 Hz" where it knows none.
[[nodiscard]] std::optional<Frequency> parse_sample_rate(std::string_view text);

[[nodiscard]] constexpr Time picoseconds(Int128 count) {
    return Time{count * 1000};
}

} // namespace lcdsim::tb
