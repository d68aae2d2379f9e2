// Multiplexed LCD drive, type A: each common is selected for one slot, and the polarity flips half-way through it.
// One table of levels gives both the pin voltages and the RMS that the glass sees.
#pragma once

#include <lcdsim/base/units.hpp>

#include <array>
#include <cstdint>
#include <iosfwd>

namespace lcdsim {

inline constexpr unsigned max_commons = 4;
inline constexpr unsigned max_segments = 32;

enum class Bias : std::uint8_t { half, third };

/// Where the scan is in its frame.
struct ScanPhase {
    std::uint8_t common = 0;
    bool second_half = false;

    friend bool operator==(ScanPhase a, ScanPhase b) { return a.common == b.common && a.second_half == b.second_half; }
    friend bool operator!=(ScanPhase a, ScanPhase b) { return !(a == b); }
};

/// The four voltages in use during one half slot, above the chip's lowest rail.
struct LcdLevels {
    Volts selected_com = 0;
    Volts other_com = 0;
    Volts seg_on = 0;
    Volts seg_off = 0;
};

/// All that defines the COM and SEG waveforms. It changes only when the picture or the settings do.
struct LcdDrive {
    bool on = false; ///< When false, every pin is at 0 V.
    Bias bias = Bias::half;
    std::uint8_t commons = 2;
    Volts vlcd = 0;
    Time frame{};                                     ///< One scan of all commons.
    std::array<std::uint8_t, max_segments> pattern{}; ///< Bit k of entry n selects the crossing of SEGn and COMk.
    std::uint32_t bonded_segs = 0xFFFF'FFFF;          ///< A bit for each pin that the package has.
    std::uint8_t bonded_coms = 0xF;

    [[nodiscard]] LcdLevels levels(bool second_half) const;
    [[nodiscard]] bool selects(unsigned seg, unsigned com) const { return (pattern[seg] >> com & 1U) != 0; }
    [[nodiscard]] bool bonded(unsigned seg, unsigned com) const {
        return (bonded_segs >> seg & bonded_coms >> com & 1U) != 0;
    }

    /// The voltage of a pin, given the levels of the half slot that `phase` is in.
    [[nodiscard]] static Volts com_volts(unsigned com, ScanPhase phase, const LcdLevels& now) {
        return com == phase.common ? now.selected_com : now.other_com;
    }
    [[nodiscard]] Volts seg_volts(unsigned seg, ScanPhase phase, const LcdLevels& now) const {
        return selects(seg, phase.common) ? now.seg_on : now.seg_off;
    }

    /// RMS voltage between two pins over one frame; 0 if either is not bonded.
    [[nodiscard]] Volts rms(unsigned seg, unsigned com) const;
};

bool operator==(const LcdDrive& a, const LcdDrive& b);
inline bool operator!=(const LcdDrive& a, const LcdDrive& b) {
    return !(a == b);
}
/// SystemC requires this of anything that a signal carries.
std::ostream& operator<<(std::ostream& out, const LcdDrive& drive);

} // namespace lcdsim
