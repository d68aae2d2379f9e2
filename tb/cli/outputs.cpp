#include "cli/outputs.hpp"

#include "cli/exit_status.hpp"
#include "output/gtkw.hpp"
#include "output/json_report.hpp"
#include "output/junit.hpp"
#include "output/pictures/html.hpp"
#include "output/pictures/svg.hpp"
#include "output/terminal.hpp"
#include "output/text_report.hpp"
#include "stimulus/input_error.hpp"

#include <iostream>
#include <utility>

namespace lcdsim::tb {
namespace {

namespace fs = std::filesystem;

bool is_special(const std::string& path) {
    std::error_code error;
    return path == "-" || fs::is_other(path, error);
}

bool same_file(const std::string& a, const std::string& b) {
    std::error_code error;
    return resolve(a) == resolve(b) || fs::equivalent(a, b, error);
}

} // namespace

Outputs::Outputs(const RunOptions& options, const std::vector<std::string>& inputs) : options_{options} {
    vcd = open(options.vcd, inputs);
    if (vcd != nullptr && !is_special(options.vcd)) {
        gtkw = open(gtkw_path(options.vcd), inputs);
    }
    json = open(options.json, inputs);
    junit = open(options.junit, inputs);
    svg = open(options.svg, inputs);
    html = open(options.html, inputs);
    wav = open(options.wav, inputs);
}

std::ostream* Outputs::open(const std::string& path, const std::vector<std::string>& inputs) {
    if (path.empty()) {
        return nullptr;
    }
    const bool to_stdout = path == "-" || path == "/dev/stdout";
    if (to_stdout && std::exchange(uses_stdout_, true)) {
        throw InputError{"only one output can go to standard output"};
    }
    if (!to_stdout && !is_special(path)) {
        for (const std::string& input : inputs) {
            if (!input.empty() && same_file(path, input == "-" ? "/dev/stdin" : input)) {
                throw InputError{path, "this is an input, and an output would overwrite it: choose another name"};
            }
        }
        for (const OutputFile& file : files_) {
            if (file.path() != "-" && same_file(path, file.path())) {
                throw InputError{path, "two outputs have this name: choose another for one of them"};
            }
        }
    }
    return &files_.emplace_back(to_stdout ? "-" : path).stream();
}

int Outputs::publish(const Report& report) {
    if (json != nullptr) {
        write_json(*json, report);
    }
    if (junit != nullptr) {
        write_junit(*junit, {outcome_of(report)});
    }
    if (svg != nullptr) {
        write_svg(*svg, report.timeline.panel, report.final_image());
    }
    if (html != nullptr) {
        write_html(*html, report.timeline);
    }
    commit();
    if (may_print() && options_.quiet) {
        write_verdict(std::cout, outcome_of(report), wants_colour());
    } else if (may_print()) {
        write_text(std::cout, report, wants_colour());
    }
    return report.timeline.passed ? exit_passed : exit_failed;
}

void Outputs::commit() {
    for (OutputFile& file : files_) {
        file.close();
    }
    for (OutputFile& file : files_) {
        file.commit();
    }
}

} // namespace lcdsim::tb
