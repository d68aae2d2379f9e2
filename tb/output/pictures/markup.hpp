#pragma once

#include <string>
#include <string_view>

namespace lcdsim::tb {

/// Any bytes as text for an XML or HTML element or quoted attribute. Line feeds are kept.
[[nodiscard]] std::string escape_markup(std::string_view text);

} // namespace lcdsim::tb
