#pragma once

#include "cli/outputs.hpp"

#include <functional>
#include <string>
#include <vector>

namespace lcdsim::tb {

/// Takes a finished report, and returns the exit status.
using Deliver = std::function<int(const Report&)>;
/// Builds a bench, runs it, and hands the judged report to `deliver` while the bench still stands.
using Job = std::function<int(Outputs& outputs, const Deliver& deliver)>;

/// Runs the scenarios and returns the exit status. One gets the full report. Several get one summary, one JUnit file
/// and one JSON file; each then runs in a process of its own, because SystemC can elaborate only once.
int run_jobs(const std::vector<Job>& jobs, const RunOptions& options, const std::vector<std::string>& inputs);

} // namespace lcdsim::tb
