#pragma once

#include "cli/outputs.hpp"
#include "output/recorder.hpp"
#include "output/spool.hpp"
#include "stimulus/watch_pins.hpp"
#include "stimulus/watch_setup.hpp"

#include <lcdsim/systemc/jt6p21.hpp>

#include <set>

namespace lcdsim::tb {

/// The JT6P21 with its glass and everything that watches it. A scenario or the keyboard works `switches`.
class WatchBench : public sc_core::sc_module {
public:
    /// `used_pins` are the outputs that the stimulus looks at. Others are wired only if a file needs them.
    WatchBench(const sc_core::sc_module_name& name, const WatchSetup& setup, Outputs& outputs,
               const std::set<std::string>& used_pins);

    WatchSwitches switches;
    Jt6p21 chip;
    Recorder recorder;
    sc_core::sc_signal<bool> lamp{"ld"};

    [[nodiscard]] std::vector<Pin> pins() const;
    /// Throws InputError if the run may not last until then.
    void check_horizon(Time until) const;
    /// The stimulus will not read the glass before `end`. If that is far off, the display is followed only at both
    /// ends of the wait, which is all that an abridged history keeps.
    void look_away_until(Time end);
    /// Runs on from wherever the simulation is paused, through everything that happens at `end`.
    void run_until(Time end);

    /// Completes the waveforms and reports on the watch. The caller adds any expectations and calls Report::judge().
    [[nodiscard]] Report finish(std::string title);

private:
#if SC_VERSION_MAJOR < 3
    SC_HAS_PROCESS(WatchBench);
#endif

    void wire_outputs(const std::set<std::string>& used_pins);
    void log_switches();
    void skip_or_follow();
    [[nodiscard]] View view(Time end) const;

    Outputs& outputs_;
    jt6p21::Battery battery_;
    sc_core::sc_signal<bool> hz32_{"hz32"};
    sc_core::sc_signal<bool> fai1_{"fai1"};
    KernelTime kernel_;

    Abridger<LogEntry> log_{kept_at_each_end};
    Spool whole_log_;
    std::uint64_t logged_ = 0;

    WakeUp turn_;
    Time follow_from_{};
    bool skipped_ = false;
};

} // namespace lcdsim::tb
