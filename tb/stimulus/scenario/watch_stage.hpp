#pragma once

#include "stimulus/scenario/stage.hpp"
#include "stimulus/scenario/watch_scenario.hpp"
#include "stimulus/watch_pins.hpp"

#include <lcdsim/systemc/jt6p21.hpp>

namespace lcdsim::tb {

/// A stage with fingers on the watch's switches.
class WatchStage : public Stage {
public:
    WatchStage(const sc_core::sc_module_name& name, const WatchScenario& scenario, Bench bench, WatchSwitches& inputs,
               const Jt6p21& module, std::function<void(Time)> on_looking_away)
        : Stage{name, scenario.script, std::move(bench)}, switches{inputs}, chip{module},
          look_away_until{std::move(on_looking_away)}, scenario_{scenario} {}

    WatchSwitches& switches;
    const Jt6p21& chip;
    /// Tells the bench that nothing will read the glass before then.
    std::function<void(Time)> look_away_until;

    void pass_without_looking(Time duration) {
        look_away_until(now() + duration);
        pass(duration);
    }

private:
    void perform(std::size_t statement) override {
        if (const auto& action = scenario_.actions[statement]) {
            action(*this);
        }
    }

    const WatchScenario& scenario_;
};

} // namespace lcdsim::tb
