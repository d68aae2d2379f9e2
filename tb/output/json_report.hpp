#pragma once

#include "output/report.hpp"

#include <nlohmann/json_fwd.hpp>

namespace lcdsim::tb {

inline constexpr int json_schema = 1;

void write_json(std::ostream& out, const Report& report);

/// For Report::json_fields.
[[nodiscard]] Report::Part json_field(std::string name, const nlohmann::ordered_json& value);

/// A whole number where it is one, so that 200 ns is written 200.
[[nodiscard]] nlohmann::ordered_json json_nanoseconds(Time time);

} // namespace lcdsim::tb
