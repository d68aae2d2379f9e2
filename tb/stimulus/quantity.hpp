// Numbers with units, as users type them. Each function throws an InputError that gives the cause but no place.
#pragma once

#include <lcdsim/base/units.hpp>

#include <string_view>

namespace lcdsim::tb {

/// "1.5us", "20 ms", "100d". The units are fs, ps, ns, us, µs, ms, s, min, h and d, in any letter case.
[[nodiscard]] Time parse_duration(std::string_view text);
/// "192kHz", "4 MHz". From 1 mHz to 100 GHz. Letter case is ignored, so "mhz" is megahertz.
[[nodiscard]] Frequency parse_frequency(std::string_view text);
/// "3.3", "3.3V", "500mV". From 0 to 100 V.
[[nodiscard]] Volts parse_volts(std::string_view text);

} // namespace lcdsim::tb
