#include "cli/command_line.hpp"

#include "cli/exit_status.hpp"
#include "stimulus/input_error.hpp"
#include "stimulus/quantity.hpp"
#include "stimulus/text.hpp"

#include <systemc>

#include <cstdlib>
#include <iostream>

namespace lcdsim::tb {
namespace {

/// SystemC insists on calling sc_main(), which has no way to pass this in.
std::function<int()> program;

} // namespace

CLI::Option* add_parsed_option(CLI::App& app, const std::string& name, const std::string& value_name,
                               const std::string& help, const std::function<void(const std::string&)>& take) {
    const auto take_all = [=](const std::vector<std::string>& values) {
        for (const std::string& value : values) {
            try {
                take(value);
            } catch (const InputError& error) {
                throw InputError{name, error.what()};
            }
        }
    };
    return app.add_option_function<std::vector<std::string>>(name, take_all, help)
        ->type_name(value_name)
        ->expected(1)
        ->allow_extra_args(false)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

void add_run_options(CLI::App& app, RunOptions& options) {
    const auto file = [&](const char* name, std::string& path, const char* help) {
        add_parsed_option(app, name, "FILE", help, [&path](const std::string& value) {
            if (value.empty() || starts_with(value, "--")) {
                throw InputError{"give a file name, or - for standard output"};
            }
            path = value;
        })->group("Outputs");
    };
    file("--vcd", options.vcd, "Waveforms, with a .gtkw beside them for GTKWave");
    file("--json", options.json, "The report as JSON; with - nothing else is printed");
    file("--junit", options.junit, "The verdict as JUnit XML");
    file("--svg", options.svg, "The glass at the end");
    file("--html", options.html, "A page with the glass, a time slider and the findings");
    file("--wav", options.wav, "The buzzer");
    app.add_flag("--log", options.log, "Print the whole log, however long")->group("Outputs");
    app.add_flag("-q,--quiet", options.quiet, "Print only the verdict")->group("Outputs");
    app.add_flag("--every-cycle", options.every_cycle, "Wake on each oscillator edge, and trace the fast counters");
}

void add_ht1621_options(CLI::App& app, Ht1621Options& options) {
    for (const Setting& setting : settings()) {
        const std::string name = "--" + std::string{setting.name};
        const auto take = [&options, &setting](const std::string& value) {
            Setup scratch;
            setting.apply(scratch, value);
            options.settings.emplace_back(&setting, value);
        };
        CLI::Option* option = setting.value.empty() ? app.add_flag_callback(
                                                          name, [take] { take({}); }, std::string{setting.help})
                                                    : add_parsed_option(app, name, std::string{setting.value},
                                                                        std::string{setting.help}, take);
        option->group("The bench");
    }
    add_parsed_option(app, "--run-on", "DURATION", "Time simulated after the traffic ends (default 50ms)",
                      [&options](const std::string& value) { options.run_on = parse_duration(value); });
    add_run_options(app, options.run);
    app.add_flag("--changes", options.changes, "Print which SEG and COM each write changed")->group("Outputs");
}

int run_program(int argc, char** argv, const std::string& name, const std::string& description,
                const std::function<std::function<int()>(CLI::App&)>& define) {
    program = [&] {
        // Findings reach the report as data.
        sc_core::sc_report_handler::set_actions(sc_core::SC_INFO, sc_core::SC_DO_NOTHING);
        sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_DO_NOTHING);
        CLI::App app{description, name};
        app.set_version_flag("--version", name + " " LCDSIM_VERSION);
        app.get_formatter()->column_width(32);
        return reporting_errors(name, [&] {
            const std::function<int()> act = define(app);
            try {
                app.parse(argc, argv);
            } catch (const CLI::Success& help) {
                return app.exit(help);
            } catch (const CLI::ParseError& error) {
                throw InputError{fmt::format("{}\nSee --help.", error.what())};
            }
            return act();
        });
    };
    setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
    return sc_core::sc_elab_and_sim(argc, argv);
}

} // namespace lcdsim::tb

int sc_main(int /*argc*/, char* /*argv*/[]) {
    return lcdsim::tb::program();
}
