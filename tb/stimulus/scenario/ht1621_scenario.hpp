#pragma once

#include "stimulus/scenario/common_expectations.hpp"
#include "stimulus/scenario/script.hpp"
#include "stimulus/setup.hpp"

#include <functional>
#include <vector>

namespace lcdsim::tb {

class Ht1621Stage;

/// A 1621 scenario, checked and ready to perform. docs/scenarios.md defines the language.
struct Ht1621Scenario {
    using Action = std::function<void(Ht1621Stage&)>;

    /// Throws InputError. A panel file that the scenario names is looked for beside `name`.
    Ht1621Scenario(std::string_view text, const std::string& name);

    Script script;
    Setup setup;
    Needs needs;
    bool clocks_osci = false;
    std::vector<Action> actions; ///< One for each statement; empty for those of the set-up.
};

} // namespace lcdsim::tb
