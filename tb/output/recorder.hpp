#pragma once

#include "output/abridger.hpp"
#include "output/gtkw.hpp"
#include "output/pictures/wav.hpp"
#include "output/vcd_writer.hpp"

#include <lcdsim/systemc/glass.hpp>

#include <optional>

namespace lcdsim::tb {

/// What any LCD chip's outputs are wired to: the glass and its history, the buzzer, and the waveform file.
class Recorder : public sc_core::sc_module {
public:
    /// Either stream may be null.
    Recorder(const sc_core::sc_module_name& name, glass::Panel panel, std::ostream* vcd_out, std::ostream* wav_out);

    sc_core::sc_signal<LcdDrive> drive{"drive"};
    sc_core::sc_vector<sc_core::sc_signal<Volts>> com{"com", max_commons};
    sc_core::sc_vector<sc_core::sc_signal<Volts>> seg{"seg", max_segments};
    sc_core::sc_signal<bool> buzzer{"buzzer"};
    sc_core::sc_signal<bool> buzzer_n{"buzzer_n"};
    Glass glass;
    /// The bench adds its pins and probes. The text "glass.display" is already there.
    std::optional<VcdWriter> vcd;

    [[nodiscard]] bool listens() const { return wav_.has_value(); }
    /// Throws InputError if the simulation's clock or an output cannot last that long.
    void check_horizon(Time until) const;
    /// Runs on from wherever the simulation is paused, through everything that happens at `end`.
    void run_until(Time end) const;

    /// Completes the VCD and the WAV. Fills in the duration, the panel and the history.
    void finish(Timeline& timeline);

    /// When the display first came on, or `never`.
    [[nodiscard]] Time first_lit() const { return first_lit_; }

private:
#if SC_VERSION_MAJOR < 3
    SC_HAS_PROCESS(Recorder);
#endif

    void glass_changed();
    void check_if_steady();
    void remember();
    void listen();

    KernelTime kernel_;
    std::optional<WavWriter> wav_;
    Abridger<Shown> history_{kept_at_each_end};
    glass::Image remembered_;
    Time changed_at_{};
    Time first_lit_ = never;
    sc_core::sc_event may_be_steady_;
    bool waiting_ = false;
    VcdWriter::TextId display_text_ = 0;
};

} // namespace lcdsim::tb
