#pragma once

#include <lcdsim/glass/image.hpp>

#include <iosfwd>

namespace lcdsim::tb {

/// The glass in its bezel, as one <svg> element that is also a whole file. Each shape has its Cell::index() in
/// `data-cell` and its contrast in `opacity`, so a script can show another image on it.
void write_svg(std::ostream& out, const glass::Panel& panel, const glass::Image& image);

} // namespace lcdsim::tb
