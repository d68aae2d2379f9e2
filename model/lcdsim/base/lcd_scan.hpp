#pragma once

#include <lcdsim/base/lcd_drive.hpp>

#include <cstdint>

namespace lcdsim {

/// The counters that step an LCD driver through its commons, COM0 first.
class LcdScan {
public:
    LcdScan(std::uint32_t cycles_per_half_slot, std::uint8_t commons)
        : cycles_per_half_slot_{cycles_per_half_slot}, commons_{commons} {}

    void restart() {
        count_ = 0;
        half_slot_ = 0;
    }

    /// If the selected common no longer exists, COM0 takes over the rest of its slot.
    void set_commons(std::uint8_t commons) {
        commons_ = commons;
        if (phase().common >= commons) {
            half_slot_ %= 2;
        }
    }

    void advance(std::uint64_t cycles) {
        const std::uint64_t total = count_ + cycles;
        if (total < cycles_per_half_slot_) {
            count_ = static_cast<std::uint32_t>(total);
            return;
        }
        count_ = static_cast<std::uint32_t>(total % cycles_per_half_slot_);
        half_slot_ = static_cast<std::uint8_t>((half_slot_ + total / cycles_per_half_slot_) % half_slots());
    }

    [[nodiscard]] std::uint64_t cycles_until_change() const { return cycles_per_half_slot_ - count_; }
    [[nodiscard]] std::uint64_t cycles_per_frame() const { return half_slots() * cycles_per_half_slot_; }
    [[nodiscard]] ScanPhase phase() const { return {static_cast<std::uint8_t>(half_slot_ / 2), half_slot_ % 2 != 0}; }
    [[nodiscard]] std::uint32_t count() const { return count_; }

private:
    [[nodiscard]] std::uint64_t half_slots() const { return std::uint64_t{2} * commons_; }

    std::uint32_t cycles_per_half_slot_;
    std::uint32_t count_ = 0;
    std::uint8_t commons_;
    std::uint8_t half_slot_ = 0;
};

} // namespace lcdsim
