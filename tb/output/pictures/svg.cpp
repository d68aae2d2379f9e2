#include "output/pictures/svg.hpp"

#include "output/pictures/columns.hpp"
#include "output/pictures/markup.hpp"
#include "output/pictures/segment_shapes.hpp"
#include "stimulus/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

namespace lcdsim::tb {
namespace {

constexpr double bezel = 16;
constexpr double margin = 26; // Between the bezel and the shapes.
constexpr double digit_pitch = digit_width + 22;
constexpr double colon_room = 14;
constexpr double row_gap = 20;
constexpr double slant = 0.09;
constexpr double symbol_size = 15;
constexpr double symbol_line = 22;
constexpr double symbol_gap = 10;

/// One shape that darkens.
struct Electrode {
    glass::Cell cell;
    std::string_view element;
    std::string attributes;
    std::string content;
};

/// All that is on the glass, with the origin at its top left.
struct Artwork {
    double width = 0;
    double height = 0;
    std::vector<Electrode> electrodes;
    std::string print; ///< Markup that is always visible.
};

double advance_of(const glass::Digit& digit) {
    return digit_pitch + (digit.colon ? colon_room : 0);
}

double width_of(const std::vector<glass::Digit>& row) {
    double width = slant * digit_height;
    for (const glass::Digit& digit : row) {
        width += advance_of(digit);
    }
    const bool bare_end = !row.empty() && !row.back().point && !row.back().colon;
    return width - (bare_end ? digit_pitch - digit_width : 0);
}

void add_digit(Artwork& art, const glass::Digit& digit, double x, double y) {
    const std::string place =
        fmt::format(R"svg(transform="matrix(1 0 {} 1 {:.1f} {:.1f})")svg", -slant, x + slant * digit_height, y);
    for (unsigned n = 0; n < glass::stroke_count; ++n) {
        if (const std::optional<glass::Cell>& cell = digit.strokes.at(n)) {
            const std::string outline = stroke_outline(static_cast<glass::Stroke>(n), digit.fourteen);
            art.electrodes.push_back({*cell, "polygon", fmt::format(R"({} points="{}")", place, outline), {}});
        }
    }
    const auto add_dot = [&](const std::optional<glass::Cell>& cell, double height) {
        if (cell) {
            const double between = (digit_width + advance_of(digit)) / 2;
            art.electrodes.push_back(
                {*cell, "circle", fmt::format(R"({} cx="{}" cy="{:.1f}" r="6")", place, between, height), {}});
        }
    };
    add_dot(digit.point, digit_height - 6);
    add_dot(digit.colon, 0.3 * digit_height);
    add_dot(digit.colon, 0.7 * digit_height);
}

/// The viewer chooses the font, so this allows for a wide one.
double width_of(const glass::Symbol& symbol) {
    const auto broad = std::count_if(symbol.name.begin(), symbol.name.end(), [](char c) {
        return std::string_view{"MWmw%@"}.find(c) != std::string_view::npos;
    });
    return symbol_size *
           (0.72 * static_cast<double>(columns(printable(symbol.name))) + 0.35 * static_cast<double>(broad));
}

/// Fills lines under the digits, and spreads the symbols of each evenly.
void add_symbols(Artwork& art, const std::vector<glass::Symbol>& symbols) {
    for (auto first = symbols.begin(); first != symbols.end();) {
        auto end = first;
        double used = 0;
        for (; end != symbols.end() && used + width_of(*end) <= art.width; ++end) {
            used += width_of(*end) + symbol_gap;
        }
        const double spare = (art.width + symbol_gap - used) / static_cast<double>(end - first);
        art.height += symbol_line;
        for (double x = spare / 2; first != end; ++first) {
            const double width = width_of(*first);
            art.electrodes.push_back({first->cell, "text",
                                      fmt::format(R"(x="{:.1f}" y="{:.1f}")", x + width / 2, art.height - 4),
                                      escape_markup(first->name)});
            x += width + symbol_gap + spare;
        }
    }
}

Artwork lay_out_shapes(const glass::Panel& panel) {
    Artwork art;
    art.width = panel.symbols.size() > 4 || panel.rows.empty() ? 3 * digit_pitch : 0;
    for (const std::vector<glass::Digit>& row : panel.rows) {
        art.width = std::max(art.width, width_of(row));
    }
    for (const glass::Symbol& symbol : panel.symbols) {
        art.width = std::max(art.width, width_of(symbol));
    }
    for (const std::vector<glass::Digit>& row : panel.rows) {
        art.height += art.height > 0 ? row_gap : 0;
        double x = art.width - width_of(row);
        for (const glass::Digit& digit : row) {
            add_digit(art, digit, x, art.height);
            x += advance_of(digit);
        }
        art.height += digit_height;
    }
    art.height += panel.rows.empty() || panel.symbols.empty() ? 0 : symbol_gap;
    add_symbols(art, panel.symbols);
    return art;
}

Artwork lay_out_grid() {
    constexpr unsigned pitch = 21;
    constexpr unsigned side = 18;
    const auto x_of = [](unsigned seg) { return 42 + seg * pitch + seg / 4 * 5; };
    const auto y_of = [](unsigned com) { return 16 + com * pitch; };
    Artwork art;
    art.width = x_of(max_segments - 1) + side;
    art.height = y_of(max_commons - 1) + side;
    art.print = R"(<text x="16" y="9">SEG</text>)";
    for (unsigned seg = 0; seg < max_segments; ++seg) {
        art.print += fmt::format(R"(<text x="{}" y="9">{}</text>)", x_of(seg) + side / 2, seg);
    }
    for (unsigned com = 0; com < max_commons; ++com) {
        art.print += fmt::format(R"(<text x="16" y="{}">COM{}</text>)", y_of(com) + 13, com);
    }
    for (unsigned index = 0; index < glass::cell_count; ++index) {
        const glass::Cell cell = glass::Cell::at(index);
        const std::string box =
            fmt::format(R"(x="{0}" y="{1}" width="{2}" height="{2}" rx="2")", x_of(cell.seg), y_of(cell.com), side);
        art.electrodes.push_back({cell, "rect", box, {}});
    }
    return art;
}

std::string description(const glass::Panel& panel, const glass::Image& image) {
    const glass::Reading reading = glass::read(panel, image);
    return fmt::format("LCD {}: {} {}", panel.is_grid() ? "grid" : panel.name, fmt::join(reading.rows, " / "),
                       fmt::join(reading.symbols, " "));
}

// The clear electrodes show slightly, and the dark ones cast a shadow on the reflector behind them.
constexpr std::string_view picture =
    R"svg(<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" viewBox="0 0 {width:.0f} {height:.0f}" role="img" aria-label="{description}">
<defs>
<linearGradient id="lcd-bezel" x2="0" y2="1"><stop stop-color="#3d4248"/><stop offset="1" stop-color="#191c1f"/></linearGradient>
<linearGradient id="lcd-reflector" x2=".3" y2="1"><stop stop-color="#c9d4b8"/><stop offset="1" stop-color="#a9b899"/></linearGradient>
<linearGradient id="lcd-sheen" x2="1" y2=".7"><stop stop-color="#fff" stop-opacity=".16"/><stop offset=".55" stop-color="#fff" stop-opacity="0"/></linearGradient>
<filter id="lcd-blur"><feGaussianBlur stdDeviation="4"/></filter>
<filter id="lcd-shadow" filterUnits="userSpaceOnUse" x="-10" y="-10" width="{width:.0f}" height="{height:.0f}" color-interpolation-filters="sRGB"><feDropShadow dx="2" dy="3" stdDeviation="1.4" flood-color="#1c2a14" flood-opacity=".28"/></filter>
<clipPath id="lcd-window"><rect {window}/></clipPath>
</defs>
<rect width="100%" height="100%" rx="18" fill="url(#lcd-bezel)"/>
<rect {window} fill="url(#lcd-reflector)"/>
<g clip-path="url(#lcd-window)"><rect {window} transform="translate(0 1.5)" fill="none" stroke="#1c2a14" stroke-width="8" opacity=".5" filter="url(#lcd-blur)"/></g>
<g transform="translate({inset} {inset})" fill="#151c17" font-family="Helvetica, Arial, sans-serif" font-size="{symbol_size}" font-weight="bold" text-anchor="middle">
<g font-size="10.5" opacity=".7">{print}</g>
<g opacity=".055">
{clear}</g>
<g filter="url(#lcd-shadow)">
{dark}</g>
</g>
<rect {window} fill="url(#lcd-sheen)" stroke="#0c0e10" stroke-width="2" pointer-events="none"/>
</svg>
)svg";

} // namespace

void write_svg(std::ostream& out, const glass::Panel& panel, const glass::Image& image) {
    const Artwork art = panel.is_grid() ? lay_out_grid() : lay_out_shapes(panel);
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
    out << fmt::format(fmt::runtime(picture), fmt::arg("width", art.width + 2 * inset),
                       fmt::arg("height", art.height + 2 * inset), fmt::arg("inset", inset), fmt::arg("window", window),
                       fmt::arg("description", escape_markup(trim(description(panel, image)))),
                       fmt::arg("symbol_size", symbol_size), fmt::arg("print", art.print), fmt::arg("clear", clear),
                       fmt::arg("dark", dark));
}

} // namespace lcdsim::tb
