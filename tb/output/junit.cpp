#include "output/junit.hpp"

#include "output/pictures/markup.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace lcdsim::tb {

void write_junit(std::ostream& out, const std::vector<Outcome>& outcomes) {
    const auto failed = std::count_if(outcomes.begin(), outcomes.end(), [](const Outcome& o) { return !o.passed(); });
    const std::string counts =
        fmt::format(R"(name="lcdsim" tests="{}" failures="{}" errors="0")", outcomes.size(), failed);
    out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites " << counts << ">\n  <testsuite " << counts
        << ">\n";
    for (const Outcome& outcome : outcomes) {
        out << fmt::format("    <testcase name=\"{}\" classname=\"{}\">\n", escape_markup(outcome.name),
                           escape_markup(outcome.chip));
        if (!outcome.passed()) {
            out << fmt::format("      <failure message=\"{}\">{}</failure>\n", escape_markup(outcome.failures.front()),
                               escape_markup(fmt::format("{}", fmt::join(outcome.failures, "\n"))));
        }
        if (!outcome.findings.empty()) {
            out << "      <system-out>" << escape_markup(outcome.findings) << "</system-out>\n";
        }
        out << "    </testcase>\n";
    }
    out << "  </testsuite>\n</testsuites>\n";
}

} // namespace lcdsim::tb
