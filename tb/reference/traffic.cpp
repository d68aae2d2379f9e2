#include "reference/traffic.hpp"

#include <array>
#include <utility>

namespace lcdsim::reference {

using namespace std::chrono_literals;
using ht1621::Command;
using ht1621::Osci;

namespace {

constexpr unsigned command_id = 0b100;
constexpr unsigned write_id = 0b101;
constexpr unsigned read_id = 0b110;

} // namespace

// Any 25 seeds in a row pair each part with each fitting.
Traffic::Traffic(std::uint32_t seed) : random_{seed} {
    ht1621::Config& board = setup_.board;
    board.part = std::array{"ht1621", "ht1621-r3", "tm1621", "jsm1621", "gn1621"}[seed % 5];
    board.osci = static_cast<Osci>(seed / 5 % fitting_names.size());
    board.supply.vdd = one_of({3.0, 4.5, 5.0});
    board.supply.vlcd = one_of<std::optional<Volts>>({std::nullopt, 2.5});
    board.rc = one_in(2) ? ht1621::nominal_256k : Frequency::from_millihertz(192'000'000 + below(128'000'000));
    if (board.osci == Osci::generator || board.osci == Osci::pin) {
        board.osci_frequency = Frequency::from_hertz(one_of({256'000U, 32'768U, 100'003U}));
    }
    board.crystal_startup = one_of<Time>({0s, 0s, 10us, 3ms});
    board.read_delay = one_of<std::optional<Time>>({std::nullopt, std::nullopt, 0s, 4us});
    board.alias_upper_addresses = one_in(4);

    setup_.gn_divisor = board.part == "gn1621";
    setup_.interest = {!one_in(3), one_in(2), !one_in(3)};
    setup_.first_inputs = pins_ = {one_in(2), one_in(2), one_in(2), one_in(2)};
}

void Traffic::run(Lockstep& chips, std::uint64_t cycles) {
    chips_ = &chips;
    after_power_on();
    wake_up();
    while (chips.cycles() < cycles) {
        act();
    }
}

void Traffic::act() {
    const unsigned percent = below(100);
    if (percent < 40) {
        random_commands();
    } else if (percent < 60) {
        access_ram();
    } else if (percent < 68) {
        noise();
    } else if (percent < 74) {
        wake_up();
    } else if (percent < 97) {
        chips_->wait(some_time());
    } else if (percent < 98) {
        interrupt_generator();
    } else if (one_in(4)) {
        one_in(2) ? starve_watchdog() : cycle_power();
    }
}

// RAM powers up with junk, which two models need not agree on, so it is filled before anything can show it.
void Traffic::after_power_on() {
    if (!pins_.cs_n) {
        put(command_id, 3);
        put_command(code(Command::sys_en));
        put_command(code(Command::lcd_on));
        close_frame();
    }
    open_frame(write_id);
    put(0, 6);
    for (unsigned address = 0; address < 32; ++address) {
        put(below(16), 4);
    }
    close_frame();
}

// Left to chance, the outputs would be switched off most of the time.
void Traffic::wake_up() {
    send({one_of({Command::rc_256k, Command::xtal_32k, Command::ext_256k}), Command::sys_en, Command::lcd_on,
          one_of({Command::tone_on, Command::tone_off}), one_of({Command::f128, Command::f128, Command::f64}),
          one_of({Command::timer_en, Command::wdt_en}), Command::irq_en});
}

void Traffic::random_commands() {
    open_frame(command_id);
    for (unsigned left = 1 + below(4); left > 0; --left) {
        put_command(below(one_of({0x10U, 0x30U, 0x100U}))); // The low codes each do something different.
    }
    if (one_in(6)) {
        const unsigned cut_after = 1 + below(8);
        put(below(0x10) >> (8 - cut_after), cut_after);
    }
    close_frame();
}

void Traffic::starve_watchdog() {
    const unsigned rate = below(8);
    send({one_of({Command::rc_256k, Command::xtal_32k, Command::xtal_32k, Command::ext_256k}), Command::sys_en,
          static_cast<Command>(code(Command::f1) + rate), Command::clr_wdt, Command::wdt_en, Command::irq_en});
    chips_->wait(Time{5500ms} / (1U << rate)); // F1 takes 5.46 s on the slowest RC oscillator.
}

void Traffic::access_ram() {
    open_frame(one_of({write_id, write_id, read_id}));
    put(one_in(3) ? one_of({30U, 31U, 62U, 63U}) : below(64), 6);
    for (unsigned left = below(8); left > 0; --left) {
        const unsigned bits = one_in(5) ? 1 + below(3) : 4;
        one_in(2) ? put(below(16), bits) : get(bits);
    }
    close_frame();
}

// Any ID, and then any levels at all.
void Traffic::noise() {
    open_frame(below(8));
    const unsigned address_bits = below(7);
    put(below(64), address_bits);
    for (unsigned left = below(60); left > 0; --left) {
        flush();
        pins_ = {one_in(30), one_in(2), one_in(2), one_in(2)};
    }
    close_frame();
}

void Traffic::cycle_power() {
    if (one_in(2)) {
        open_frame(read_id);
        put(below(64), 6);
        get(below(3));
        flush();
    }
    pause();
    chips_->set_power(false);
    if (one_in(2)) {
        random_commands();
    }
    chips_->wait(some_time());
    chips_->set_power(true);
    after_power_on();
}

void Traffic::interrupt_generator() {
    if (setup_.board.osci == Osci::pin) {
        chips_->set_generator(false);
        chips_->wait(one_of<Time>({1ms, 9990us, 15ms}));
        one_in(2) ? random_commands() : send({Command::sys_dis});
        chips_->set_generator(true);
    }
}

void Traffic::send(std::initializer_list<Command> commands) {
    open_frame(command_id);
    for (const Command command : commands) {
        put_command(code(command));
    }
    close_frame();
}

void Traffic::open_frame(unsigned id) {
    pins_.wr_n = one_in(2);
    pins_.rd_n = !one_in(4);
    flush();
    pins_.cs_n = false;
    put(id, 3);
}

void Traffic::close_frame() {
    maybe_flush();
    pins_.cs_n = true;
    flush();
}

void Traffic::put_command(unsigned code) {
    put(code << 1U | below(2), 9);
    ninth_bit_ = true;
}

// Leaves the last rising edge unflushed, so that it can share an instant with what follows.
void Traffic::put(unsigned value, unsigned bits) {
    while (bits-- > 0) {
        if (pins_.wr_n) {
            flush();
            pins_.wr_n = false;
            flush();
        }
        pins_.data = (value >> bits & 1U) != 0;
        maybe_flush();
        pins_.wr_n = true;
    }
}

void Traffic::get(unsigned bits) {
    for (; bits > 0; --bits) {
        pins_.rd_n = true;
        flush();
        pins_.rd_n = false;
        flush();
    }
    pins_.rd_n = !one_in(4);
}

void Traffic::flush() {
    pause();
    chips_->set_inputs(pins_);
}

void Traffic::maybe_flush() {
    if (!one_in(4)) {
        flush();
    }
}

void Traffic::pause() {
    const bool ends_command = std::exchange(ninth_bit_, false);
    if (ends_command && one_in(6) && chips_->wait_for_output_change(600)) {
        return;
    }
    if (one_in(ends_command ? 3 : 30) && chips_->wait_for_edge()) {
        return;
    }
    // Round figures, so that some changes coincide with the end of the read delay.
    chips_->wait(one_in(2000) ? some_time() : Time{250ns} * (1 + below(12)));
}

// Up to 65 ms, with every order of magnitude as likely as the next.
Time Traffic::some_time() {
    return 1ns + Time{1ns} * below(1000U << below(17));
}

} // namespace lcdsim::reference
