#include "output/report.hpp"

#include "stimulus/quantity.hpp"
#include "stimulus/text.hpp"

#include <algorithm>

namespace lcdsim::tb {

void Report::judge(bool strict, const std::set<Rule>& allowed) {
    std::vector<Finding>& findings = timeline.findings;
    std::stable_sort(findings.begin(), findings.end(), [](const Finding& a, const Finding& b) {
        return a.severity != b.severity ? a.severity > b.severity : a.first < b.first;
    });
    if (expectations) {
        for (const Expectations::Failure& failure : expectations->failures) {
            failures.push_back(fmt::format("{}:{}: {}: at {}, {}", printable(timeline.title), failure.line,
                                           failure.statement, time_stamp(failure.at), printable(failure.found)));
        }
    }
    for (const Finding& finding : findings) {
        const bool excused = allowed.count(finding.rule) != 0 || (expectations && expectations->claimed(finding));
        if (!excused && finding.severity >= (strict ? Severity::warning : Severity::violation)) {
            failures.push_back(fmt::format("{}: {}", name(finding.rule), printable(finding.message)));
        }
    }
    timeline.passed = failures.empty();
}

Outcome outcome_of(const Report& report) {
    Outcome outcome{printable(report.timeline.title), report.timeline.subtitle, report.failures, {}};
    for (const Finding& finding : report.timeline.findings) {
        outcome.findings += fmt::format("{} {} ×{}: {}\n", name(finding.severity), name(finding.rule), finding.count,
                                        printable(finding.message));
    }
    return outcome;
}

} // namespace lcdsim::tb
