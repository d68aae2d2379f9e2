// The half of Chip that answers the serial bus: one handler for each edge.
#include <lcdsim/ht1621/chip.hpp>

#include <algorithm>
#include <utility>

namespace lcdsim::ht1621 {

bool Chip::set_inputs(Time now, Inputs inputs) {
    disturbed_ = false;
    if (now < now_ || now >= appointment_) {
        pass(now);
    }
    now_ = now;
    const Inputs before = std::exchange(inputs_, inputs);
    if (now == Time{}) {
        return disturbed_;
    }
    if (inputs.data != before.data) {
        timing_.data_changed(now, findings_);
    }
    if (before.cs_n && !inputs.cs_n) {
        cs_fell();
    }
    if (inputs.wr_n != before.wr_n) {
        wr_edge(inputs.wr_n);
    }
    if (inputs.rd_n != before.rd_n) {
        rd_edge(inputs.rd_n);
    }
    if (!before.cs_n && inputs.cs_n) {
        cs_rose();
    }
    if (data_pin_.out().enabled) {
        watch_contention(now);
    }
    return disturbed_;
}

void Chip::cs_fell() {
    if (!powered()) {
        findings_.raise(Rule::supply_unpowered, now_, "CS fell with VDD at {:g} V, so the frame is lost", supply().vdd);
        return;
    }
    report({Event::Kind::frame_start, now_});
    supply_.frame_started(now_, findings_);
    timing_.cs_fell(now_, findings_);
    serial_.select();
}

void Chip::cs_rose() {
    timing_.cs_rose(now_, findings_);
    if (serial_.selected()) {
        release_data();
        UsageChecker::frame_ended(now_, serial_, findings_);
        end_frame();
    }
}

void Chip::end_frame() {
    report({Event::Kind::frame_end, now_, serial_.pending_bits(), 0, std::nullopt, std::exchange(frame_clocks_, 0),
            std::exchange(frame_bits_, 0)});
    serial_.deselect();
}

inline void Chip::wr_edge(bool rising) {
    if (!serial_.selected()) {
        if (rising && !inputs_.cs_n && powered()) {
            findings_.raise(Rule::protocol_cs_low_at_start, now_,
                            "CS has been low from the start, so WR is ignored until CS rises");
        }
        return;
    }
    timing_.wr_edge(now_, rising, findings_);
    if (!rising) {
        release_data();
        return;
    }
    ++frame_clocks_;
    frame_bits_ = frame_bits_ << 1U | (inputs_.data ? 1U : 0U);
    if (const auto field = serial_.shift_in(inputs_.data); field.kind != SerialInterface::Field::Kind::nothing) {
        take(field);
    }
}

void Chip::rd_edge(bool rising) {
    if (!serial_.in_data_phase()) {
        return;
    }
    if (!package_->rd) {
        usage_.unbonded(now_, "RD", "a read", findings_);
        return;
    }
    timing_.rd_edge(now_, rising, findings_);
    if (!rising) {
        send_bit();
    }
}

void Chip::take(SerialInterface::Field field) {
    using Kind = SerialInterface::Field::Kind;
    switch (field.kind) {
    case Kind::mode_id:
        report({Event::Kind::mode_id, now_, field.value});
        UsageChecker::mode_id(now_, field.value, findings_);
        break;
    case Kind::address: report({Event::Kind::address, now_, field.value, field.address}); break;
    case Kind::command: execute(field.value); break;
    case Kind::nibble: {
        const unsigned cell = cell_of(field.address);
        const Event write{Event::Kind::write, now_, field.value, field.address, ram_.known(cell)};
        if (cell < Ram::size) {
            ram_.write(cell, field.value);
            disturbed_ |= std::exchange(drive_.pattern[cell], field.value) != field.value;
        }
        report_access(write);
        break;
    }
    default:
        findings_.raise(Rule::protocol_wr_in_read, now_,
                        "WR was clocked after the address of a read, and does nothing: clock RD to read, or look for "
                        "an extra WR edge that turned the ID into 110");
        break;
    }
}

void Chip::execute(std::uint8_t bits) {
    run_clocks_to(now_);
    usage_.command(now_, bits, settings_, findings_);
    const Command command = decode(bits);
    if (command == Command::clr_timer || command == Command::clr_wdt) {
        time_base_.clear();
    }
    if (command == Command::clr_wdt) {
        watchdog_.clear();
    }
    if (command != Command::sys_dis || !clock_.ignores_sys_dis()) {
        settings_.apply(command);
    }
    settle();
    report({Event::Kind::command, now_, bits});
}

void Chip::send_bit() {
    const auto request = serial_.shift_out();
    const unsigned cell = cell_of(request.address);
    const std::uint8_t nibble = cell < Ram::size ? ram_.nibbles()[cell] : 0xF;
    data_pin_.send((nibble >> request.bit & 1U) != 0, now_ + config_.read_delay.value_or(supply_.column().read_delay));
    appointment_ = std::min(appointment_, data_pin_.next_change());
    disturbed_ = true;
    if (request.skipped_write) {
        findings_.raise(Rule::protocol_read_without_write, now_,
                        "under ID 101, a second read with no write is assumed to move to the next address");
    }
    if (request.bit == 3) {
        report_access({Event::Kind::read, now_, nibble, request.address, ram_.known(cell)});
    }
}

void Chip::release_data() {
    if (data_pin_.busy()) {
        data_pin_.release();
        run_clocks_to(now_);
        settle();
    }
}

// A clash that ends at the instant it began is only the order in which two drivers handed over.
void Chip::watch_contention(Time now) {
    const DataOut out = data_pin_.out();
    if (out.enabled && inputs_.data_driven && inputs_.data != out.level) {
        contention_since_ = std::min(contention_since_, now);
    } else if (const Time since = std::exchange(contention_since_, never); since < now) {
        findings_.raise(Rule::protocol_contention, since,
                        "host and chip drove DATA against each other for {}: release DATA before RD falls",
                        to_text(now - since));
    }
}

void Chip::flag_unknown_level(Time now, std::string_view pin) {
    if (serial_.selected()) {
        findings_.raise(Rule::protocol_unknown_level, now, "{} is x during a frame; its last known level is used", pin);
    }
}

void Chip::flag_unbonded_pin(Time now, std::string_view pin) {
    usage_.unbonded(now, pin, "the board", findings_);
}

void Chip::report_access(const Event& access) {
    const bool oscillator_on = settings_.system_enabled || settings_.source == ClockSource::external;
    usage_.ram_access(access, serial_.just_wrapped(), oscillator_on, findings_);
    report(access);
}

void Chip::report(const Event& event) const {
    if (on_event_) {
        on_event_(event);
    }
}

unsigned Chip::cell_of(unsigned address) const {
    return config_.alias_upper_addresses ? address % Ram::size : address;
}

} // namespace lcdsim::ht1621
