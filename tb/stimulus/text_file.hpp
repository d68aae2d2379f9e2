// Text files as people save them: UTF-8 with or without a byte-order mark, UTF-16 or UTF-32, and any line ending.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace lcdsim::tb {

/// For scenarios and panels, which are read whole.
inline constexpr std::size_t max_text_file_bytes = std::size_t{4} << 20U;

/// The file as UTF-8 with "\n" line endings and no byte-order mark. `path` is "-" for standard input.
/// Throws InputError if it cannot be read, is binary or is too large.
[[nodiscard]] std::string read_text_file(const std::string& path);

/// The same, from bytes already in memory. `name` is for messages.
[[nodiscard]] std::string decode_text(std::string_view bytes, const std::string& name);

} // namespace lcdsim::tb
