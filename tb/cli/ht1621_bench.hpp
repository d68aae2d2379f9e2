#pragma once

#include "cli/outputs.hpp"
#include "output/ht1621/diagnosis.hpp"
#include "output/ht1621/excerpts.hpp"
#include "output/ht1621/frame_log.hpp"
#include "output/recorder.hpp"
#include "stimulus/bus.hpp"

#include <lcdsim/systemc/ht1621.hpp>

#include <optional>
#include <set>

namespace lcdsim::tb {

/// The 1621 with its glass and everything that watches it. A scenario, a capture or firmware drives `bus`.
class Ht1621Bench : public sc_core::sc_module {
public:
    struct Stimulus {
        std::string name;
        /// The output pins that it looks at, by their names in the VCD. Others are wired only if a file needs them,
        /// since a pin that is not bound costs no simulation time.
        std::set<std::string> pins{};
        bool is_recording = false;
    };

    Ht1621Bench(const sc_core::sc_module_name& name, const Setup& setup, const Ht1621Options& options, Outputs& outputs,
                Stimulus stimulus);

    Bus bus;
    Ht1621 chip;
    Recorder recorder;

    [[nodiscard]] std::vector<Pin> pins() const;
    /// The chip's findings and the display's, as they would be reported now.
    [[nodiscard]] std::vector<Finding> findings() const;

    /// Runs on past `traffic_end`, completes the waveforms, and reports on the chip. The caller adds what it knows of
    /// the stimulus and calls Report::judge().
    [[nodiscard]] Report finish(Time traffic_end, const std::vector<Finding>& of_stimulus = {});

private:
    void wire_outputs();
    void fill_vcd();
    [[nodiscard]] View view(Time end) const;

    Outputs& outputs_;
    Stimulus stimulus_;
    Time run_on_;
    FrameLog log_;
    Diagnosis diagnosis_;
    std::optional<Excerpts> excerpts_;
    Time first_frame_ = never;
};

} // namespace lcdsim::tb
