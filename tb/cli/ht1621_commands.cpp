#include "cli/ht1621_commands.hpp"

#include "cli/batch.hpp"
#include "cli/ht1621_bench.hpp"
#include "output/ht1621/chip_report.hpp"
#include "output/terminal.hpp"
#include "stimulus/input_error.hpp"
#include "stimulus/panel_file.hpp"
#include "stimulus/player.hpp"
#include "stimulus/scenario/ht1621_scenario.hpp"
#include "stimulus/scenario/ht1621_stage.hpp"
#include "stimulus/text_file.hpp"

namespace lcdsim::tb {
namespace {

/// Everything that can be wrong with a scenario is found here, before any of a batch runs.
Ht1621Scenario load_scenario(const std::string& path, const Ht1621Options& options) {
    Ht1621Scenario scenario{read_text_file(path), path};
    try {
        scenario.setup = options.applied_to(scenario.setup);
        if (!scenario.setup.panel.empty()) {
            std::ignore = load_panel(scenario.setup.panel);
        }
    } catch (const InputError& error) {
        throw InputError{path, error.what()};
    }
    if (scenario.needs.panel && scenario.setup.panel.empty()) {
        throw InputError{path, "it expects text on the display, so it needs a `panel` line or --panel"};
    }
    return scenario;
}

Job job_for(Ht1621Scenario scenario, const Ht1621Options& options) {
    return [scenario = std::move(scenario), &options](Outputs& outputs, const Deliver& deliver) {
        Ht1621Bench bench{
            "bench", scenario.setup, options, outputs, {scenario.script.name(), scenario.needs.used_pins}};
        const Stage::Bench seen{bench.pins(), bench.recorder.glass,
                                [&](Time until) { bench.recorder.check_horizon(until); }};
        Ht1621Stage stage{"stage", scenario, seen, bench.bus, bench.chip, [&] { return bench.findings(); }};
        sc_core::sc_start();

        Report report = bench.finish(stage.now());
        report.expectations = stage.expectations();
        report.judge(scenario.setup.strict, scenario.setup.allowed);
        return deliver(report);
    };
}

} // namespace

int run_scenarios(const std::vector<std::string>& paths, const Ht1621Options& options) {
    std::vector<Job> jobs;
    std::vector<std::string> inputs = paths;
    for (const std::string& path : paths) {
        Ht1621Scenario scenario = load_scenario(path, options);
        inputs.push_back(scenario.setup.panel);
        jobs.push_back(job_for(std::move(scenario), options));
    }
    return run_jobs(jobs, options.run, inputs);
}

int replay(const std::string& path, const CaptureOptions& capture_options, const Ht1621Options& options) {
    Setup setup = options.applied_to({});
    Outputs outputs{options.run, {path, setup.panel}};
    Capture capture{path, capture_options};
    if (const std::optional<Frequency>& rate = capture.info().sample_rate) {
        setup.chip.sample_period = rate->periods(1);
    }

    Ht1621Bench bench{"bench", setup, options, outputs, {path == "-" ? "standard input" : path, {}, true}};
    std::optional<ProgressBar> progress{std::in_place};
    unsigned changes = 0;
    Player player{"player", capture, bench.bus, bench.chip, [&](Time next) {
                      if (outputs.wav != nullptr) {
                          bench.recorder.check_horizon(next);
                      }
                      if (++changes % 1024 == 0) {
                          progress->show(capture.progress());
                      }
                  }};
    sc_core::sc_start();
    progress.reset();

    std::vector<Finding> findings = capture.findings().all();
    findings.insert(findings.end(), player.findings().all().begin(), player.findings().all().end());
    Report report = bench.finish(capture.end(), findings);
    describe_capture(report, capture.info());
    report.judge(setup.strict, setup.allowed);
    return outputs.publish(report);
}

} // namespace lcdsim::tb
