#pragma once

#include "support/catch.hpp"

#include <lcdsim/glass/image.hpp>
#include <lcdsim/jt6p21/chip.hpp>

#include <algorithm>
#include <random>

namespace watch_test {

using namespace lcdsim;
using namespace lcdsim::jt6p21;

inline constexpr Switches s1{true};
inline constexpr Switches s2{false, true};
inline constexpr Switches s3{false, false, true};
inline constexpr Switches s4{false, false, false, true};

constexpr Switches operator+(Switches a, Switches b) {
    return {a.s1 || b.s1, a.s2 || b.s2, a.s3 || b.s3, a.s4 || b.s4};
}

inline constexpr Time cycle = watch_crystal.periods(1);
inline constexpr Time frame = watch_crystal.periods(1024);
inline constexpr Time day = 24h;

/// A watch in the 24-hour system.
inline Config set_to(DateTime time) {
    Config config;
    config.time = time;
    config.hours_24 = true;
    return config;
}

/// A watch whose alarm rings one second from the start.
inline Config about_to_ring() {
    Config config = set_to({1, 1, 6, 29, 59});
    config.alarm = AlarmTime{6, 30};
    return config;
}

/// Just before an alarm and a chime, so that random presses meet both.
inline Config eventful() {
    Config config = set_to({2, 28, 23, 59, 56});
    config.alarm = AlarmTime{};
    config.chime = true;
    return config;
}

/// Mostly one switch or none, sometimes several, and now and then all clear.
inline Inputs random_inputs(std::mt19937& random) {
    const auto one_in = [&](unsigned n) { return random() % n == 0; };
    return {{one_in(3), one_in(6), one_in(6), one_in(7)}, !one_in(150)};
}

/// Someone who wears the watch, and knows it only by its switches, its glass and its sound.
class Wearer {
public:
    explicit Wearer(const Config& config = {}) : chip{config} {}

    Chip chip;
    Time now{};

    void wait(Time span) { chip.advance_to(now += span); }
    /// Holds just these switches from now on.
    void hold(Switches switches) { chip.set_inputs(now, {switches}); }
    /// Each press takes half a second, so what blinks is left as it was.
    void press(Switches switches, unsigned times = 1) {
        for (unsigned n = 0; n < times; ++n) {
            hold(switches);
            wait(250ms);
            hold({});
            wait(250ms);
        }
    }

    [[nodiscard]] glass::Reading look() const {
        const glass::Panel& panel = *glass::find_panel("jt6p21");
        return read(panel, image_of(panel, glass::rms_of(chip.lcd_drive())));
    }
    [[nodiscard]] std::string digits() const { return look().rows.at(0); }
    [[nodiscard]] std::string time() const { return chip.state().calendar.now().text(); }
    [[nodiscard]] bool sees(const std::string& mark) const {
        const glass::Reading seen = look();
        return mark == "COL" ? seen.rows.at(0).find(':') != std::string::npos
                             : std::count(seen.symbols.begin(), seen.symbols.end(), mark) == 1;
    }

    /// Watches a mark from the next whole second to the one after, and names what it did as the table of marks does.
    std::string mark(const std::string& name) {
        wait((1s - now % 1s) % 1s);
        std::string seen;
        for (int n = 0; n < 32; ++n, wait(frame)) {
            seen += sees(name) ? '#' : '.';
        }
        return seen == "################################"   ? "ON"
               : seen == "................................" ? "OFF"
               : seen == "########........########........" ? "0.25/0.25"
               : seen == "################................" ? "0.5/0.5"
                                                            : seen;
    }

    [[nodiscard]] bool hears() const { return chip.bd() != chip.bd_n(); }
    /// A character for the middle of each of the next sixteenths of a second.
    std::string listen(unsigned sixteenths = 16) {
        std::string heard;
        for (unsigned n = 0; n < sixteenths; ++n) {
            wait(frame);
            heard += hears() ? '#' : '.';
            wait(frame);
        }
        return heard;
    }
};

inline Wearer in_chronograph_mode(const Config& config = {}) {
    Wearer wearer{config};
    wearer.press(s3, 2);
    return wearer;
}

inline const std::string silence = "................";
inline const std::string alarm_sound = "#.#.#.#.........";

} // namespace watch_test
