#include "support/program.hpp"

namespace {

const std::string built = " --lcdsim '" LCDSIM_PROGRAM "' ";

} // namespace

TEST_CASE("a sweep says which parts and supplies and corners a driver works on") {
    const Program sweep{LCDSIM_SOURCE_DIR "/scripts/sweep"};
    // 2 µs is enough at 5 V only, and two parts give 250 ns as the least hold time.
    sweep.write("my driver.scn", "timing wr_low=2us wr_high=5us th=200ns\ncommand SYS_EN");
    sweep.write("a&b.scn", "command SYS_EN TONE_4K TONE_ON\nexpect frequency bz 4.5kHz within 0.6kHz");
    const Program::Result result = sweep(built + "'my driver.scn' 'a&b.scn' --junit all.xml --parallel '--jobs 2'");
    CHECK(result.status == 1);
    CHECK_THAT(result.out,
               contains("my driver.scn  ht1621     5      pass     pass     pass\n") &&
                   contains("my driver.scn  ht1621     3.3    FAIL     FAIL     FAIL     timing.wr_low.min: ") &&
                   contains("my driver.scn  jsm1621    5      FAIL     FAIL     FAIL     timing.th: ") &&
                   contains("a&b.scn        gn1621     5      FAIL     pass     pass     a&b.scn:2: ") &&
                   contains("29 of 60 runs passed"));
    CHECK_THAT(sweep.read("all.xml"), contains(R"(tests="60" failures="31" errors="0")") &&
                                          contains(R"(name="gn1621 at 5 V, RC 192kHz" classname="a&amp;b.scn")"));
}

TEST_CASE("a sweep replays captures and passes options on and tells errors from failures") {
    const Program sweep{LCDSIM_SOURCE_DIR "/scripts/sweep"};
    sweep.write("idle.csv", "Time [s],CS,WR,DATA\n0,1,1,1\n1,1,1,0\n");
    const std::string one = built + "--vdd=5 --rc 256kHz idle.csv --parts ";
    CHECK(sweep(one + "tm1621").status == 0);
    CHECK_THAT(sweep(one + "tm1621 -- --strict").out, contains("FAIL     display.blank"));

    const Program::Result result = sweep(one + "tm1621,ht1622 --junit all.xml");
    CHECK(result.status == 2);
    CHECK_THAT(result.out, contains("ERROR    lcdsim: --part: there is no part 'ht1622'"));
    CHECK_THAT(sweep.read("all.xml"), contains("errors=\"1\""));
    CHECK_THAT(sweep(one + "tm1621 --junit idle.csv").err, contains("would overwrite it"));
    CHECK_THAT(sweep(built + "absent.vcd").err, contains("absent.vcd: cannot read it"));
}
