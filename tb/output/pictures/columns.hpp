#pragma once

#include <fmt/core.h>

#include <string_view>

namespace lcdsim::tb {

/// How many terminal columns UTF-8 text takes. fmt knows which characters are wide, and tells by how much it pads.
[[nodiscard]] inline std::size_t columns(std::string_view text) {
    return 2 * text.size() - fmt::formatted_size("{:{}}", text, text.size());
}

} // namespace lcdsim::tb
