#include "support/random_traffic.hpp"
#include "support/rig.hpp"

using namespace lcdsim;
using namespace lcdsim::ht1621;

namespace {

constexpr Time rc_period = Picoseconds{3'906'250};

std::vector<std::uint32_t> state_of(const Chip& chip) {
    std::vector<Probe> probes;
    chip.probe(probes);
    std::vector<std::uint32_t> state;
    std::transform(probes.begin(), probes.end(), std::back_inserter(state), [](const Probe& p) { return p.value; });
    return state;
}

auto pins_of(const Chip& chip) {
    return std::tuple{chip.irq_n(), chip.bz(), chip.bz_n(), chip.lcd_phase().common, chip.lcd_phase().second_half};
}

} // namespace

TEST_CASE("the watchdog times out on the exact oscillator edge") {
    Rig rig;
    rig.command({Command::f1, Command::clr_wdt, Command::wdt_en, Command::irq_en});
    const Time started = rig.command({Command::sys_en});
    // 8 in the prescaler, 128 for F1, 256 in the time base and 4 in the watchdog.
    const Time due = started + 8 * 128 * 256 * 4 * rc_period;
    CHECK(rig.chip.next_change({true}) == due);
    rig.chip.advance_to(due - Time{1});
    CHECK(rig.chip.irq_n());
    rig.chip.advance_to(due);
    CHECK_FALSE(rig.chip.irq_n());
    CHECK(rig.chip.next_change({true}) == never);
}

TEST_CASE("a clear also clears the divider") {
    const Command clear = GENERATE(Command::clr_timer, Command::clr_wdt);
    Rig rig;
    rig.command({Command::f1, Command::timer_en, Command::irq_en, Command::sys_en});
    rig.wait(3ms);
    const Time cleared = rig.command({clear});
    const Time until_low = rig.chip.next_change({true}) - cleared;
    CHECK(until_low <= Time{512ms});
    CHECK(until_low > Time{512ms} - 8 * rc_period);
}

TEST_CASE("TIMER DIS leaves the counter running and WDT DIS and SYS DIS hold it") {
    const auto [pause, resume, keeps_counting] =
        GENERATE(table<Command, Command, bool>({{Command::timer_dis, Command::timer_en, true},
                                                {Command::wdt_dis, Command::timer_en, false},
                                                {Command::sys_dis, Command::sys_en, false}}));
    Rig rig;
    rig.command({Command::f1, Command::timer_en, Command::irq_en, Command::sys_en});
    rig.wait(100ms);
    rig.command({pause});
    rig.wait(200ms);
    rig.command({resume});
    CHECK(to_seconds(rig.chip.next_change({true}) - rig.now) == Approx(keeps_counting ? 0.212 : 0.412).margin(0.0005));
}

TEST_CASE("TIMER DIS does not take the watchdog off IRQ") {
    Rig rig;
    rig.command({Command::sys_en, Command::wdt_en, Command::irq_en, Command::timer_dis});
    rig.wait(33ms);
    CHECK_FALSE(rig.chip.irq_n());
}

TEST_CASE("EXT 256K runs without SYS EN and not from a crystal") {
    Config config;
    config.osci = GENERATE(Osci::as_selected, Osci::generator, Osci::crystal, Osci::none);
    const bool fed = config.osci == Osci::as_selected || config.osci == Osci::generator;
    Rig rig{config};
    rig.command({Command::ext_256k});
    CHECK(rig.chip.clock_running() == fed);
    CHECK(rig.count(Rule::clock_missing) == (fed ? 0 : 1));
    CHECK(rig.count(Rule::clock_ext_without_sys_en) == 1);
    rig.command({Command::rc_256k});
    CHECK_FALSE(rig.chip.clock_running());
}

TEST_CASE("a generator on OSCI keeps its phase and counts only from when it is selected") {
    Rig rig;
    rig.command({Command::clr_wdt, Command::wdt_en, Command::irq_en});
    rig.wait(1s);
    const Time selected = rig.command({Command::ext_256k});
    rig.wait(1ms);
    CHECK(rig.chip.next_change({true}) == (selected / rc_period + Int128{8} * 256 * 4) * rc_period);
}

TEST_CASE("a power cut clears every counter") {
    Rig rig;
    rig.command({Command::f64, Command::wdt_en, Command::lcd_on, Command::sys_en});
    rig.wait(Time{100ms} + 11 * rc_period);
    rig.chip.set_supply(rig.now, {0});
    rig.chip.set_supply(rig.now + 1s, {5});
    CHECK(state_of(rig.chip) == state_of(Chip{}));
}

TEST_CASE("SYS DIS stops a real crystal") {
    Rig rig;
    rig.command({Command::xtal_32k, Command::sys_en});
    CHECK(rig.chip.clock_running());
    rig.command({Command::sys_dis});
    CHECK_FALSE(rig.chip.clock_running());
}

TEST_CASE("a silent OSCI pin is a missing clock after 10 ms") {
    Config config;
    config.osci = Osci::pin;
    Rig rig{config};
    const Time selected = rig.command({Command::ext_256k});
    CHECK_FALSE(rig.chip.clock_running());
    rig.wait(1s);
    CHECK(rig.chip.findings().find(Rule::clock_missing)->first == selected + 10ms);
}

TEST_CASE("the scan starts at COM0 each time the display comes on") {
    Rig rig;
    rig.command({Command::sys_en, Command::bias_third_4com, Command::lcd_on});
    rig.wait(11ms);
    CHECK(rig.chip.lcd_phase() == ScanPhase{2, true});
    rig.command({Command::lcd_on});
    CHECK(rig.chip.lcd_phase() == ScanPhase{2, true});
    rig.command({Command::lcd_off, Command::lcd_on});
    CHECK(rig.chip.lcd_phase() == ScanPhase{0, false});
    CHECK(rig.chip.lcd_drive().frame == Time{16ms});
}

TEST_CASE("a warm chip is already showing a dark and unknown RAM") {
    Config config;
    config.warm = true;
    Rig rig{config};
    rig.wait(1s);
    const LcdDrive& drive = rig.chip.lcd_drive();
    CHECK((drive.on && drive.bias == Bias::third && drive.commons == 4));
    CHECK(drive.pattern == decltype(drive.pattern){});
    CHECK(rig.chip.ram().text() == std::string(32, '?'));
    CHECK(rig.chip.findings().all().empty());
}

TEST_CASE("leaning on a default tone or half bias or the IRQ phase is noted") {
    Rig rig;
    rig.command({Command::tone_on, Command::clr_timer, Command::timer_en, Command::irq_en});
    CHECK(rig.chip.findings().all().empty());
    rig.command({Command::sys_en, Command::bias_half_3com});
    for (const Rule rule : {Rule::tone_default_frequency, Rule::timer_phase, Rule::lcd_half_bias}) {
        CHECK(rig.count(rule) == 1);
    }
    CHECK_FALSE(rig.chip.findings().any(Severity::warning));
}

TEST_CASE("one jump equals stepping every edge and no pin moves before it is announced") {
    const unsigned seed = GENERATE(range(1U, 7U));
    RandomTraffic traffic{seed};
    const Config config = config_for(seed % 2 == 0 ? "gn1621" : "ht1621");
    Rig jumping{config};
    Rig stepping{config};
    int unannounced = 0;
    int changes = 0;
    for (int round = 0; round < 150; ++round) {
        const Frame frame = traffic.frame();
        REQUIRE(jumping.send(frame) == stepping.send(frame));
        jumping.wait(traffic.below(8000) * 1us);
        Interest every_cycle;
        every_cycle.every_cycle = true;
        for (Chip& chip = stepping.chip; chip.next_change(every_cycle) <= jumping.now;) {
            const auto before = pins_of(chip);
            const Time announced = chip.next_change({true, true, true});
            const Time edge = chip.next_change(every_cycle);
            chip.advance_to(edge);
            changes += pins_of(chip) != before ? 1 : 0;
            unannounced += pins_of(chip) != before && edge != announced ? 1 : 0;
        }
        stepping.wait(jumping.now - stepping.now);
        REQUIRE(state_of(jumping.chip) == state_of(stepping.chip));
    }
    CHECK(changes > 100);
    CHECK(unannounced == 0);
}
