#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <stdexcept>
#include <string_view>

namespace lcdsim::tb {

/// Something the user gave cannot be used. The programs print it and exit with status 2.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;

    InputError(std::string_view file, std::string_view cause) : runtime_error{fmt::format("{}: {}", file, cause)} {}
    InputError(std::string_view file, std::uint64_t line, std::string_view cause)
        : runtime_error{fmt::format("{}:{}: {}", file, line, cause)} {}
};

} // namespace lcdsim::tb
