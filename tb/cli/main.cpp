#include "cli/command_line.hpp"
#include "cli/exit_status.hpp"
#include "cli/ht1621_commands.hpp"
#include "cli/listings.hpp"
#include "cli/watch_command.hpp"
#include "stimulus/input_error.hpp"
#include "stimulus/panel_file.hpp"
#include "stimulus/quantity.hpp"
#include "stimulus/text.hpp"

#include <iostream>

namespace lcdsim::tb {
namespace {

class Program {
public:
    std::function<int()> define(CLI::App& app) {
        app.require_subcommand(0, 1);
        define_run(
            command(app, "run", "Run testbenches written as text", [this] { return run_scenarios(files_, ht1621_); }));
        define_replay(command(app, "replay", "Replay a recording from a simulator or a logic analyser",
                              [this] { return replay(files_.at(0), capture_, ht1621_); }));
        define_watch(command(app, "watch", "Run the JT6P21 watch chip", [this] { return run_watch(files_, watch_); }));
        command(app, "parts", "List the chips and their packages", [] { return print(list_parts); });
        define_panels(command(app, "panels", "List the built-in panels, and print a panel file to start from",
                              [this] { return print([this](std::ostream& out) { print_panels(out); }); }));
        command(app, "rules", "List everything that a run can find", [] { return print(list_rules); });
        return [this, &app] {
            if (!chosen_) {
                throw InputError{"say what to do\n" + std::string{trim(app.help())}};
            }
            return chosen_();
        };
    }

private:
    CLI::App& command(CLI::App& app, const char* name, const char* help, const std::function<int()>& act) {
        return *app.add_subcommand(name, help)->callback([this, act] { chosen_ = act; });
    }

    static int print(const std::function<void(std::ostream&)>& list) {
        list(std::cout);
        return exit_passed;
    }

    void define_run(CLI::App& app) {
        app.add_option("scenario", files_, "Scenario files, or - for standard input")->required()->type_name("FILE");
        add_ht1621_options(app, ht1621_);
    }

    void define_replay(CLI::App& app) {
        app.add_option("capture", files_, "A VCD, sigrok .sr or CSV file, or - for standard input")
            ->required()
            ->expected(1)
            ->type_name("FILE");
        for (const auto& [name, channel] :
             {std::pair{"cs", &capture_.cs}, {"wr", &capture_.wr}, {"data", &capture_.data}, {"rd", &capture_.rd}}) {
            app.add_option(fmt::format("--{}", name), *channel, fmt::format("The channel that is {}", upper_case(name)))
                ->type_name("NAME")
                ->group("The capture");
        }
        add_parsed_option(app, "--sample-rate", "FREQ", "How fast the analyser sampled, if the file does not say",
                          [this](const std::string& value) { capture_.sample_rate = parse_frequency(value); })
            ->group("The capture");
        add_parsed_option(app, "--deglitch", "DURATION", "Drop shorter pulses on CS, WR and RD",
                          [this](const std::string& value) { capture_.deglitch = parse_duration(value); })
            ->group("The capture");
        add_ht1621_options(app, ht1621_);
    }

    void define_watch(CLI::App& app) {
        app.add_option("scenario", files_, "Scenario files, or - for standard input")->type_name("FILE");
        for (const WatchSetting& setting : watch_settings()) {
            const auto take = [this, &setting](const std::string& value) {
                WatchSetup scratch;
                setting.apply(scratch, value);
                watch_.settings.emplace_back(&setting, value);
            };
            add_parsed_option(app, "--" + std::string{setting.name}, std::string{setting.value},
                              std::string{setting.help}, take)
                ->group("The watch");
        }
        add_parsed_option(app, "--for", "DURATION", "How long the whole run lasts",
                          [this](const std::string& value) { watch_.duration = parse_duration(value); });
        app.add_flag("--live", watch_.live, "Play it in the terminal, in real time, with keys 1-4 as the switches");
        add_run_options(app, watch_.run);
    }

    void define_panels(CLI::App& app) {
        app.add_option("panel", files_, "Print this panel instead")->expected(1)->type_name("NAME|FILE");
    }

    void print_panels(std::ostream& out) const {
        files_.empty() ? list_panels(out) : void(out << panel_to_toml(load_panel(files_[0])));
    }

    std::function<int()> chosen_;
    std::vector<std::string> files_;
    Ht1621Options ht1621_;
    CaptureOptions capture_;
    WatchOptions watch_;
};

} // namespace
} // namespace lcdsim::tb

int main(int argc, char* argv[]) {
    lcdsim::tb::Program program;
    return lcdsim::tb::run_program(argc, argv, "lcdsim", "Cycle-accurate models of the HT1621 family and the JT6P21",
                                   [&](CLI::App& app) { return program.define(app); });
}
