// The host's side of the bus: what to send in one CS-low period, and the edges that send it.
#pragma once

#include <lcdsim/base/units.hpp>
#include <lcdsim/ht1621/command.hpp>
#include <lcdsim/ht1621/pins.hpp>

#include <cstdint>
#include <optional>
#include <vector>

namespace lcdsim::ht1621 {

using Nibbles = std::vector<std::uint8_t>;

/// A sequence of WR and RD clocks. It need not be a valid one.
class Frame {
public:
    enum class Clock : std::uint8_t { write_0, write_1, read };

    [[nodiscard]] static Frame commands(const std::vector<Command>& commands);
    [[nodiscard]] static Frame write(unsigned address, const Nibbles& nibbles);
    [[nodiscard]] static Frame read(unsigned address, std::size_t nibbles);
    /// Reads each nibble, then writes the given one in its place.
    [[nodiscard]] static Frame read_modify_write(unsigned address, const Nibbles& nibbles);

    /// Appends the low `count` bits of `value`, the highest first. `count` is at most 64.
    Frame& bits(std::uint64_t value, unsigned count);
    /// Appends D0 to D3.
    Frame& nibble(unsigned value);
    Frame& read_clocks(std::size_t count);

    [[nodiscard]] const std::vector<Clock>& clocks() const { return clocks_; }

private:
    std::vector<Clock> clocks_;
};

/// Groups the bits of a read into nibbles, D0 first. A last, partial one is dropped.
[[nodiscard]] Nibbles to_nibbles(const std::vector<bool>& bits);

/// Named as in the AC table. The defaults meet every part's limits at any supply.
struct HostTiming {
    Time wr_low = std::chrono::microseconds{4};
    Time wr_high = std::chrono::microseconds{4};
    Time rd_low = std::chrono::microseconds{8};
    Time rd_high = std::chrono::microseconds{8};
    /// DATA changes as WR falls. Setting one of these makes DATA the opposite of each bit just outside that time
    /// before or after WR rises, so that every bit exercises it.
    std::optional<Time> tsu{};
    std::optional<Time> th{};
    Time tsu1 = std::chrono::microseconds{1};
    Time th1 = std::chrono::microseconds{1};
    Time tcs = std::chrono::microseconds{5};

    /// Throws std::invalid_argument if no waveform has this timing.
    void validate() const;
};

struct BusStep {
    Time at; ///< From the fall of CS.
    Inputs pins;
    bool sample = false; ///< RD rises here, and the host reads DATA.
};

/// The pin changes from CS falling to CS rising, starting from the levels in `idle`. tCS is left to the caller.
[[nodiscard]] std::vector<BusStep> waveform(const Frame& frame, const HostTiming& timing, Inputs idle = {});

} // namespace lcdsim::ht1621
