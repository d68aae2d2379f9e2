#include "support/rig.hpp"

#include <algorithm>
#include <bitset>

using namespace lcdsim;
using namespace lcdsim::ht1621;

TEST_CASE("all 256 codes decode as the command summary has them") {
    // First match wins, so CLR WDT takes its half of CLR TIMER's codes.
    const std::vector<std::pair<std::string, std::string>> summary{{"00000000", "SYS_DIS"},
                                                                   {"00000001", "SYS_EN"},
                                                                   {"00000010", "LCD_OFF"},
                                                                   {"00000011", "LCD_ON"},
                                                                   {"00000100", "TIMER_DIS"},
                                                                   {"00000101", "WDT_DIS"},
                                                                   {"00000110", "TIMER_EN"},
                                                                   {"00000111", "WDT_EN"},
                                                                   {"00001000", "TONE_OFF"},
                                                                   {"00001001", "TONE_ON"},
                                                                   {"0000111X", "CLR_WDT"},
                                                                   {"000011XX", "CLR_TIMER"},
                                                                   {"000101XX", "XTAL_32K"},
                                                                   {"000110XX", "RC_256K"},
                                                                   {"000111XX", "EXT_256K"},
                                                                   {"001000X0", "BIAS_1/2_2COM"},
                                                                   {"001001X0", "BIAS_1/2_3COM"},
                                                                   {"001010X0", "BIAS_1/2_4COM"},
                                                                   {"001000X1", "BIAS_1/3_2COM"},
                                                                   {"001001X1", "BIAS_1/3_3COM"},
                                                                   {"001010X1", "BIAS_1/3_4COM"},
                                                                   {"010XXXXX", "TONE_4K"},
                                                                   {"011XXXXX", "TONE_2K"},
                                                                   {"100X0XXX", "IRQ_DIS"},
                                                                   {"100X1XXX", "IRQ_EN"},
                                                                   {"101XX000", "F1"},
                                                                   {"101XX001", "F2"},
                                                                   {"101XX010", "F4"},
                                                                   {"101XX011", "F8"},
                                                                   {"101XX100", "F16"},
                                                                   {"101XX101", "F32"},
                                                                   {"101XX110", "F64"},
                                                                   {"101XX111", "F128"},
                                                                   {"11100000", "TEST"},
                                                                   {"11100011", "NORMAL"},
                                                                   {"XXXXXXXX", "UNDEFINED"}};
    for (unsigned bits = 0; bits < 256; ++bits) {
        const std::string text = std::bitset<8>{bits}.to_string();
        const auto row = std::find_if(summary.begin(), summary.end(), [&](const auto& entry) {
            return std::equal(text.begin(), text.end(), entry.first.begin(),
                              [](char a, char b) { return b == 'X' || a == b; });
        });
        CAPTURE(text);
        REQUIRE(name(decode(static_cast<std::uint8_t>(bits))) == row->second);
        REQUIRE(find_command(row->second) == decode(static_cast<std::uint8_t>(bits)));
    }
    CHECK_FALSE(find_command("LCD"));
}

TEST_CASE("the chip powers up disabled and silent") {
    const Chip chip;
    const Settings& s = chip.settings();
    CHECK_FALSE((s.system_enabled || s.lcd_on || s.tone_on || s.irq_enabled || s.test_mode || s.time_base_counting));
    CHECK(s.source == ClockSource::rc);
    CHECK(s.time_base_n == 0);
    CHECK(chip.irq_n());
    CHECK_FALSE((chip.bz() || chip.bz_n() || chip.lcd_drive().on || chip.data_out().enabled));
    CHECK(chip.next_change({true, true, true, true, true}) == never);
}

TEST_CASE("RAM powers up with seeded junk that reads as unknown") {
    Config other;
    other.ram_seed = 2;
    CHECK(Chip{}.ram().nibbles() == Chip{}.ram().nibbles());
    CHECK(Chip{}.ram().nibbles() != Chip{other}.ram().nibbles());

    Rig rig;
    CHECK(rig.chip.ram().text() == std::string(32, '?'));
    CHECK(rig.send(Frame::read(7, 1)) == Nibbles{rig.chip.ram().nibbles()[7]});
    CHECK(rig.count(Rule::ram_read_unwritten) == 1);
    CHECK(rig.count(Rule::ram_while_disabled) == 1);
}

TEST_CASE("a command acts on its ninth bit and a nibble on its fourth") {
    Rig rig;
    std::vector<std::pair<Event::Kind, Time>> events;
    rig.chip.on_event([&](const Event& event) { events.emplace_back(event.kind, event.at); });
    rig.bits("100 00000001 0");
    // CS falls at 5 µs, and WR rises at 10 µs and every 8 µs from there.
    CHECK(events == decltype(events){{Event::Kind::frame_start, 5us},
                                     {Event::Kind::mode_id, 26us},
                                     {Event::Kind::command, 98us},
                                     {Event::Kind::frame_end, 99us}});
    events.clear();
    rig.bits("101 000000 1111");
    CHECK(events.at(2) == std::pair{Event::Kind::address, Time{173us}});
    CHECK(events.at(3) == std::pair{Event::Kind::write, Time{205us}});
}

TEST_CASE("CS high resets the interface wherever a frame is cut") {
    const std::string whole = "1010000111111";
    for (std::size_t length = 0; length < whole.size(); ++length) {
        Rig rig;
        rig.bits(whole.substr(0, length));
        rig.send(Frame::write(0, {9}));
        REQUIRE(rig.chip.ram().text().substr(0, 4) == "9???");
    }
}

TEST_CASE("only three mode IDs do anything") {
    const std::string id = GENERATE("000", "001", "010", "011", "111");
    Rig rig;
    rig.bits(id + "000000 011 1111 rrrr");
    CHECK(rig.count(Rule::protocol_bad_id) == 1);
    CHECK(rig.chip.findings().all().size() == 1);
    CHECK(rig.chip.ram().text() == std::string(32, '?'));
    CHECK_FALSE(rig.chip.settings().system_enabled);
}

TEST_CASE("addresses past 31 read as unknown unless they alias") {
    Config config;
    config.alias_upper_addresses = GENERATE(false, true);
    Rig rig{config};
    rig.send(Frame::write(1, {3}));
    rig.send(Frame::write(33, {6}));
    CHECK(rig.chip.ram().known(1) == (config.alias_upper_addresses ? 6 : 3));
    CHECK(rig.send(Frame::read(33, 1)) == Nibbles{static_cast<std::uint8_t>(config.alias_upper_addresses ? 6 : 0xF)});
    CHECK(rig.count(Rule::ram_address_range) == 2);
    CHECK(rig.count(Rule::ram_address_wrap) == 0);
}

TEST_CASE("under ID 101 a second read moves on and a change of direction drops a partial nibble") {
    Rig rig;
    rig.send(Frame::write(0, {1, 2, 3}));
    CHECK(rig.bits("101 000000 rrrr rrrr 1111") == Nibbles{1, 2});
    CHECK(rig.chip.ram().text().substr(0, 3) == "1F3");
    CHECK(rig.count(Rule::protocol_read_without_write) == 1);
    CHECK(rig.bits("101 000010 11 rrrr rr") == Nibbles{3});
    rig.bits("101 000000 rr 0010");
    CHECK(rig.chip.ram().text().substr(0, 3) == "4F3");
    CHECK(rig.count(Rule::protocol_read_without_write) == 2);
}

TEST_CASE("RD is ignored outside a data phase") {
    Rig rig;
    rig.timing.rd_low = 1ns;
    CHECK(rig.bits("rr 100 rr 00000001 0") == Nibbles{0xF});
    CHECK(rig.chip.settings().system_enabled);
    CHECK(rig.chip.findings().all().empty());
}

TEST_CASE("DATA is driven from the read delay after RD falls until WR falls") {
    const auto [vdd, delay] = GENERATE(table<double, int>({{5, 1000}, {3, 2000}}));
    Rig rig{config_for("ht1621", vdd)};
    rig.send(Frame::write(0, {0}));
    const Time start = rig.now + 10us;
    for (const BusStep& step : waveform(Frame::write(0, {}), rig.timing)) {
        if (!step.pins.cs_n) {
            rig.chip.set_inputs(rig.now = start + step.at, step.pins);
        }
    }
    rig.pins(8us, {false, true, false, true, false});
    CHECK(rig.chip.next_change({}) == rig.now + delay * 1ns);
    rig.wait(delay * 1ns - Time{1});
    CHECK_FALSE(rig.chip.data_out().enabled);
    rig.wait(Time{1});
    CHECK((rig.chip.data_out().enabled && !rig.chip.data_out().level));
    rig.pins(8us, {false, true, true, true, false});
    CHECK(rig.chip.data_out().enabled);

    SECTION("a handover at one instant is no contention") {
        rig.pins(8us, {false, true, true, true, true});
        rig.pins(0us, {false, false, true, true, true});
        CHECK(rig.count(Rule::protocol_contention) == 0);
    }
    SECTION("the same level is no contention and the opposite one is") {
        rig.pins(1us, {false, true, true, false, true});
        rig.pins(1us, {false, true, true, true, true});
        const Time since = rig.now;
        rig.pins(8us, {false, false, true, true, true});
        CHECK(rig.count(Rule::protocol_contention) == 1);
        CHECK(rig.chip.findings().find(Rule::protocol_contention)->first == since);
    }
    CHECK_FALSE(rig.chip.data_out().enabled);
}

TEST_CASE("changes at one instant apply as DATA then CS falling then clocks then CS rising") {
    Rig rig;
    rig.pins(1us, {true, false, true, false});
    const std::string bits = "100000000011";
    for (std::size_t n = 0; n < bits.size(); ++n) {
        const bool bit = bits[n] == '1';
        rig.pins(4us, {n + 1 == bits.size(), true, true, bit});
        rig.pins(4us, {n + 1 == bits.size(), false, true, bit});
    }
    CHECK(rig.chip.settings().system_enabled);
    for (const Rule rule : {Rule::timing_tsu, Rule::timing_tsu1, Rule::timing_th1}) {
        CHECK(rig.chip.findings().find(rule)->worst->value == Time{});
    }
}

TEST_CASE("a CS that is low at the first instant opens no frame") {
    Rig rig;
    rig.pins(0us, {false, false, false, false});
    rig.command({Command::sys_en});
    CHECK_FALSE(rig.chip.settings().system_enabled);
    CHECK(rig.count(Rule::protocol_cs_low_at_start) == 12);
    rig.command({Command::sys_en});
    CHECK(rig.chip.settings().system_enabled);
}

TEST_CASE("TEST is recorded until NORMAL") {
    Rig rig;
    rig.command({Command::test});
    CHECK(rig.chip.settings().test_mode);
    rig.command({Command::normal});
    CHECK_FALSE(rig.chip.settings().test_mode);
}

TEST_CASE("each package has the pins of its datasheet") {
    const auto [part, package, segs, coms, missing] =
        GENERATE(table<std::string, std::string, std::uint32_t, int, std::string>(
            {{"ht1621", "ssop48", 0xFFFFFFFF, 0xF, ""},
             {"ht1621", "skdip28", 0xAAAAAAAA, 0x7, "OSCI /BZ "},
             {"ht1621-r3", "lqfp44", 0xFFFFFFFF, 0xF, "OSCI IRQ /BZ "},
             {"tm1621", "lqfp44", 0xFFFFFFFF, 0xF, "RD OSCI IRQ "},
             {"gn1621", "sop16", 0x000AAA00, 0xF, "RD OSCI IRQ BZ /BZ "},
             {"gn1621", "sop24", 0x007FFE00, 0xF, "RD OSCI IRQ BZ /BZ "},
             {"gn1621", "ssop24", 0x007FFE00, 0xF, "RD OSCI IRQ BZ /BZ "},
             {"gn1621", "sop28", 0x7C0FE03F, 0xF, "RD OSCI IRQ BZ /BZ "},
             {"gn1621", "qfp44", 0xFFFFFFFF, 0xF, "OSCI BZ /BZ "}}));
    CAPTURE(part, package);
    Rig rig{config_for(part, 5, package)};
    CHECK(rig.chip.lcd_drive().bonded_segs == segs);
    CHECK(rig.chip.lcd_drive().bonded_coms == coms);

    std::string found;
    const auto try_pin = [&](const char* pin, const std::function<bool()>& works) {
        const std::uint64_t before = rig.count(Rule::package_unbonded_pin);
        const bool worked = works();
        CHECK((rig.count(Rule::package_unbonded_pin) == before) == worked);
        found += worked ? "" : std::string{pin} + " ";
    };
    bool bz_n_rose = false;
    rig.send(Frame::write(9, {0}));
    try_pin("RD", [&] { return rig.send(Frame::read(9, 1)) == Nibbles{0}; });
    try_pin("OSCI", [&] { return rig.command({Command::sys_en, Command::xtal_32k}) > 0s && rig.chip.clock_running(); });
    try_pin("IRQ", [&] {
        rig.command({Command::rc_256k, Command::clr_wdt, Command::wdt_en, Command::irq_en});
        rig.wait(1s);
        return !rig.chip.irq_n();
    });
    try_pin("BZ", [&] {
        rig.command({Command::tone_on});
        const bool bz_was_high = rig.chip.bz();
        bz_n_rose = rig.chip.bz_n();
        rig.wait(125us);
        bz_n_rose |= rig.chip.bz_n();
        return bz_was_high || rig.chip.bz();
    });
    CHECK(found + (bz_n_rose ? "" : "/BZ ") == missing);
    try_pin("COM3", [&, coms = coms] { return rig.command({Command::bias_third_4com}) > 0s && coms == 0xF; });
}

TEST_CASE("impossible requests are refused") {
    CHECK_THROWS_WITH(Chip{config_for("ht1622")}, contains("no part 'ht1622': choose from ht1621, ht1621-r3"));
    CHECK_THROWS_WITH(Chip{config_for("jsm1621", 5, "sop16")}, contains("choose from die, ssop48"));
    CHECK_THROWS_AS(Frame::write(64, {}), std::invalid_argument);
    CHECK_THROWS_AS(Frame::write(0, {16}), std::invalid_argument);
    Rig rig;
    rig.wait(1us);
    CHECK_THROWS_WITH(rig.chip.set_inputs(999ns, {}), contains("time went back"));
    rig.timing.tsu = 8us;
    CHECK_THROWS_WITH(rig.timing.validate(), contains("less than one WR cycle"));
    rig.timing.tsu = -1ns;
    CHECK_THROWS_WITH(rig.timing.validate(), contains("negative"));
    rig.timing.wr_low = 0ns;
    CHECK_THROWS_WITH(rig.timing.validate(), contains("above zero"));
}
