#include "output/recorder.hpp"

#include "stimulus/input_error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace lcdsim::tb {

Recorder::Recorder(const sc_core::sc_module_name& name, glass::Panel panel, std::ostream* vcd_out,
                   std::ostream* wav_out)
    : sc_module{name}, glass{"glass", std::move(panel)} {
    glass.drive(drive);
    if (vcd_out != nullptr) {
        display_text_ = vcd.emplace("vcd", *vcd_out).add_text("glass", "display");
    }
    if (wav_out != nullptr) {
        wav_.emplace(*wav_out);
        SC_METHOD(listen);
        sensitive << buzzer << buzzer_n;
    }
    SC_METHOD(glass_changed);
    sensitive << glass.changed();
    dont_initialize();
    SC_METHOD(check_if_steady);
    sensitive << may_be_steady_;
    dont_initialize();
}

void Recorder::listen() {
    wav_->set_level(kernel_.now(), int{buzzer.read()} - int{buzzer_n.read()});
}

// A state enters the history once it has lasted an LCD frame. The glass never shows a shorter one.
void Recorder::glass_changed() {
    changed_at_ = kernel_.now();
    first_lit_ = drive.read().on ? std::min(first_lit_, changed_at_) : first_lit_;
    if (!std::exchange(waiting_, true)) {
        may_be_steady_.notify(kernel_.until(changed_at_ + drive.read().frame));
    }
    if (vcd) {
        const glass::Reading reading = glass.reading();
        vcd->set_text(display_text_, glass.panel().is_grid() ? fmt::format("{} cells lit", glass.image().lit().count())
                                                             : fmt::format("[{}] {}", fmt::join(reading.rows, "|"),
                                                                           fmt::join(reading.symbols, " ")));
    }
}

void Recorder::check_if_steady() {
    const Time steady_at = changed_at_ + drive.read().frame;
    waiting_ = kernel_.now() < steady_at;
    if (waiting_) {
        may_be_steady_.notify(kernel_.until(steady_at));
    } else {
        remember();
    }
}

void Recorder::remember() {
    if (glass.image() != remembered_) {
        remembered_ = glass.image();
        history_.add({changed_at_, remembered_});
    }
}

void Recorder::check_horizon(Time until) const {
    // A day short of the end, so that a chip can still schedule its next edge.
    const Time longest =
        (kernel_.from(sc_core::sc_max_time()) / std::chrono::hours{24} - 1) * Time{std::chrono::hours{24}};
    if (until > longest) {
        throw InputError{
            fmt::format("the run would last {}, and the simulator's clock holds {}", to_text(until), to_text(longest))};
    }
    if (wav_ && until > WavWriter::longest) {
        throw InputError{
            fmt::format("the run would last {}, and a WAV file holds {}", to_text(until), to_text(WavWriter::longest))};
    }
}

void Recorder::run_until(Time end) const {
    check_horizon(end);
    sc_core::sc_start(kernel_.until(end));
    while (sc_core::sc_pending_activity_at_current_time()) {
        sc_core::sc_start(sc_core::SC_ZERO_TIME);
    }
}

void Recorder::finish(Timeline& timeline) {
    remember();
    timeline.duration = kernel_.now();
    timeline.panel = glass.panel();
    timeline.history = history_.result();
    if (vcd) {
        vcd->finish();
    }
    if (wav_) {
        wav_->finish(timeline.duration);
    }
}

} // namespace lcdsim::tb
