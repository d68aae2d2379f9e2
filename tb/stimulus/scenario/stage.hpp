#pragma once

#include "stimulus/pin.hpp"
#include "stimulus/scenario/expectations.hpp"
#include "stimulus/scenario/script.hpp"

#include <lcdsim/systemc/glass.hpp>

#include <functional>
#include <vector>

namespace lcdsim::tb {

/// The thread that performs a scenario, with the pins and the glass that any chip's scenario can look at.
/// It pauses the simulation when the scenario ends.
class Stage : public sc_core::sc_module {
public:
    struct Bench {
        std::vector<Pin> pins;
        const Glass& glass;
        /// Throws InputError if the run may not last until then.
        std::function<void(Time)> check_horizon;
    };

    Stage(const sc_core::sc_module_name& name, const Script& script, Bench bench);

    [[nodiscard]] Time now() const { return kernel_.now(); }
    /// Both return once everything at that instant has happened.
    void pass(Time duration);
    /// Waits until one of the pins changes or the deadline comes. Returns false, at once, if it has already come.
    bool wait_for_change(const std::vector<const Pin*>& pins, Time deadline);

    [[nodiscard]] const Pin& pin(std::string_view name) const;
    [[nodiscard]] const Glass& glass() const { return bench_.glass; }

    /// Records the result of the statement under way. `found` is shown if it failed.
    void expect(bool passed, std::string found);
    [[nodiscard]] const Expectations& expectations() const { return expectations_; }
    void claim(const Finding& finding) { expectations_.claim(finding); }

private:
#if SC_VERSION_MAJOR < 3
    SC_HAS_PROCESS(Stage);
#endif

    virtual void perform(std::size_t statement) = 0;
    void run();
    void settle();

    const Script& script_;
    Bench bench_;
    KernelTime kernel_;
    std::size_t statement_ = 0;
    Expectations expectations_;
};

} // namespace lcdsim::tb
