#include <lcdsim/base/lcd_drive.hpp>

#include <cmath>
#include <ostream>
#include <tuple>

namespace lcdsim {
namespace {

// Fractions of VLCD, by bias and half slot. 1/3 bias is Titan's figure; 1/2 bias is the textbook scheme.
constexpr std::array<std::array<LcdLevels, 2>, 2> fractions{{
    {{{0, 1.0 / 2, 1, 0}, {1, 1.0 / 2, 0, 1}}},
    {{{0, 2.0 / 3, 1, 1.0 / 3}, {1, 1.0 / 3, 0, 2.0 / 3}}},
}};

} // namespace

LcdLevels LcdDrive::levels(bool second_half) const {
    const LcdLevels& of = fractions[static_cast<std::size_t>(bias)][second_half ? 1 : 0];
    const Volts full = on ? vlcd : 0;
    return {of.selected_com * full, of.other_com * full, of.seg_on * full, of.seg_off * full};
}

Volts LcdDrive::rms(unsigned seg, unsigned com) const {
    if (!bonded(seg, com)) {
        return 0;
    }
    // The second half of a slot mirrors the first, so it adds nothing to the mean square.
    const LcdLevels first_half = levels(false);
    double sum = 0;
    for (ScanPhase phase; phase.common < commons; ++phase.common) {
        const Volts across = seg_volts(seg, phase, first_half) - com_volts(com, phase, first_half);
        sum += across * across;
    }
    return std::sqrt(sum / commons);
}

bool operator==(const LcdDrive& a, const LcdDrive& b) {
    const auto fields = [](const LcdDrive& d) {
        return std::tie(d.on, d.bias, d.commons, d.vlcd, d.frame, d.pattern, d.bonded_segs, d.bonded_coms);
    };
    return fields(a) == fields(b);
}

std::ostream& operator<<(std::ostream& out, const LcdDrive& drive) {
    if (!drive.on) {
        return out << "off";
    }
    out << (drive.bias == Bias::half ? "1/2" : "1/3") << " bias, " << unsigned{drive.commons} << " COM, " << drive.vlcd
        << " V, ";
    for (const std::uint8_t nibble : drive.pattern) {
        out << "0123456789ABCDEF"[nibble & 0xFU];
    }
    return out;
}

} // namespace lcdsim
