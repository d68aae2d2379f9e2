#pragma once

#include <lcdsim/glass/panel.hpp>

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace lcdsim::glass {

/// The RMS voltage across each cell, by Cell::index().
using RmsMap = std::array<Volts, cell_count>;

[[nodiscard]] RmsMap rms_of(const LcdDrive& drive);

/// How dark each cell of a panel is.
struct Image {
    static constexpr std::uint8_t full = 100;

    /// In percent, by Cell::index(): 0 up to the panel's threshold, then rising linearly to its saturation voltage.
    std::array<std::uint8_t, cell_count> contrast{};

    /// The cells that a reader takes as lit: those at least half as dark as the darkest. So a faint display is still
    /// read, and a slight ghost beside dark segments is not.
    [[nodiscard]] CellSet lit() const;
    [[nodiscard]] bool blank() const { return *this == Image{}; }

    friend bool operator==(const Image& a, const Image& b) { return a.contrast == b.contrast; }
    friend bool operator!=(const Image& a, const Image& b) { return !(a == b); }
};

[[nodiscard]] Image image_of(const Panel& panel, const RmsMap& rms);

/// An image put into words.
struct Reading {
    /// A character per digit: a space if it is blank, '?' if it is no known glyph. '.' or ':' follows where lit.
    std::vector<std::string> rows;
    std::vector<std::string> symbols;

    friend bool operator==(const Reading& a, const Reading& b) { return a.rows == b.rows && a.symbols == b.symbols; }
    friend bool operator!=(const Reading& a, const Reading& b) { return !(a == b); }
};

[[nodiscard]] Reading read(const Panel& panel, const Image& image);

} // namespace lcdsim::glass
