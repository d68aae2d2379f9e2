#include "cli/watch_command.hpp"

#include "cli/batch.hpp"
#include "cli/live_watch.hpp"
#include "cli/watch_bench.hpp"
#include "stimulus/input_error.hpp"
#include "stimulus/panel_file.hpp"
#include "stimulus/scenario/watch_stage.hpp"
#include "stimulus/text_file.hpp"

#include <ctime>

namespace lcdsim::tb {
namespace {

WatchSetup with_options(WatchSetup setup, const WatchOptions& options) {
    for (const auto& [setting, value] : options.settings) {
        setting->apply(setup, value);
    }
    return setup;
}

void set_to_local_time(WatchSetup& setup) {
    const std::time_t now = std::time(nullptr);
    const std::tm local = *std::localtime(&now);
    const auto number = [](int value) { return static_cast<unsigned>(value); };
    setup.time = {number(local.tm_mon + 1), number(local.tm_mday), number(local.tm_hour), number(local.tm_min),
                  number(std::min(local.tm_sec, 59))};
    setup.weekday = setup.weekday.value_or(static_cast<jt6p21::Weekday>(local.tm_wday));
}

Job job_without_scenario(const WatchSetup& setup, const WatchOptions& options) {
    return [setup, &options](Outputs& outputs, const Deliver& deliver) {
        WatchBench bench{"bench", setup, outputs,
                         options.live ? std::set<std::string>{"bd", "bd_n"} : std::set<std::string>{}};
        options.live ? play_live(bench, options.duration.value_or(never))
                     : bench.run_until(options.duration.value_or(Time{}));
        return deliver(bench.finish("from " + setup.config().time.text()));
    };
}

Job job_for(WatchScenario scenario, const WatchOptions& options) {
    return [scenario = std::move(scenario), &options](Outputs& outputs, const Deliver& deliver) {
        const std::string& name = scenario.script.name();
        WatchBench bench{"bench", scenario.setup, outputs, scenario.needs.used_pins};
        const Stage::Bench seen{bench.pins(), bench.recorder.glass, [&](Time until) { bench.check_horizon(until); }};
        const auto look_away = [&](Time until) { bench.look_away_until(until); };
        WatchStage stage{"stage", scenario, seen, bench.switches, bench.chip, look_away};
        sc_core::sc_start();
        const Time end = options.duration.value_or(stage.now());
        if (end < stage.now()) {
            throw InputError{name, fmt::format("it lasts {}, which is longer than --for", to_text(stage.now()))};
        }
        bench.run_until(end);

        Report report = bench.finish(name);
        report.expectations = stage.expectations();
        report.judge(false, {});
        return deliver(report);
    };
}

} // namespace

int run_watch(const std::vector<std::string>& scenarios, const WatchOptions& options) {
    // At SystemC's default of 1 ps, sc_time ends after 213 days. At 1 ns it lasts 584 years.
    sc_core::sc_set_time_resolution(1, sc_core::SC_NS);

    if (scenarios.empty()) {
        WatchSetup setup = with_options({}, options);
        if (!setup.time && !options.duration && !options.live) {
            throw InputError{"give the watch a scenario, --set, --for or --live\nSee --help."};
        }
        if (options.live && !setup.time) {
            set_to_local_time(setup);
        }
        return run_jobs({job_without_scenario(setup, options)}, options.run, {setup.panel});
    }
    if (options.live) {
        throw InputError{"--live takes its presses from the keyboard, so it cannot run a scenario"};
    }
    // Everything that can be wrong with a scenario is found here, before any of a batch runs.
    std::vector<Job> jobs;
    std::vector<std::string> inputs = scenarios;
    for (const std::string& path : scenarios) {
        WatchScenario scenario{read_text_file(path), path};
        scenario.setup = with_options(scenario.setup, options);
        std::ignore = load_panel(inputs.emplace_back(scenario.setup.panel));
        jobs.push_back(job_for(std::move(scenario), options));
    }
    return run_jobs(jobs, options.run, inputs);
}

} // namespace lcdsim::tb
