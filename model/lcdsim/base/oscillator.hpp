#pragma once

#include <lcdsim/base/units.hpp>

#include <cstdint>

namespace lcdsim {

/// A steady clock whose rising edge k comes k periods after its origin. Each time is computed from k, so none drifts.
class Oscillator {
public:
    explicit constexpr Oscillator(Frequency frequency, Time origin = {}) : frequency_{frequency}, origin_{origin} {}

    /// Passes every rising edge up to and including `now`, and returns how many there were.
    constexpr std::uint64_t advance_to(Time now) {
        const std::uint64_t total = now > origin_ ? frequency_.cycles_in(now - origin_) : 0;
        const std::uint64_t passed = total - edges_;
        edges_ = total;
        return passed;
    }

    /// When the n-th rising edge from here comes; 1 is the next.
    [[nodiscard]] constexpr Time edge(std::uint64_t n) const { return origin_ + frequency_.periods(edges_ + n); }

    /// The square wave at the time last advanced to, and when it next changes. Only traces need these.
    [[nodiscard]] constexpr bool level(Time now) const { return edges_ > 0 && now < falling_edge(); }
    [[nodiscard]] constexpr Time next_transition(Time now) const { return level(now) ? falling_edge() : edge(1); }

    [[nodiscard]] constexpr Frequency frequency() const { return frequency_; }
    [[nodiscard]] constexpr Time origin() const { return origin_; }

private:
    [[nodiscard]] constexpr Time falling_edge() const { return origin_ + frequency_.periods(2 * edges_ + 1) / 2; }

    Frequency frequency_;
    Time origin_;
    std::uint64_t edges_ = 0;
};

} // namespace lcdsim
