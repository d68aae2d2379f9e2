// Any sequence of pin and supply changes, into two chips. One is advanced at every change and one only when it asks
// to be. They must agree, and an output may change only when the chip said that it could.
#include <lcdsim/ht1621/chip.hpp>
#include <lcdsim/ht1621/frame.hpp>

#include <cstdlib>
#include <tuple>

namespace {

using namespace lcdsim;
using namespace lcdsim::ht1621;

auto outputs(const Chip& chip) {
    return std::tuple{chip.irq_n(),          chip.bz(),        chip.bz_n(),     chip.data_out().enabled,
                      chip.data_out().level, chip.lcd_drive(), chip.lcd_phase()};
}

class Pair {
public:
    explicit Pair(const Config& config) : eager_{config}, lazy_{config} { refresh(); }

    void wait(Time span) {
        now_ += span;
        eager_.advance_to(now_);
        if (now_ >= wake_) {
            refresh();
        }
        check();
    }

    void set_inputs(Inputs inputs) {
        eager_.set_inputs(now_, inputs);
        eager_.advance_to(now_);
        if (lazy_.set_inputs(now_, inputs)) {
            refresh();
        }
        check();
    }

    template <class Change>
    void change_both(Change change) {
        change(eager_, now_);
        change(lazy_, now_);
        refresh();
    }

private:
    void refresh() {
        lazy_.advance_to(now_);
        held_ = outputs(lazy_);
        wake_ = lazy_.next_change({true, true, true});
    }

    void check() const {
        if (outputs(eager_) != held_ || wake_ <= now_ ||
            eager_.findings().all().size() != lazy_.findings().all().size()) {
            std::abort();
        }
    }

    Chip eager_;
    Chip lazy_;
    Time now_{};
    Time wake_{};
    decltype(outputs(eager_)) held_;
};

Config config_from(unsigned first, unsigned second) {
    const Part& part = parts()[first % parts().size()];
    Config config;
    config.part = part.name;
    config.package = part.packages[first / 8 % part.packages.size()].name;
    config.osci = static_cast<Osci>(second % 5);
    config.crystal_startup = std::chrono::microseconds{second & 0x10U};
    config.warm = (second & 0x20U) != 0;
    config.alias_upper_addresses = (second & 0x40U) != 0;
    if ((second & 0x80U) != 0) {
        config.read_delay = Time{};
    }
    return config;
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size < 2) {
        return 0;
    }
    Pair chips{config_from(data[0], data[1])};
    const auto send = [&](const Frame& frame) {
        Time at = -std::chrono::microseconds{1};
        for (const BusStep& step : waveform(frame, {})) {
            chips.wait(step.at - at);
            chips.set_inputs(step.pins);
            at = step.at;
        }
    };
    for (std::size_t n = 2; n + 1 < size; n += 2) {
        const unsigned value = data[n + 1];
        switch (data[n] % 8) {
        case 0: chips.wait(Time{Int128{value} << (data[n] / 8 * 2)}); break;
        case 1: chips.change_both([](Chip& chip, Time now) { chip.osci_edge(now); }); break;
        case 2: chips.change_both([&](Chip& chip, Time now) { chip.set_supply(now, {value / 40.0}); }); break;
        case 3: send(Frame::commands({}).bits(value << 1U, 9)); break;
        case 4: send(Frame::read_modify_write(value % 64, {static_cast<std::uint8_t>(data[n] / 16)})); break;
        default:
            chips.wait(std::chrono::nanoseconds{data[n] / 8 * 250});
            chips.set_inputs(
                {(value & 0xE1U) == 1, (value & 2U) != 0, (value & 4U) != 0, (value & 8U) != 0, (value & 16U) != 0});
        }
    }
    return 0;
}
