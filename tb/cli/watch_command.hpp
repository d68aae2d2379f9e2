#pragma once

#include "cli/options.hpp"
#include "stimulus/watch_setup.hpp"

namespace lcdsim::tb {

struct WatchOptions {
    RunOptions run;
    /// The settings given on the command line, already checked. They override a scenario's own.
    std::vector<std::pair<const WatchSetting*, std::string>> settings;
    std::optional<Time> duration; ///< Of the whole run.
    bool live = false;
};

/// `lcdsim watch`. Returns the exit status, or throws InputError.
int run_watch(const std::vector<std::string>& scenarios, const WatchOptions& options);

} // namespace lcdsim::tb
