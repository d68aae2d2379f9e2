#include "support/catch.hpp"

#include <lcdsim/base/lcd_scan.hpp>
#include <lcdsim/base/oscillator.hpp>
#include <lcdsim/base/ripple_counter.hpp>

using namespace lcdsim;

TEST_CASE("an oscillator does not drift in a century") {
    Oscillator crystal{watch_crystal};
    constexpr std::uint64_t seconds = 36'525ULL * 86'400;
    CHECK(crystal.advance_to(Time{1s} * seconds - Time{1}) == 32'768 * seconds - 1);
    CHECK(crystal.edge(1) == Time{1s} * seconds);
    CHECK(crystal.advance_to(Time{1s} * seconds) == 1);
}

TEST_CASE("edges of an awkward frequency are passed exactly at their times") {
    Oscillator rc{Frequency::from_hertz(192'000), 5us};
    CHECK(rc.advance_to(1us) == 0);
    for (int n = 0; n < 192; ++n) {
        const Time edge = rc.edge(1);
        REQUIRE(rc.advance_to(edge - Time{1}) == 0);
        REQUIRE(rc.advance_to(edge) == 1);
    }
    CHECK(rc.edge(0) == Time{1005us});
}

TEST_CASE("an oscillator is high for the first half of each period") {
    Oscillator clock{Frequency::from_hertz(250'000)};
    CHECK_FALSE(clock.level(0us));
    CHECK(clock.next_transition(0us) == Time{4us});
    clock.advance_to(4us);
    CHECK(clock.level(4us));
    CHECK(clock.next_transition(4us) == Time{6us});
    CHECK_FALSE(clock.level(6us));
    CHECK(clock.next_transition(6us) == Time{8us});
}

TEST_CASE("a ripple counter carries at any stage") {
    RippleCounter<7> counter;
    CHECK(counter.advance(5, 2) == 1);
    CHECK(counter.cycles_until(1, 2) == 3);
    CHECK(counter.cycles_until(2) == 251);
    CHECK(counter.advance(251) == 2);
    CHECK(counter.count() == 0);
    CHECK(counter.advance(9, 0) == 9);
    CHECK(counter.output(3));
    CHECK_FALSE(counter.output(2));
}

TEST_CASE("the scan visits each common for two half slots") {
    LcdScan scan{48, 3};
    CHECK(scan.cycles_per_frame() == 288);
    scan.advance(47);
    CHECK(scan.phase() == ScanPhase{0, false});
    CHECK(scan.cycles_until_change() == 1);
    scan.advance(1 + 4 * 48 + 1000 * 288);
    CHECK(scan.phase() == ScanPhase{2, true});
    scan.set_commons(2);
    CHECK(scan.phase() == ScanPhase{0, true});
}

TEST_CASE("times and frequencies are worded with a fitting unit") {
    CHECK(to_text(Time{1470ns}) == "1.47 µs");
    CHECK(to_text(Time{0ns}) == "0 ns");
    CHECK(to_text(Time{1024ms}) == "1.024 s");
    CHECK(to_text(Time{3h}) == "3 h");
    CHECK(to_text(Time{240h}) == "10 d");
    CHECK(to_text(watch_crystal) == "32.768 kHz");
    CHECK(to_text(Frequency::from_hertz(4'000'000)) == "4 MHz");
    CHECK(to_text(Frequency::from_millihertz(500)) == "0.5 Hz");
}
