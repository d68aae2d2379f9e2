// `lcdsim run` and `lcdsim replay`. Each returns the exit status, or throws InputError.
#pragma once

#include "cli/options.hpp"
#include "stimulus/capture/capture.hpp"

namespace lcdsim::tb {

int run_scenarios(const std::vector<std::string>& paths, const Ht1621Options& options);
int replay(const std::string& path, const CaptureOptions& capture_options, const Ht1621Options& options);

} // namespace lcdsim::tb
