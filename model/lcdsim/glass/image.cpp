#include <lcdsim/glass/image.hpp>

#include <lcdsim/glass/font.hpp>

#include <algorithm>
#include <cmath>

namespace lcdsim::glass {
namespace {

std::uint8_t contrast_at(const Panel& panel, Volts rms) {
    if (rms <= panel.threshold) {
        return 0;
    }
    if (rms >= panel.saturation) {
        return Image::full;
    }
    const double share = (rms - panel.threshold) / (panel.saturation - panel.threshold);
    return static_cast<std::uint8_t>(std::lround(share * Image::full));
}

std::string text_of(const Digit& digit, const CellSet& lit) {
    const auto is_lit = [&](const std::optional<Cell>& cell) { return cell && lit[cell->index()]; };
    StrokeSet strokes = 0;
    for (unsigned n = 0; n < stroke_count; ++n) {
        strokes |= is_lit(digit.strokes[n]) ? 1U << n : 0U;
    }
    std::string text{glyph(strokes, digit.fourteen)};
    text += is_lit(digit.point) ? "." : "";
    text += is_lit(digit.colon) ? ":" : "";
    return text;
}

} // namespace

RmsMap rms_of(const LcdDrive& drive) {
    RmsMap rms{};
    for (unsigned index = 0; drive.on && index < cell_count; ++index) {
        const Cell cell = Cell::at(index);
        rms[index] = drive.rms(cell.seg, cell.com);
    }
    return rms;
}

CellSet Image::lit() const {
    const unsigned darkest = *std::max_element(contrast.begin(), contrast.end());
    CellSet cells;
    for (unsigned index = 0; darkest > 0 && index < cell_count; ++index) {
        cells[index] = 2U * contrast[index] >= darkest;
    }
    return cells;
}

Image image_of(const Panel& panel, const RmsMap& rms) {
    const CellSet used = panel.cells();
    Image image;
    for (unsigned index = 0; index < cell_count; ++index) {
        image.contrast[index] = used[index] ? contrast_at(panel, rms[index]) : 0;
    }
    return image;
}

Reading read(const Panel& panel, const Image& image) {
    const CellSet lit = image.lit();
    Reading reading;
    for (const std::vector<Digit>& row : panel.rows) {
        std::string& text = reading.rows.emplace_back();
        for (const Digit& digit : row) {
            text += text_of(digit, lit);
        }
    }
    for (const Symbol& symbol : panel.symbols) {
        if (lit[symbol.cell.index()]) {
            reading.symbols.push_back(symbol.name);
        }
    }
    return reading;
}

} // namespace lcdsim::glass
