#pragma once

#include <lcdsim/base/ripple_counter.hpp>

#include <cstdint>

namespace lcdsim::jt6p21 {

/// The 15 stages between the crystal and the seconds counter.
class Divider {
public:
    /// The outputs that are used, by their frequency in hertz.
    enum Tap : std::uint32_t { hz1 = 1, hz2 = 2, hz16 = 16, hz32 = 32, hz128 = 128, hz512 = 512, hz4096 = 4096 };

    /// In cycles of the crystal.
    [[nodiscard]] static constexpr std::uint32_t period(Tap tap) { return 32'768 / tap; }

    /// Returns how many seconds began.
    std::uint64_t advance(std::uint64_t cycles) { return below_32_hz_.advance(to_32_hz_.advance(cycles)); }
    /// The faster stages run on, so that the LCD never sees DC.
    void restart_second() { below_32_hz_.clear(); }

    /// Low for the first half of its period.
    [[nodiscard]] bool output(Tap tap) const { return count() % period(tap) >= period(tap) / 2; }
    [[nodiscard]] std::uint64_t cycles_until_period(Tap tap) const { return period(tap) - count() % period(tap); }
    [[nodiscard]] std::uint64_t cycles_until_toggle(Tap tap) const {
        return period(tap) / 2 - count() % (period(tap) / 2);
    }
    /// Cycles since the second began.
    [[nodiscard]] std::uint32_t count() const { return below_32_hz_.count() * period(hz32) + to_32_hz_.count(); }

private:
    RippleCounter<10> to_32_hz_;
    RippleCounter<5> below_32_hz_;
};

} // namespace lcdsim::jt6p21
