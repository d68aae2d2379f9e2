// The display decoder: from the state to the 64 crossings of the segment pads and the commons.
#pragma once

#include <lcdsim/base/lcd_drive.hpp>
#include <lcdsim/jt6p21/state.hpp>

#include <optional>

namespace lcdsim::jt6p21 {

inline constexpr Divider::Tap lcd_frame = Divider::hz32;

[[nodiscard]] decltype(LcdDrive::pattern) decode_display(const State& state);

/// Until the first LCD frame that may show something new if no switch is touched; empty if none will.
[[nodiscard]] std::optional<std::uint64_t> cycles_until_display_change(const State& state);

} // namespace lcdsim::jt6p21
