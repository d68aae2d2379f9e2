#pragma once

#include "output/timeline.hpp"
#include "stimulus/scenario/expectations.hpp"

#include <functional>
#include <optional>
#include <ostream>
#include <set>
#include <string>
#include <vector>

namespace lcdsim::tb {

/// Everything that the writers say about one run. What depends on the chip comes as ready-made parts.
struct Report {
    /// It writes straight to the output, since it may be as long as the capture.
    struct Part {
        std::string name;
        std::function<void(std::ostream&)> write;
    };

    Timeline timeline;
    bool display_on = false;
    std::string source_note;                      ///< A line about the input, such as the channels that were picked.
    std::vector<Part> sections;                   ///< Text for the terminal, each under its name.
    std::vector<Part> json_fields;                ///< Each a JSON value.
    std::function<void(std::ostream&)> whole_log; ///< If set, the terminal gets this in place of the timeline's log.
    std::optional<Expectations> expectations;     ///< Of a scenario.
    std::vector<std::string> failures;            ///< Why the run failed, a line each.

    [[nodiscard]] glass::Image final_image() const {
        return timeline.history.entries.empty() ? glass::Image{} : timeline.history.entries.back().image;
    }

    /// Orders the findings, gravest first, and decides whether the run passed.
    void judge(bool strict, const std::set<Rule>& allowed);
};

/// The little of a report that a summary of many runs needs.
struct Outcome {
    std::string name;
    std::string chip;
    std::vector<std::string> failures;
    std::string findings; ///< A line each.

    [[nodiscard]] bool passed() const { return failures.empty(); }
};

[[nodiscard]] Outcome outcome_of(const Report& report);

} // namespace lcdsim::tb
