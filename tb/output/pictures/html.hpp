#pragma once

#include "output/timeline.hpp"

#include <iosfwd>

namespace lcdsim::tb {

/// One page that needs no other file: the glass under a time slider, the findings, the history and the log.
void write_html(std::ostream& out, const Timeline& timeline);

} // namespace lcdsim::tb
