#include "cli/ht1621_bench.hpp"

#include "output/ht1621/chip_report.hpp"
#include "stimulus/panel_file.hpp"

#include <algorithm>

namespace lcdsim::tb {

Ht1621Bench::Ht1621Bench(const sc_core::sc_module_name& name, const Setup& setup, const Ht1621Options& options,
                         Outputs& outputs, Stimulus stimulus)
    : sc_module{name}, chip{"chip", setup.chip, options.run.every_cycle ? Clocking::every_cycle : Clocking::skip_ahead},
      recorder{"recorder", setup.panel.empty() ? glass::Panel{} : load_panel(setup.panel), outputs.vcd, outputs.wav},
      outputs_{outputs}, stimulus_{std::move(stimulus)}, run_on_{options.run_on},
      log_{{outputs.json != nullptr, options.run.log, options.changes}}, diagnosis_{stimulus_.is_recording} {
    recorder.check_horizon(run_on_);
    chip.cs_n(bus.cs_n);
    chip.wr_n(bus.wr_n);
    chip.rd_n(bus.rd_n);
    chip.data_in(bus.host_data);
    chip.host_oe(bus.host_oe);
    chip.data_out(bus.chip_data);
    chip.data_oe(bus.chip_oe);
    chip.drive(recorder.drive);
    wire_outputs();

    chip.on_event([this](const ht1621::Event& event) {
        first_frame_ = std::min(first_frame_, event.at);
        log_.add(event);
        diagnosis_.add(event);
    });
    if (outputs.html != nullptr) {
        excerpts_.emplace("excerpts", bus);
    }
    if (recorder.vcd) {
        fill_vcd();
    }
}

void Ht1621Bench::wire_outputs() {
    const auto wanted = [&](const std::string& pin) { return recorder.vcd || stimulus_.pins.count(pin) != 0; };
    if (wanted("irq_n")) {
        chip.irq_n(bus.irq_n);
    }
    if (wanted("bz") || wanted("bz_n") || recorder.listens()) {
        chip.bz(recorder.buzzer);
        chip.bz_n(recorder.buzzer_n);
    }
    const ht1621::Package& package = chip.chip().package();
    for (unsigned n = 0; n < max_segments; ++n) {
        if (n < max_commons && (package.coms >> n & 1U) != 0 && wanted(fmt::format("com{}", n))) {
            chip.com[n](recorder.com[n]);
        }
        if ((package.segs >> n & 1U) != 0 && wanted(fmt::format("seg{}", n))) {
            chip.seg[n](recorder.seg[n]);
        }
    }
}

std::vector<Pin> Ht1621Bench::pins() const {
    std::vector<Pin> all{
        Pin::of("cs_n", bus.cs_n),   Pin::of("wr_n", bus.wr_n),      Pin::of("rd_n", bus.rd_n),         bus.data_pin(),
        Pin::of("irq_n", bus.irq_n), Pin::of("bz", recorder.buzzer), Pin::of("bz_n", recorder.buzzer_n)};
    for (unsigned n = 0; n < max_commons; ++n) {
        all.push_back(Pin::of(fmt::format("com{}", n), recorder.com[n]));
    }
    for (unsigned n = 0; n < max_segments; ++n) {
        all.push_back(Pin::of(fmt::format("seg{}", n), recorder.seg[n]));
    }
    return all;
}

void Ht1621Bench::fill_vcd() {
    VcdWriter& vcd = *recorder.vcd;
    for (const Pin& pin : pins()) {
        vcd.add(pin);
    }
    vcd.add(chip.probes());
    const VcdWriter::TextId field = vcd.add_text("decoded", "field");
    const VcdWriter::TextId command = vcd.add_text("decoded", "last_command");
    const VcdWriter::TextId finding = vcd.add_text("decoded", "finding");
    chip.on_event([&vcd, field, command](const ht1621::Event& event) {
        using Kind = ht1621::Event::Kind;
        if (event.kind != Kind::frame_start) {
            vcd.set_text_since_mark(field, short_label(event));
        }
        if (event.kind == Kind::command) {
            vcd.set_text(command, short_label(event));
        }
        event.kind == Kind::frame_end ? vcd.set_text(field, "") : vcd.mark();
    });
    chip.on_finding([&vcd, finding](const Finding& found) {
        if (found.severity > Severity::note) {
            vcd.set_text(finding, fmt::format("{} #{}", lcdsim::name(found.rule), found.count));
        }
    });
}

View Ht1621Bench::view(Time end) const {
    View view{
        {{"Bus",
          {"pins.cs_n", "pins.wr_n", "pins.rd_n", "pins.data", "decoded.field", "decoded.last_command",
           "decoded.finding"}},
         {"Inside",
          {"serial_interface.address", "system_clock.running", "system_clock.oscillator", "system_clock.prescaler",
           "time_base.count", "watchdog.count", "watchdog.timed_out", "lcd_driver.common"}},
         {"IRQ and buzzer", {"pins.irq_n", "pins.bz", "pins.bz_n"}},
         {"LCD", {"glass.display", "pins.com0", "pins.com1", "pins.com2", "pins.com3"}},
         {"SEG3-31", {}, false}}};
    for (unsigned n = 0; n < max_segments; ++n) {
        view.groups[n < 3 ? 3 : 4].signals.push_back(fmt::format("pins.seg{}", n));
    }
    // From the first frame until the display has been scanned once and a half, so that bus and glass are both in sight.
    const Time both_begun = std::max(recorder.first_lit(), first_frame_ != never ? first_frame_ : Time{});
    view.to = std::min(end, both_begun + recorder.drive.read().frame * 3 / 2);
    view.from = first_frame_ < view.to ? std::max(Time{}, first_frame_ - (view.to - first_frame_) / 100) : Time{};
    return view;
}

std::vector<Finding> Ht1621Bench::findings() const {
    const ht1621::Chip& now = chip.chip();
    std::vector<Finding> all = now.findings().all();
    const Findings display =
        diagnosis_.examine(KernelTime{}.now(), now, recorder.glass.panel(), recorder.glass.image());
    all.insert(all.end(), display.all().begin(), display.all().end());
    return all;
}

Report Ht1621Bench::finish(Time traffic_end, const std::vector<Finding>& of_stimulus) {
    recorder.run_until(traffic_end + run_on_);
    Report report;
    Timeline& timeline = report.timeline;
    timeline.title = stimulus_.name;
    timeline.findings = findings();
    timeline.findings.insert(timeline.findings.end(), of_stimulus.begin(), of_stimulus.end());
    recorder.finish(timeline);
    log_.finish(timeline.duration);
    describe_chip(report, chip.chip(), log_);
    if (excerpts_) {
        timeline.excerpts = excerpts_->cut(timeline.findings);
    }
    if (outputs_.gtkw != nullptr) {
        write_gtkw(*outputs_.gtkw, outputs_.options().vcd, recorder.vcd->variables(), view(timeline.duration));
    }
    return report;
}

} // namespace lcdsim::tb
