#pragma once

#include <lcdsim/ht1621/chip.hpp>
#include <lcdsim/systemc/kernel_time.hpp>
#include <lcdsim/systemc/lcd_outputs.hpp>
#include <lcdsim/systemc/ports.hpp>
#include <lcdsim/systemc/probes.hpp>

#include <systemc>

#include <deque>
#include <memory>
#include <vector>

namespace lcdsim {

/// An HT1621 or one of its clones, running on its own oscillator. Only cs_n, wr_n and data_in must be bound.
///
/// The first occurrence of each finding is an sc_report warning of type "lcdsim/<rule name>". A note is an
/// info of that type, so that a platform which fails on any warning can run a correct driver.
class Ht1621 : public sc_core::sc_module {
public:
    sc_core::sc_in<bool> cs_n{"cs_n"};
    sc_core::sc_in<bool> wr_n{"wr_n"};
    OptionalIn<bool> rd_n{"rd_n"};
    sc_core::sc_in<bool> data_in{"data_in"};
    OptionalIn<bool> host_oe{"host_oe"};    ///< The host drives DATA. Binding it enables protocol.contention.
    OptionalOut<bool> data_out{"data_out"}; ///< True while not driven, as the pull-up makes it.
    OptionalOut<bool> data_oe{"data_oe"};
    OptionalOut<bool> irq_n{"irq_n"}; ///< False while the open drain pulls low.
    OptionalOut<bool> bz{"bz"};
    OptionalOut<bool> bz_n{"bz_n"};
    OptionalIn<bool> osci{"osci"}; ///< Binding it overrides Config::osci.
    OptionalIn<Volts> vdd{"vdd"};  ///< Binding either overrides that voltage in Config::supply.
    OptionalIn<Volts> vlcd{"vlcd"};
    LcdOutputs::Pins com{"com", max_commons};
    LcdOutputs::Pins seg{"seg", max_segments};
    OptionalOut<LcdDrive> drive{"drive"}; ///< The 36 pins in one signal, which a steady display never changes.

    /// Throws std::invalid_argument if there is no such part or package.
    explicit Ht1621(const sc_core::sc_module_name& name, const ht1621::Config& config = {},
                    Clocking clocking = Clocking::skip_ahead);

    /// Sets the bus inputs `offset` from now, for a temporally decoupled host, whose signal writes would make no edges.
    /// They hold until the next call or change on a bus port. A call for an earlier time than the one before it takes
    /// effect with that one.
    void set_pins(ht1621::Inputs pins, const sc_core::sc_time& offset = sc_core::SC_ZERO_TIME);
    void set_supply(const ht1621::Supply& supply);
    /// For wrappers with four-valued pins; see ht1621::Chip::flag_unknown_level().
    void flag_unknown_level(std::string_view pin);

    /// The chip as it is now: RAM, settings, outputs, findings and margins.
    [[nodiscard]] const ht1621::Chip& chip() const;
    /// The chip as it will be `offset` from now, given the set_pins() calls so far. It cannot foresee the osci, vdd or
    /// vlcd ports. The reference lasts until the next call or wait.
    [[nodiscard]] const ht1621::Chip& chip_at(const sc_core::sc_time& offset) const;

    /// Each listener hears of every bus field, or of every occurrence of a finding, at its time. It must not wait().
    void on_event(ht1621::Chip::EventListener listener);
    void on_finding(Findings::Listener listener) { finding_listeners_.push_back(std::move(listener)); }

    /// Call either before the simulation starts.
    [[nodiscard]] const Probes& probes() const;
    void trace(sc_core::sc_trace_file* file) const override;

    [[nodiscard]] const char* kind() const override { return "lcdsim::Ht1621"; }

private:
#if SC_VERSION_MAJOR < 3
    SC_HAS_PROCESS(Ht1621);
#endif

    struct Queued {
        Time at;
        ht1621::Inputs pins;
    };

    /// A copy of the chip that has run ahead of the kernel through some of the queue.
    struct Forecast {
        ht1621::Chip chip;
        Time at;
        std::size_t taken;
    };

    /// Where the bus signals keep their values. Going through the ports on every edge would cost as much as all the
    /// checks do; sc_trace holds on to the result of read() in the same way.
    struct BusLevels {
        const bool *cs_n, *wr_n, *rd_n, *data, *host_oe;
    };

    void end_of_elaboration() override;
    void start_of_simulation() override;

    void step();
    void attend_to_everything(Time now);
    void reschedule();
    bool sample_board(Time now);
    bool sample_bus(Time now);
    void refresh(Time now);
    void write_outputs();
    void attach_listeners();
    void announce(const Finding& finding) const;
    [[nodiscard]] ht1621::Supply with_ports(ht1621::Supply supply) const;

    ht1621::Config config_;
    mutable ht1621::Chip chip_; ///< Its clocks catch up when it is looked at.
    ht1621::Interest interest_;
    KernelTime kernel_;
    mutable Time only_the_bus_until_{}; ///< Before this, a step has nothing else to look at.
    BusLevels bus_{};
    ht1621::Inputs sampled_;
    bool stepping_ = false;
    bool board_bound_ = false; ///< Any of osci, vdd and vlcd is.
    bool supplied_ = false;    ///< The chip has been given its initial supply.

    Time refresh_at_{}; ///< When an output or probe next changes by itself.
    WakeUp wake_;       ///< For that, or for the head of the queue.
    sc_core::sc_event_finder_t<sc_core::sc_signal_in_if<bool>> osci_rose_{
        osci, &sc_core::sc_signal_in_if<bool>::posedge_event};
    LcdOutputs lcd_;
    mutable Probes probes_;

    std::deque<Queued> queue_;
    mutable std::unique_ptr<Forecast> forecast_;

    std::vector<ht1621::Chip::EventListener> event_listeners_;
    std::vector<Findings::Listener> finding_listeners_;
};

} // namespace lcdsim
