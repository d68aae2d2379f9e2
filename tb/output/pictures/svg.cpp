#include "output/pictures/svg.hpp"

#include "embedded_files.hpp"
#include "output/pictures/artwork.hpp"
#include "output/pictures/markup.hpp"
#include "stimulus/text.hpp"

#include <fmt/format.h>

#include <ostream>

namespace lcdsim::tb {
namespace {

constexpr double bezel = 16;
constexpr double margin = 26; // Between the bezel and the shapes.

std::string description(const glass::Panel& panel, const glass::Image& image) {
    const glass::Reading reading = glass::read(panel, image);
    return fmt::format("LCD {}: {} {}", panel.is_grid() ? "grid" : panel.name, fmt::join(reading.rows, " / "),
                       fmt::join(reading.symbols, " "));
}

} // namespace

void write_svg(std::ostream& out, const glass::Panel& panel, const glass::Image& image) {
    const Artwork art = lay_out(panel);
    std::string clear;
    std::string dark;
    for (const auto& [cell, element, attributes, content] : art.electrodes) {
        const double opacity = image.contrast.at(cell.index()) / double{glass::Image::full};
        clear += fmt::format("<{0} {1}>{2}</{0}>\n", element, attributes, content);
        dark += fmt::format("<{0} data-cell=\"{3}\" opacity=\"{4}\" {1}>{2}<title>SEG{5} COM{6}</title></{0}>\n",
                            element, attributes, content, cell.index(), opacity, cell.seg, cell.com);
    }
    const double inset = bezel + margin;
    const std::string window = fmt::format(R"(x="{0}" y="{0}" width="{1:.0f}" height="{2:.0f}" rx="7")", bezel,
                                           art.width + 2 * margin, art.height + 2 * margin);
    out << fmt::format(fmt::runtime(glass_svg), fmt::arg("width", art.width + 2 * inset),
                       fmt::arg("height", art.height + 2 * inset), fmt::arg("inset", inset), fmt::arg("window", window),
                       fmt::arg("description", escape_markup(trim(description(panel, image)))),
                       fmt::arg("print", art.print), fmt::arg("clear", clear), fmt::arg("dark", dark));
}

} // namespace lcdsim::tb
