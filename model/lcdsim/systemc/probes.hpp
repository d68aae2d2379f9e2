#pragma once

#include <lcdsim/base/probe.hpp>
#include <lcdsim/systemc/kernel_time.hpp>

#include <systemc>

#include <vector>

namespace lcdsim {

/// A chip's internal state, kept up to date for waveform writers. It costs nothing until someone enables it.
class Probes {
public:
    explicit Probes(Clocking clocking) : clocking_{clocking} {}

    /// The list never moves or changes order. It leaves out the fast probes unless every cycle is simulated.
    [[nodiscard]] const std::vector<Probe>& values() const { return values_; }
    /// Notified in the delta cycle after any value may have changed.
    [[nodiscard]] const sc_core::sc_event& changed() const { return changed_; }
    [[nodiscard]] bool enabled() const { return !values_.empty(); }

    /// The first call enables the probes.
    template <class Chip>
    void sample(const Chip& chip) {
        chip.probe(scratch_);
        take_scratch();
    }

    /// Adds the probes and the module's bound ports to a trace file, as soon as binding is complete.
    void trace(sc_core::sc_trace_file* file, const sc_core::sc_module& module);
    void binding_complete(const sc_core::sc_module& module);

private:
    void take_scratch();

    Clocking clocking_;
    std::vector<Probe> values_;
    std::vector<Probe> scratch_;
    sc_core::sc_event changed_;
    std::vector<sc_core::sc_trace_file*> waiting_;
    bool bound_ = false;
};

} // namespace lcdsim
