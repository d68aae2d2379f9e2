#include "cli/watch_bench.hpp"

#include "output/jt6p21/watch_report.hpp"
#include "output/text_report.hpp"
#include "stimulus/input_error.hpp"
#include "stimulus/panel_file.hpp"

#include <algorithm>

namespace lcdsim::tb {
namespace {

using namespace std::chrono_literals;

/// Its LCD and monitor pins never rest, and fill about 2.5 MB a minute.
constexpr Time longest_vcd = 24h;

std::string common_name(unsigned index) {
    return fmt::format("com{}", index + 1);
}

} // namespace

WatchBench::WatchBench(const sc_core::sc_module_name& name, const WatchSetup& setup, Outputs& outputs,
                       const std::set<std::string>& used_pins)
    : sc_module{name}, chip{"chip", setup.config(),
                            outputs.options().every_cycle ? Clocking::every_cycle : Clocking::skip_ahead},
      recorder{"recorder", load_panel(setup.panel), outputs.vcd, outputs.wav}, outputs_{outputs},
      battery_{setup.chip.battery} {
    SC_METHOD(skip_or_follow);
    sensitive << turn_.event();
    dont_initialize();
    SC_METHOD(log_switches);
    dont_initialize();
    auto wire = switches.wires.begin();
    for (OptionalIn<bool>* input : {&chip.s1, &chip.s2, &chip.s3, &chip.s4, &chip.ac_n}) {
        sensitive << *wire;
        input->bind(*wire++);
    }
    wire_outputs(used_pins);
    if (recorder.vcd) {
        for (const Pin& pin : pins()) {
            recorder.vcd->add(pin);
        }
        recorder.vcd->add(chip.probes());
    }
}

void WatchBench::wire_outputs(const std::set<std::string>& used_pins) {
    const auto wire = [&](const std::string& pin, auto& port, auto& signal, bool anyway = false) {
        if (anyway || recorder.vcd || used_pins.count(pin) != 0) {
            port(signal);
        }
    };
    chip.drive(recorder.drive);
    chip.ld(lamp);
    wire("bd", chip.bd, recorder.buzzer, recorder.listens());
    wire("bd_n", chip.bd_n, recorder.buzzer_n, recorder.listens());
    wire("hz32", chip.hz32, hz32_);
    wire("fai1", chip.fai1, fai1_);
    for (unsigned n = 0; n < jt6p21::commons; ++n) {
        wire(common_name(n), chip.com[n], recorder.com[n]);
    }
    for (unsigned n = 0; n < jt6p21::pads.size(); ++n) {
        wire(pin_name(jt6p21::pads[n]), chip.seg[n], recorder.seg[n]);
    }
}

std::vector<Pin> WatchBench::pins() const {
    std::vector<Pin> all{Pin::of("bd", recorder.buzzer), Pin::of("bd_n", recorder.buzzer_n), Pin::of("ld", lamp),
                         Pin::of("hz32", hz32_), Pin::of("fai1", fai1_)};
    for (const sc_core::sc_signal<bool>& wire : switches.wires) {
        all.push_back(Pin::of(wire.basename(), wire));
    }
    for (unsigned n = 0; n < jt6p21::commons; ++n) {
        all.push_back(Pin::of(common_name(n), recorder.com[n]));
    }
    for (unsigned n = 0; n < jt6p21::pads.size(); ++n) {
        all.push_back(Pin::of(pin_name(jt6p21::pads[n]), recorder.seg[n]));
    }
    return all;
}

void WatchBench::log_switches() {
    LogEntry entry{++logged_, kernel_.now(), kernel_.now(), {}};
    for (std::size_t n = 0; n < switches.wires.size(); ++n) {
        if (switches.wires[n].event()) {
            entry.fields.push_back({switches.pressed(n) ? "press" : "release", upper_case(WatchSwitches::names[n])});
        }
    }
    log_.add(entry);
    if (outputs_.options().log) {
        whole_log_.append(log_line(entry));
    }
}

void WatchBench::check_horizon(Time until) const {
    recorder.check_horizon(until);
    if (recorder.vcd && until > longest_vcd) {
        throw InputError{fmt::format("the run would last {}, and a VCD of the watch is limited to {}: start nearer to "
                                     "what you want to see with --set",
                                     to_text(until), to_text(longest_vcd))};
    }
}

void WatchBench::look_away_until(Time end) {
    // A display that changes at all does so at least once a second.
    const Time margin = std::chrono::seconds{outputs_.html != nullptr ? kept_at_each_end + 1 : 30};
    if (!recorder.vcd && end - kernel_.now() > 2 * margin) {
        check_horizon(end);
        follow_from_ = end - margin;
        turn_.set(kernel_.now() + margin, kernel_);
    }
}

void WatchBench::skip_or_follow() {
    const bool follow = kernel_.now() >= follow_from_;
    chip.follow_display(follow);
    turn_.set(follow ? never : follow_from_, kernel_);
    skipped_ = true;
}

void WatchBench::run_until(Time end) {
    check_horizon(end);
    look_away_until(end);
    recorder.run_until(end);
}

View WatchBench::view(Time end) const {
    View view{{{"Switches", {"pins.s1", "pins.s2", "pins.s3", "pins.s4", "pins.ac_n"}},
               {"Inside",
                {"control.mode", "control.field", "calendar.hour", "calendar.minute", "calendar.second",
                 "alarm.ringing", "chronograph.running", "chronograph.seconds", "divider.oscillator", "divider.count"}},
               {"Buzzer, lamp and monitors", {"pins.bd", "pins.bd_n", "pins.ld", "pins.hz32", "pins.fai1"}},
               {"LCD", {"glass.display", "pins.com1", "pins.com2"}},
               {"Other segment pads", {}, false}}};
    for (const jt6p21::Pad& pad : jt6p21::pads) {
        // Those of the 6th digit change every second.
        view.groups[pad[0].back() == '6' ? 3 : 4].signals.push_back("pins." + pin_name(pad));
    }
    view.to = std::min<Time>(end, 2s); // Any more, and the LCD's steps would run together.
    return view;
}

Report WatchBench::finish(std::string title) {
    Report report;
    Timeline& timeline = report.timeline;
    timeline.title = std::move(title);
    recorder.finish(timeline);
    timeline.history.uncounted = skipped_;
    timeline.log_title = "Buttons";
    timeline.log = log_.result();
    if (!whole_log_.empty()) {
        report.whole_log = [this](std::ostream& out) { whole_log_.copy_to(out); };
    }
    describe_watch(report, chip.chip(), battery_);
    if (outputs_.gtkw != nullptr) {
        write_gtkw(*outputs_.gtkw, outputs_.options().vcd, recorder.vcd->variables(), view(timeline.duration));
    }
    return report;
}

} // namespace lcdsim::tb
