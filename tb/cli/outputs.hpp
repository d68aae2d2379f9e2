#pragma once

#include "cli/options.hpp"
#include "output/output_file.hpp"
#include "output/report.hpp"

#include <list>
#include <string>
#include <vector>

namespace lcdsim::tb {

/// The files of one command. They are opened before the run, so that a bad path costs no time, and none replaces
/// what was there until all are whole.
class Outputs {
public:
    /// Throws InputError if a file cannot be written, or is one of `inputs` or another output.
    Outputs(const RunOptions& options, const std::vector<std::string>& inputs);

    /// Each is null unless it was asked for.
    std::ostream* vcd = nullptr;
    std::ostream* gtkw = nullptr;
    std::ostream* json = nullptr;
    std::ostream* junit = nullptr;
    std::ostream* svg = nullptr;
    std::ostream* html = nullptr;
    std::ostream* wav = nullptr;

    [[nodiscard]] const RunOptions& options() const { return options_; }
    /// Whether standard output is free for text.
    [[nodiscard]] bool may_print() const { return !uses_stdout_; }

    /// Writes the remaining files, commits all, prints the report, and returns the exit status.
    int publish(const Report& report);
    void commit();

private:
    std::ostream* open(const std::string& path, const std::vector<std::string>& inputs);

    RunOptions options_;
    std::list<OutputFile> files_;
    bool uses_stdout_ = false;
};

} // namespace lcdsim::tb
