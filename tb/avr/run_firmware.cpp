#include "avr/run_firmware.hpp"

#include "avr/avr_host.hpp"
#include "cli/ht1621_bench.hpp"
#include "output/json_report.hpp"
#include "output/terminal.hpp"
#include "stimulus/input_error.hpp"
#include "stimulus/text.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <iostream>

namespace lcdsim::tb::avr {
namespace {

constexpr const char* uno_mcu = "atmega328p";
constexpr Frequency uno_clock = Frequency::from_hertz(16'000'000);
/// From the 128 kHz oscillator divided by 8, to well above what any AVR is rated for.
constexpr Frequency slowest_clock = Frequency::from_hertz(16'000);
constexpr Frequency fastest_clock = Frequency::from_hertz(64'000'000);

/// Calls `work`, and puts `source` in front of any InputError.
template <class Work>
auto blaming(std::string_view source, const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw InputError{source, error.what()};
    }
}

std::string choose_mcu(const FirmwareOptions& options, const Firmware& firmware, const std::string& name) {
    std::string asked = lower_case(trim(options.mcu));
    if (asked.empty()) {
        std::string mcu = firmware.mcu.empty() ? uno_mcu : firmware.mcu;
        blaming(name, [&] { return find_device(mcu); });
        return mcu;
    }
    blaming("--mcu", [&] { return find_device(asked); });
    if (!firmware.mcu.empty() && base_mcu(firmware.mcu) != base_mcu(asked)) {
        throw InputError{name, fmt::format("it was built for the {}, but --mcu is {}", firmware.mcu, asked)};
    }
    return asked;
}

Frequency choose_clock(const FirmwareOptions& options, const Firmware& firmware, const std::string& name) {
    const Frequency clock = options.clock.value_or(firmware.clock.value_or(uno_clock));
    if (clock < slowest_clock || fastest_clock < clock) {
        throw InputError{options.clock ? "--clock" : name,
                         fmt::format("the clock is {}, and must be from {} to {}", to_text(clock),
                                     to_text(slowest_clock), to_text(fastest_clock))};
    }
    return clock;
}

Wiring choose_wiring(const FirmwareOptions& options, const std::string& mcu) {
    std::vector<std::pair<PortPin, const char*>> taken;
    const auto pin = [&](const char* option, const std::string& text) {
        const PortPin found = blaming(option, [&] { return parse_pin(text, mcu); });
        for (const auto& [other, owner] : taken) {
            if (other == found) {
                throw InputError{
                    fmt::format("{} and {} are both {}: each needs a pin of its own", owner, option, found.name())};
            }
        }
        return taken.emplace_back(found, option).first;
    };
    const auto optional_pin = [&](const char* option, const std::optional<std::string>& text) {
        return text ? std::optional{pin(option, *text)} : std::nullopt;
    };
    return {pin("--cs", options.cs), pin("--wr", options.wr), pin("--data", options.data),
            optional_pin("--rd", options.rd), optional_pin("--irq", options.irq)};
}

Target choose_target(const FirmwareOptions& options, const std::string& name) {
    Firmware firmware = read_firmware(options.path);
    const std::string mcu = choose_mcu(options, firmware, name);
    const Frequency clock = choose_clock(options, firmware, name);
    return {std::move(firmware), mcu, clock, choose_wiring(options, mcu)};
}

void add_section(Report& report, std::string name, std::string text) {
    text.erase(std::remove(text.begin(), text.end(), '\r'), text.end());
    std::string lines = "  ";
    for (const char c : printable(trim(text), true)) {
        lines.append(1, c).append(c == '\n' ? "  " : "");
    }
    report.sections.push_back({std::move(name), [lines](std::ostream& out) { out << lines << '\n'; }});
}

void describe_firmware(Report& report, const Target& target, const Mcu& mcu) {
    const Wiring& to = target.wiring;
    report.source_note = fmt::format(
        "{} at {}; CS is {}, WR is {}, DATA is {}{}{}", target.mcu, to_text(target.clock), to.cs.name(), to.wr.name(),
        to.data.name(), to.rd ? ", RD is " + to.rd->name() : "", to.irq ? ", IRQ is " + to.irq->name() : "");
    std::string state = fmt::format("{} when the time was up", mcu.state());
    if (const std::optional<Crash>& crash = mcu.crash()) {
        state = fmt::format("crashed after {}, {}", to_text(target.clock.periods(crash->at)), crash->what);
        report.failures.push_back("the firmware " + state);
    } else if (mcu.state() == "ended") {
        state = "ended, with interrupts off";
    }
    if (const std::uint64_t resets = mcu.watchdog_resets(); resets != 0) {
        state += fmt::format("\nreset by the AVR's watchdog {} time{}", resets, resets == 1 ? "" : "s");
    }
    add_section(report, "Firmware", state);
    if (!mcu.serial().empty()) {
        add_section(report, "Serial output", mcu.serial());
    }
    report.json_fields.push_back(json_field("firmware", {{"mcu", target.mcu},
                                                         {"clock_hz", target.clock.hertz()},
                                                         {"state", mcu.state()},
                                                         {"watchdog_resets", mcu.watchdog_resets()},
                                                         {"serial", mcu.serial()}}));
}

} // namespace

int run_firmware(const FirmwareOptions& firmware, const Ht1621Options& options) {
    const std::string name = firmware.path == "-" ? "standard input" : firmware.path;
    const Setup setup = options.applied_to({});
    const Target target = choose_target(firmware, name);
    Outputs outputs{options.run, {firmware.path, setup.panel}};

    Ht1621Bench bench{"bench", setup, options, outputs, {name}};
    bench.recorder.check_horizon(firmware.duration + options.run_on);
    std::optional<ProgressBar> progress{std::in_place};
    const auto host = blaming(name, [&] {
        return std::make_unique<AvrHost>("avr", target, bench.bus, bench.chip, firmware.duration,
                                         [&](double done) { progress->show(done); });
    });
    Report report = bench.finish(firmware.duration);
    progress.reset();

    describe_firmware(report, target, host->mcu());
    report.judge(setup.strict, setup.allowed);
    const int status = outputs.publish(report);
    if (host->mcu().crash()) {
        std::cerr << fmt::format("lcdsim-avr: {}: {}\n", printable(name), report.failures.front());
    }
    return status;
}

} // namespace lcdsim::tb::avr
