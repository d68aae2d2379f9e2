#include "reference/verilog_chip.hpp"

#include <Vht1621.h>

#include <algorithm>

namespace lcdsim::reference {

using namespace std::chrono_literals;
using ht1621::Osci;

void VerilogChip::Oscillator::enable(bool on, Time from) {
    if (!on) {
        next_ = never;
    } else if (next_ == never) {
        start_ = from;
        edges_ = 0;
        schedule();
    }
}

bool VerilogChip::Oscillator::fires(Time now) {
    if (now != next_) {
        return false;
    }
    schedule();
    return true;
}

// Edge k is k periods after the start, rounded up to a femtosecond.
void VerilogChip::Oscillator::schedule() {
    ++edges_;
    next_ = start_ + (edges_ * Time{1000s} + Time{millihertz_ - 1}) / millihertz_;
}

VerilogChip::VerilogChip(const ht1621::Config& board, bool gn_divisor)
    : board_{board}, rtl_{std::make_unique<Vht1621>()}, rc_{board.rc}, generator_{board.osci_frequency} {
    rtl_->gn_divisor = gn_divisor;
    rtl_->alias_addresses = board.alias_upper_addresses;
    rtl_->osci_crystal = board.osci == Osci::crystal || board.osci == Osci::as_selected;
    rtl_->osci_generator = board.osci == Osci::generator || board.osci == Osci::as_selected;
    rtl_->cs_n = rtl_->wr_n = rtl_->rd_n = rtl_->data_in = 1;
    rtl_->eval();
    generator_.enable(board.osci != Osci::none && board.osci != Osci::crystal, 0s);
    set_power(0s, false);
}

VerilogChip::~VerilogChip() = default;

void VerilogChip::set_power(Time now, bool on) {
    drive(rtl_->power_on_reset, !on);
    follow_enables(now);
}

// Gates have no order for changes at one instant, so they are given the one in docs/assumptions.md.
void VerilogChip::set_inputs(Time now, ht1621::Inputs inputs) {
    drive(rtl_->data_in, inputs.data);
    drive(rtl_->cs_n, rtl_->cs_n != 0 && inputs.cs_n);
    drive(rtl_->wr_n, inputs.wr_n);

    const auto before = rtl_->read_delay_start;
    drive(rtl_->rd_n, inputs.rd_n);
    if (rtl_->read_delay_start != before) {
        read_delay_ends_ = now + board_.read_delay.value_or(board_.supply.vdd < 4.5 ? 2us : 1us);
        end_read_delay(now);
    }

    drive(rtl_->cs_n, inputs.cs_n);
    follow_enables(now);
}

void VerilogChip::set_generator(Time now, bool on) {
    generator_.enable(on, now);
}

Time VerilogChip::next_cycle() const {
    return std::min({rc_.next(), crystal_.next(), rtl_->generator_enable != 0 ? generator_.next() : never});
}

Time VerilogChip::next_step() const {
    return std::min(
        {rc_.next(), crystal_.next(), generator_.next(), read_delay_ends_, crystal_ready_at_, generator_lost_at_});
}

VerilogChip::Edges VerilogChip::step(Time now) {
    Edges edges;
    if (rc_.fires(now)) {
        pulse(rtl_->rc);
        edges.clocked = true;
    }
    if (now == crystal_ready_at_) {
        drive(rtl_->crystal_ready, true);
        crystal_ready_at_ = never;
    }
    if (crystal_.fires(now)) {
        pulse(rtl_->osci);
        edges.clocked = true;
    }
    if (now == generator_lost_at_) {
        drive(rtl_->osci_generator, false);
        generator_lost_at_ = never;
    }
    if (generator_.fires(now)) {
        if (rtl_->crystal_enable == 0) {
            pulse(rtl_->osci);
        }
        if (board_.osci == Osci::pin) {
            drive(rtl_->osci_generator, true);
            generator_lost_at_ = now + 10ms;
        }
        edges.osci = true;
        edges.clocked |= rtl_->generator_enable != 0;
    }
    end_read_delay(now);
    return edges;
}

PinLevels VerilogChip::pins() const {
    PinLevels pins;
    pins[data_enable] = rtl_->data_enable;
    pins[data] = rtl_->data_enable == 0 || rtl_->data_out != 0; // the pull-up
    pins[irq_n] = rtl_->irq_n;
    pins[bz] = rtl_->bz;
    pins[bz_n] = rtl_->bz_n;

    const Volts vlcd = board_.supply.vlcd.value_or(board_.supply.vdd);
    const Volts lower = vlcd / (rtl_->third_bias != 0 ? 3 : 2);
    const std::array<float, 4> ladder{0, static_cast<float>(lower), static_cast<float>(vlcd - lower),
                                      static_cast<float>(vlcd)};
    for (unsigned n = 0; n < max_commons; ++n) {
        pins[com0 + n] = ladder[rtl_->com >> 2 * n & 3U];
    }
    for (unsigned n = 0; n < max_segments; ++n) {
        pins[seg0 + n] = ladder[rtl_->seg >> 2 * n & 3U];
    }
    return pins;
}

void VerilogChip::drive(std::uint8_t& pin, bool level) {
    if ((pin != 0) != level) {
        pin = level;
        rtl_->eval();
    }
}

// Only rising edges matter, and a clock that is low between them cannot glitch when the source changes.
void VerilogChip::pulse(std::uint8_t& pin) {
    drive(pin, true);
    drive(pin, false);
}

void VerilogChip::follow_enables(Time now) {
    rc_.enable(rtl_->rc_enable != 0, now);
    if (rtl_->crystal_enable == 0) {
        drive(rtl_->crystal_ready, board_.crystal_startup == 0s);
        crystal_ready_at_ = never;
    } else if (crystal_.next() == never && rtl_->crystal_ready == 0) {
        crystal_ready_at_ = now + board_.crystal_startup;
    }
    crystal_.enable(rtl_->crystal_enable != 0, now + board_.crystal_startup);
}

void VerilogChip::end_read_delay(Time now) {
    if (now == read_delay_ends_) {
        pulse(rtl_->read_delay_done);
        read_delay_ends_ = never;
    }
}

} // namespace lcdsim::reference
