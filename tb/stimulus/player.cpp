#include "stimulus/player.hpp"

#include <utility>

namespace lcdsim::tb {

Player::Player(const sc_core::sc_module_name& name, Capture& capture, Bus& bus, Ht1621& chip,
               std::function<void(Time)> before)
    : sc_module{name}, capture_{capture}, bus_{bus}, chip_{chip}, before_{std::move(before)} {
    capture_.next(sample_);
    chip.on_event([this](const ht1621::Event& event) {
        if (event.kind == ht1621::Event::Kind::read) {
            read_ = event;
        } else if (event.kind == ht1621::Event::Kind::frame_start) {
            read_.reset();
        }
    });
    SC_METHOD(play);
}

void Player::play() {
    drive(sample_.cs, bus_.cs_n, "CS");
    drive(sample_.wr, bus_.wr_n, "WR");
    drive(sample_.rd, bus_.rd_n, "RD");
    drive_data();
    if (previous_.rd == Level::low && sample_.rd != Level::low) {
        compare_read_data();
    }

    previous_ = sample_;
    if (capture_.next(sample_)) {
        before_(sample_.at);
        next_trigger(kernel_.until(sample_.at));
    } else {
        sc_core::sc_pause();
    }
}

void Player::drive(Level level, sc_core::sc_signal<bool>& wire, std::string_view pin) {
    if (level == Level::unknown) {
        chip_.flag_unknown_level(pin);
    } else if (wire.read() != (level != Level::low)) {
        wire.write(level != Level::low);
    }
}

void Player::drive_data() {
    const bool floating = sample_.data == Level::floating;
    records_release_ |= floating;
    released_ = floating || (released_ && sample_.wr != Level::low && sample_.cs == Level::low);
    const bool clash = sample_.data == Level::unknown && bus_.chip_oe.read();
    if (clash) {
        bus_.host_data.write(!bus_.chip_data.read());
    } else {
        drive(sample_.data, bus_.host_data, "DATA");
    }
    if (const bool host_drives = clash || (records_release_ && !released_); host_drives != bus_.host_oe.read()) {
        bus_.host_oe.write(host_drives);
    }
}

void Player::compare_read_data() {
    const bool from_chip = !bus_.host_oe.read() && (previous_.data == Level::low || previous_.data == Level::high);
    recorded_bits_ = from_chip ? recorded_bits_ + 1 : 0;
    recorded_nibble_ = recorded_nibble_ >> 1U | (previous_.data == Level::high ? 8U : 0U);
    const std::optional<ht1621::Event> read = std::exchange(read_, std::nullopt);
    if (read && read->stored && recorded_bits_ >= 4 && recorded_nibble_ != *read->stored) {
        findings_.raise(Rule::capture_read_mismatch, sample_.at,
                        "address {} reads {:X} in the capture and {:X} in the model: the chip missed a write, or the "
                        "host did not release DATA",
                        read->address, recorded_nibble_, *read->stored);
    }
}

} // namespace lcdsim::tb
