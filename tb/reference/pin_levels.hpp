#pragma once

#include <lcdsim/ht1621/chip.hpp>

#include <array>
#include <string>

namespace lcdsim::reference {

enum Pin : unsigned { data_enable, data, irq_n, bz, bz_n, com0, seg0 = com0 + max_commons };

/// Every output, indexed by Pin: 0 or 1, or volts. Floats, so that two ways to work out a third of VLCD compare equal.
using PinLevels = std::array<float, seg0 + max_segments>;

[[nodiscard]] PinLevels pin_levels(const ht1621::Chip& chip);
[[nodiscard]] std::string pin_name(unsigned pin);
/// Whether Chip::next_change() promises to announce this pin's changes.
[[nodiscard]] bool covers(ht1621::Interest interest, unsigned pin);

} // namespace lcdsim::reference
