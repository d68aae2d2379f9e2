#pragma once

#include "stimulus/bus.hpp"
#include "stimulus/scenario/stage.hpp"

#include <lcdsim/systemc/host.hpp>
#include <lcdsim/systemc/ht1621.hpp>

#include <optional>

namespace lcdsim::tb {

struct Ht1621Scenario;

/// A stage with a host on the 1621's bus, and a generator for its OSCI port.
class Ht1621Stage : public Stage {
public:
    Ht1621Stage(const sc_core::sc_module_name& name, const Ht1621Scenario& scenario, Bench bench, Bus& bus,
                Ht1621& module, std::function<std::vector<Finding>()> findings_now);

    Host host{"host"};
    Ht1621& chip;
    /// All findings, as they would be reported if the run ended here.
    std::function<std::vector<Finding>()> findings;
    /// What the host received in the last frame that had RD clocks.
    ht1621::Nibbles last_read;

    void send(const ht1621::Frame& frame);
    /// Empty stops it.
    void clock_osci(std::optional<Frequency> frequency);

private:
#if SC_VERSION_MAJOR < 3
    SC_HAS_PROCESS(Ht1621Stage);
#endif

    void perform(std::size_t statement) override;
    void toggle_osci();

    const Ht1621Scenario& scenario_;
    sc_core::sc_signal<bool> osci_{"osci"};
    std::optional<Oscillator> generator_;
    WakeUp osci_due_;
    KernelTime kernel_;
};

} // namespace lcdsim::tb
