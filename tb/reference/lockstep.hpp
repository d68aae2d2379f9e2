#pragma once

#include "reference/coverage.hpp"
#include "reference/verilog_chip.hpp"

#include <deque>
#include <stdexcept>

namespace lcdsim::reference {

/// Says when, on which pin, and after what traffic.
struct Disagreement : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Three chips on one bus: the Verilog, the model advanced on every cycle, and the model skipping ahead. Their pins are
/// compared after every oscillator edge and every input change, and a difference throws Disagreement.
class Lockstep {
public:
    struct Setup {
        ht1621::Config board;
        ht1621::Inputs first_inputs;
        ht1621::Interest interest; ///< What the skipping model wakes for, and so which of its pins are compared.
        bool gn_divisor = false;   ///< The Verilog's strap.
    };

    Lockstep(const Setup& setup, Coverage& coverage);
    Lockstep(const Lockstep&) = delete;

    void set_inputs(ht1621::Inputs inputs);
    void set_power(bool on);
    void set_generator(bool on);

    void wait(Time span);
    /// Each stops exactly on an edge of the selected oscillator, and returns false if that is not running.
    bool wait_for_edge();
    bool wait_for_output_change(unsigned most_cycles);

    [[nodiscard]] std::uint64_t cycles() const { return cycles_; }

private:
    void step();
    void wake_skipping();
    void compare();
    [[noreturn]] void fail(unsigned pin, float level, std::string_view model) const;
    void count(const ht1621::Event& event);
    void remember(std::string what);

    Setup setup_;
    Coverage& coverage_;
    Time now_{};
    std::uint64_t cycles_ = 0;

    VerilogChip verilog_;
    PinLevels expected_{};
    ht1621::Chip stepping_;
    ht1621::Chip skipping_;
    PinLevels skipping_pins_{}; ///< As of its last wake-up.
    Time wake_at_ = never;

    Time last_edge_ = never;
    bool edge_moved_a_pin_ = false;
    std::deque<std::pair<Time, std::string>> recent_;
};

} // namespace lcdsim::reference
