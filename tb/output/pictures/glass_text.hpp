#pragma once

#include <lcdsim/glass/image.hpp>

#include <string>

namespace lcdsim::tb {

/// The glass in a frame, for a UTF-8 terminal. Every line ends with a line feed. Dark strokes are heavy, faint ones
/// thin and ghosts dotted, so `colour` adds only the tint of the glass.
[[nodiscard]] std::string draw_glass(const glass::Panel& panel, const glass::Image& image, bool colour);

} // namespace lcdsim::tb
