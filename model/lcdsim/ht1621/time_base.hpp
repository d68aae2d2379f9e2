#pragma once

#include <lcdsim/base/ripple_counter.hpp>

#include <cstdint>

namespace lcdsim::ht1621 {

/// The /2ⁿ divider on the system clock, and the 8-stage counter behind it. F1 to F128 choose n.
class TimeBase {
public:
    void clear() { *this = {}; }

    /// Returns how many time-base periods ended.
    std::uint64_t advance(std::uint64_t cycles, unsigned n) { return counter_.advance(divider_.advance(cycles, n)); }

    /// True in the second half of each period.
    [[nodiscard]] bool output() const { return counter_.output(last_stage); }

    [[nodiscard]] std::uint64_t cycles_until_count(unsigned n) const { return divider_.cycles_until(1, n); }
    [[nodiscard]] std::uint64_t cycles_until_toggle(unsigned n) const {
        return divider_.cycles_until(counter_.cycles_until(1, last_stage), n);
    }
    [[nodiscard]] std::uint64_t cycles_until_periods(std::uint64_t periods, unsigned n) const {
        return divider_.cycles_until(counter_.cycles_until(periods), n);
    }

    [[nodiscard]] std::uint32_t divider() const { return divider_.count(); }
    [[nodiscard]] std::uint32_t count() const { return counter_.count(); }

private:
    static constexpr unsigned last_stage = 7;

    RippleCounter<7> divider_;
    RippleCounter<8> counter_;
};

} // namespace lcdsim::ht1621
