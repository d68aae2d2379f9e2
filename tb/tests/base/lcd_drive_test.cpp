#include "support/catch.hpp"

#include <lcdsim/base/lcd_drive.hpp>

#include <sstream>

using namespace lcdsim;

namespace {

LcdDrive one_cell_on(Bias bias, int commons) {
    LcdDrive drive;
    drive.on = true;
    drive.bias = bias;
    drive.commons = static_cast<std::uint8_t>(commons);
    drive.vlcd = 1;
    drive.pattern[7] = 0b0010;
    return drive;
}

} // namespace

TEST_CASE("each bias and duty gives the textbook RMS") {
    const auto [bias, commons, on, off] = GENERATE(table<Bias, int, double, double>({{Bias::third, 2, 0.745, 0.333},
                                                                                     {Bias::third, 3, 0.638, 0.333},
                                                                                     {Bias::third, 4, 0.577, 0.333},
                                                                                     {Bias::half, 2, 0.791, 0.354},
                                                                                     {Bias::half, 3, 0.707, 0.408},
                                                                                     {Bias::half, 4, 0.661, 0.433}}));
    const LcdDrive drive = one_cell_on(bias, commons);
    CHECK(drive.rms(7, 1) == Approx(on).margin(0.0005));
    CHECK(drive.rms(7, 0) == Approx(off).margin(0.0005));
    CHECK(drive.rms(8, 1) == Approx(off).margin(0.0005));
}

TEST_CASE("a cell on an unbonded pin or a drive that is off sees no voltage") {
    LcdDrive drive = one_cell_on(Bias::third, 4);
    drive.bonded_segs = ~(1U << 7U);
    drive.bonded_coms = 0b0111;
    CHECK(drive.rms(7, 1) == 0);
    CHECK(drive.rms(8, 3) == 0);
    CHECK(drive.rms(8, 2) > 0);
    drive.on = false;
    CHECK(drive.rms(8, 2) == 0);
}

TEST_CASE("a drive prints its settings and pattern") {
    std::ostringstream text;
    text << LcdDrive{} << "; " << one_cell_on(Bias::third, 4);
    CHECK(text.str() == "off; 1/3 bias, 4 COM, 1 V, 00000002000000000000000000000000");
}
