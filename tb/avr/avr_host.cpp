#include "avr/avr_host.hpp"

#include <algorithm>
#include <utility>

namespace lcdsim::tb::avr {
namespace {

bool change(sc_core::sc_signal<bool>& wire, bool level) {
    if (wire.read() == level) {
        return false;
    }
    wire.write(level);
    return true;
}

} // namespace

AvrHost::AvrHost(const sc_core::sc_module_name& name, const Target& target, Bus& bus, const Ht1621& chip, Time end,
                 std::function<void(double)> progress)
    : sc_module{name}, target_{target}, mcu_{target}, bus_{bus}, chip_{chip}, end_{target.clock.cycles_in(end)},
      progress_{std::move(progress)}, listens_{target.wiring.rd || target.wiring.irq} {
    SC_METHOD(step);
}

void AvrHost::step() {
    if (drive_bus() && listens_) {
        deltas_to_wait_ = 2; // One for the signals to change, and one for the chip to act on them.
    }
    if (deltas_to_wait_ > 0) {
        --deltas_to_wait_;
        next_trigger(sc_core::SC_ZERO_TIME);
        return;
    }
    if (mcu_.now() >= end_) {
        return;
    }
    if (++steps_ % 256 == 0) {
        progress_(static_cast<double>(mcu_.now()) / static_cast<double>(end_));
    }
    mcu_.run_until(listens_ ? listen() : end_);
    next_trigger(kernel_.until(target_.clock.periods(mcu_.now())));
}

/// Returns true after an edge that the chip may answer.
bool AvrHost::drive_bus() {
    const ht1621::Inputs pins = mcu_.outputs();
    change(bus_.host_data, pins.data);
    change(bus_.host_oe, pins.data_driven);
    const bool cs_moved = change(bus_.cs_n, pins.cs_n);
    const bool wr_moved = change(bus_.wr_n, pins.wr_n);
    const bool rd_moved = change(bus_.rd_n, pins.rd_n);
    return cs_moved || wr_moved || rd_moved;
}

/// Passes the chip's outputs to the MCU, and returns the first cycle at which they may differ.
Cycle AvrHost::listen() {
    const ht1621::Chip& chip = chip_.chip();
    mcu_.set_inputs(chip.data_out().level, chip.irq_n());
    const Time next = chip.next_change({target_.wiring.irq.has_value()});
    return next == never ? end_ : std::min(end_, target_.clock.cycles_in(next - Time{1}) + 1);
}

} // namespace lcdsim::tb::avr
