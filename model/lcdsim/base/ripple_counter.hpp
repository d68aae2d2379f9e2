#pragma once

#include <cstdint>

namespace lcdsim {

/// A chain of divide-by-two stages that can take any number of clock cycles in one step.
template <unsigned Stages>
class RippleCounter {
public:
    void clear() { count_ = 0; }

    /// Counts `cycles`, and returns how often the first `stages` stages carried out.
    std::uint64_t advance(std::uint64_t cycles, unsigned stages = Stages) {
        const std::uint64_t carries = (low_bits(stages) + cycles) >> stages;
        count_ = static_cast<std::uint32_t>((count_ + cycles) & ((1U << Stages) - 1));
        return carries;
    }

    /// Cycles until the first `stages` stages have carried out that many times.
    [[nodiscard]] std::uint64_t cycles_until(std::uint64_t carries, unsigned stages = Stages) const {
        return (carries << stages) - low_bits(stages);
    }

    /// The output of one stage, counted from 0. It next toggles after cycles_until(1, stage).
    [[nodiscard]] bool output(unsigned stage) const { return (count_ >> stage & 1U) != 0; }
    [[nodiscard]] std::uint32_t count() const { return count_; }

private:
    [[nodiscard]] std::uint32_t low_bits(unsigned stages) const { return count_ & ((1U << stages) - 1); }

    std::uint32_t count_ = 0;
};

} // namespace lcdsim
