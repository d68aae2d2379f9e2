#pragma once

#include "stimulus/scenario/common_expectations.hpp"
#include "stimulus/scenario/script.hpp"
#include "stimulus/watch_setup.hpp"

#include <functional>
#include <vector>

namespace lcdsim::tb {

class WatchStage;

/// A JT6P21 scenario, checked and ready to perform. docs/watch.md defines the language.
struct WatchScenario {
    using Action = std::function<void(WatchStage&)>;

    /// Throws InputError. A panel file that the scenario names is looked for beside `name`.
    WatchScenario(std::string_view text, const std::string& name);

    Script script;
    WatchSetup setup;
    Needs needs;
    std::vector<Action> actions; ///< One for each statement; empty for those of the set-up.
};

} // namespace lcdsim::tb
