#pragma once

#include <lcdsim/ht1621/frame.hpp>

#include <array>
#include <random>

/// Seeded frames of every kind, with the commands that start things more likely than those that stop them.
class RandomTraffic {
public:
    explicit RandomTraffic(unsigned seed) : random_{seed} {}

    unsigned below(unsigned limit) { return static_cast<unsigned>(random_() % limit); }

    lcdsim::ht1621::Frame frame() {
        using lcdsim::ht1621::Command;
        using lcdsim::ht1621::Frame;
        static constexpr std::array likely{Command::sys_en,   Command::lcd_on,   Command::tone_on,  Command::irq_en,
                                           Command::timer_en, Command::wdt_en,   Command::clr_wdt,  Command::f128,
                                           Command::rc_256k,  Command::xtal_32k, Command::ext_256k, Command::sys_dis};
        const auto nibble = [&] { return static_cast<std::uint8_t>(below(16)); };
        switch (below(8)) {
        case 0: return Frame::write(below(40), {nibble(), nibble(), nibble()});
        case 1: return Frame::read(below(40), 2);
        case 2: return Frame::read_modify_write(below(40), {nibble()});
        case 3: return Frame{}.bits(random_(), below(24));
        case 4: return Frame::commands({}).bits(below(512), 9);
        default: return Frame::commands({likely[below(likely.size())], likely[below(likely.size())]});
        }
    }

private:
    std::mt19937 random_;
};
