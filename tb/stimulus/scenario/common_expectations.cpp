#include "stimulus/scenario/common_expectations.hpp"

#include "stimulus/input_error.hpp"
#include "stimulus/quantity.hpp"
#include "stimulus/scenario/stage.hpp"
#include "stimulus/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

namespace lcdsim::tb {
namespace {

using Check = std::function<void(Stage&)>;

double seconds_in(std::string_view text) {
    return to_seconds(parse_duration(text));
}

double hertz_in(std::string_view text) {
    return parse_frequency(text).hertz();
}

Time from_seconds(double seconds) {
    return Time{static_cast<Int128>(seconds * 1e15)};
}

std::string take_pin(Words& words, Needs& needs) {
    std::string name = words.keyword("a pin");
    if (needs.logic_pins.count(name) + needs.analog_pins.count(name) == 0) {
        throw InputError{fmt::format("there is no pin {}: choose from {}", quote(name), needs.pin_list)};
    }
    needs.used_pins.insert(name);
    return name;
}

bool is_at(const Pin& pin, double level) {
    constexpr Volts half_a_printed_digit = 0.005;
    return std::abs(pin.read() - level) < half_a_printed_digit;
}

std::string state_of(const Pin& pin) {
    return !pin.analog && pin.read() == Pin::clash
               ? fmt::format("{} is x", pin.name)
               : fmt::format("{} is {:.4g}{}", pin.name, pin.read(), pin.analog ? " V" : "");
}

/// Waits until the pin is, or is no longer, at that level. Returns false if the deadline comes first.
bool await(Stage& stage, const Pin& pin, double level, bool at_level, Time deadline) {
    while (is_at(pin, level) != at_level) {
        if (!stage.wait_for_change({&pin}, deadline)) {
            return false;
        }
    }
    return true;
}

Check parse_pin(Words& words, Needs& needs) {
    const std::string name = take_pin(words, needs);
    const std::string text = words.quantity("a level");
    const double level =
        needs.analog_pins.count(name) != 0 ? parse_volts(text) : static_cast<double>(parse_number(text, 1, "a level"));
    if (words.accept("after")) {
        const Target delay{seconds_in(words.quantity("a duration")), words, seconds_in};
        return [=](Stage& stage) {
            const Pin& pin = stage.pin(name);
            const Time start = stage.now();
            const bool came = await(stage, pin, level, true, start + from_seconds(2 * delay.value + delay.tolerance));
            const Time took = stage.now() - start;
            stage.expect(came && delay.met_by(to_seconds(took)),
                         fmt::format("{} after {}", state_of(pin), to_text(took)));
        };
    }
    const Time span = words.accept("for") ? parse_duration(words.quantity("a duration")) : Time{};
    return [=](Stage& stage) {
        const Pin& pin = stage.pin(name);
        const Time start = stage.now();
        const bool left = await(stage, pin, level, false, start + span);
        stage.expect(!left, state_of(pin) + (stage.now() > start ? " after " + to_text(stage.now() - start) : ""));
        stage.pass(std::max(Time{}, start + span - stage.now()));
    };
}

/// From one arrival at 0 to the next: a falling edge, or the start of a common's slot.
std::optional<Time> measure_period(Stage& stage, const Pin& pin, Time expected) {
    const Time deadline = stage.now() + 4 * expected;
    const auto falls = [&] { return await(stage, pin, 0, false, deadline) && await(stage, pin, 0, true, deadline); };
    if (!falls()) {
        return std::nullopt;
    }
    const Time first = stage.now();
    return falls() ? std::optional{stage.now() - first} : std::nullopt;
}

Check parse_period(Words& words, Needs& needs, bool as_frequency) {
    const std::string name = take_pin(words, needs);
    const auto parse = as_frequency ? hertz_in : seconds_in;
    const Target target{parse(words.quantity(as_frequency ? "a frequency" : "a duration")), words, parse};
    return [=](Stage& stage) {
        const Time expected = from_seconds(as_frequency ? 1 / target.value : target.value);
        const std::optional<Time> period = measure_period(stage, stage.pin(name), expected);
        if (!period) {
            stage.expect(false, fmt::format("{} did not fall twice in {}", name, to_text(4 * expected)));
            return;
        }
        const double seconds = to_seconds(*period);
        stage.expect(target.met_by(as_frequency ? 1 / seconds : seconds),
                     fmt::format("the period is {}, or {:.7g} Hz", to_text(*period), 1 / seconds));
    };
}

Check parse_rms(Words& words, Needs& needs) {
    const std::string first = take_pin(words, needs);
    const std::string second = take_pin(words, needs);
    if (needs.analog_pins.count(first) == 0 || needs.analog_pins.count(second) == 0) {
        throw InputError{"rms is measured between a SEG pin and a COM pin"};
    }
    const Target target{parse_volts(words.quantity("a voltage")), words, parse_volts};
    return [=](Stage& stage) {
        const Pin& a = stage.pin(first);
        const Pin& b = stage.pin(second);
        const Time frame = stage.glass().drive->read().frame;
        const Time end = stage.now() + frame;
        double mean = 0;
        double mean_square = 0;
        for (Time from = stage.now(); from < end; from = stage.now()) {
            const Volts across = a.read() - b.read();
            stage.wait_for_change({&a, &b}, end);
            const double share = to_seconds(stage.now() - from) / to_seconds(frame);
            mean += across * share;
            mean_square += across * across * share;
        }
        constexpr Volts no_dc = 1e-4;
        stage.expect(target.met_by(std::sqrt(mean_square)) && std::abs(mean) < no_dc,
                     fmt::format("the RMS is {:.4f} V and the mean {:.4f} V", std::sqrt(mean_square), mean));
    };
}

Check parse_display(Words& words, Needs& needs) {
    if (words.accept("nothing")) {
        return [](Stage& stage) {
            const glass::Image& image = stage.glass().image();
            stage.expect(image.blank(), fmt::format("{} segments are visible", image.lit().count()));
        };
    }
    needs.panel = true;
    std::vector<std::string> rows;
    do {
        rows.push_back(words.take("the text of each row, in quotes"));
    } while (!words.done());
    return [=](Stage& stage) {
        const std::vector<std::string> shown = stage.glass().reading().rows;
        const auto same = [](const std::string& wanted, const std::string& row) {
            return wanted == row || wanted == trim(row);
        };
        stage.expect(std::equal(rows.begin(), rows.end(), shown.begin(), shown.end(), same),
                     fmt::format("the display shows \"{}\"", fmt::join(shown, "\" \"")));
    };
}

Check parse_symbol(Words& words, Needs& needs) {
    needs.panel = true;
    const std::string name = words.take("a symbol");
    const bool on = words.accept("on");
    if (!on && !words.accept("off")) {
        throw InputError{"expected on or off after the symbol"};
    }
    return [=](Stage& stage) {
        const std::vector<glass::Symbol>& symbols = stage.glass().panel().symbols;
        const auto named = [&](auto fold) {
            return std::find_if(symbols.begin(), symbols.end(),
                                [&](const auto& s) { return fold(s.name) == fold(name); });
        };
        auto symbol = named([](const std::string& text) { return text; });
        symbol = symbol != symbols.end() ? symbol : named(lower_case);
        if (symbol == symbols.end()) {
            throw InputError{fmt::format("the panel has no symbol {}", quote(name))};
        }
        stage.expect(stage.glass().image().lit()[symbol->cell.index()] == on, on ? "it is off" : "it is on");
    };
}

} // namespace

Target::Target(double expected, Words& words, double (*parse_absolute)(std::string_view))
    : value{expected}, tolerance{expected / 1000} {
    if (words.accept("within")) {
        const std::string text = words.quantity("a tolerance");
        tolerance = ends_with(text, "%") ? expected * parse_amount(text, "%", "0.5%") / 100 : parse_absolute(text);
    }
}

bool Target::met_by(double measured) const {
    // Edges are rounded to the simulation's resolution, so even "within 0%" needs a little room.
    return std::abs(measured - value) <= tolerance + value * 1e-8;
}

std::function<void(Stage&)> parse_common_expectation(Words& words, Needs& needs) {
    if (words.accept("pin")) {
        return parse_pin(words, needs);
    }
    if (const bool frequency = words.accept("frequency"); frequency || words.accept("period")) {
        return parse_period(words, needs, frequency);
    }
    if (words.accept("rms")) {
        return parse_rms(words, needs);
    }
    if (words.accept("display")) {
        return parse_display(words, needs);
    }
    return words.accept("symbol") ? parse_symbol(words, needs) : Check{};
}

} // namespace lcdsim::tb
