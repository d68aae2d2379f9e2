// What the user asked for, free of the library that parses it.
#pragma once

#include "stimulus/setup.hpp"

#include <lcdsim/base/units.hpp>

#include <string>
#include <utility>
#include <vector>

namespace lcdsim::tb {

/// How to simulate and what to write, for any chip.
struct RunOptions {
    /// Paths: empty for no such file, "-" for standard output.
    std::string vcd, json, junit, svg, html, wav;
    bool every_cycle = false;
    bool quiet = false; ///< Print only the verdict.
    bool log = false;   ///< Print every entry of the log.
};

struct Ht1621Options {
    RunOptions run;
    /// The settings given on the command line, already checked. They override a scenario's own.
    std::vector<std::pair<const Setting*, std::string>> settings;
    Time run_on = std::chrono::milliseconds{50};
    bool changes = false;

    [[nodiscard]] Setup applied_to(Setup setup) const {
        for (const auto& [setting, value] : settings) {
            setting->apply(setup, value);
        }
        validate(setup);
        return setup;
    }
};

} // namespace lcdsim::tb
