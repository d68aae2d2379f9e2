// The lcdsim-avr command, free of the library that parses its options.
#pragma once

#include "cli/options.hpp"

#include <optional>
#include <string>

namespace lcdsim::tb::avr {

struct FirmwareOptions {
    std::string path;
    std::string mcu; ///< Empty for what the file says, or else an Arduino Uno's. The same goes for the clock.
    std::optional<Frequency> clock;
    std::string cs, wr, data;
    std::optional<std::string> rd, irq;
    Time duration = std::chrono::seconds{1};
};

/// Returns the exit status. Throws InputError.
int run_firmware(const FirmwareOptions& firmware, const Ht1621Options& options);

} // namespace lcdsim::tb::avr
