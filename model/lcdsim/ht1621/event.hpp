#pragma once

#include <lcdsim/base/units.hpp>

#include <cstdint>
#include <optional>

namespace lcdsim::ht1621 {

/// One field of a bus frame, reported on the clock edge that completes it.
struct Event {
    enum class Kind : std::uint8_t {
        frame_start,
        mode_id,   ///< `value` is its three bits, valid or not.
        address,   ///< `address` is the first to be used.
        command,   ///< `value` is its first eight bits, for decode().
        write,     ///< `value` goes to `address`, replacing `stored`.
        read,      ///< `value` came from `address`; it is junk unless `stored` is set.
        frame_end, ///< `value` is the number of bits that were left over.
    };

    Kind kind{};
    Time at{};
    std::uint8_t value = 0;
    std::uint8_t address = 0;
    std::optional<std::uint8_t> stored{}; ///< Empty if the nibble had never been written.
    std::uint64_t clocks = 0;             ///< At the end of a frame: how many bits it had on WR,
    std::uint64_t bits = 0;               ///< and the last 64 of them, the latest in bit 0.
};

} // namespace lcdsim::ht1621
