#include "support/catch.hpp"

#include "output/pictures/glass_text.hpp"
#include "output/pictures/markup.hpp"
#include "output/pictures/svg.hpp"
#include "output/pictures/timing_diagram.hpp"
#include "output/pictures/wav.hpp"
#include "stimulus/panel_file.hpp"

#include <fmt/core.h>

#include <complex>
#include <set>
#include <sstream>

using namespace lcdsim;
using namespace lcdsim::tb;

namespace {

const glass::Panel& one_digit() {
    static const glass::Panel panel = parse_panel(R"(row = [{digits = [{seg0 = "a b c point", seg1 = "f g e d"}]}]
                                                     symbols = {'<&>' = "SEG2 COM0"})",
                                                  "one");
    return panel;
}

/// A 7 with its point and the symbol, and the other strokes at `ghost`.
glass::Image seven(std::uint8_t lit, std::uint8_t ghost) {
    return {{lit, lit, lit, lit, ghost, ghost, ghost, ghost, lit}};
}

std::string svg_of(const glass::Panel& panel, const glass::Image& image) {
    std::ostringstream svg;
    write_svg(svg, panel, image);
    return svg.str();
}

std::uint32_t number_at(const std::string& bytes, std::size_t at, std::size_t size) {
    std::uint32_t value = 0;
    while (size-- > 0) {
        value = value << 8U | static_cast<unsigned char>(bytes.at(at + size));
    }
    return value;
}

std::vector<int> samples_of(const std::string& wav) {
    std::vector<int> samples;
    for (std::size_t at = 44; at < wav.size(); at += 2) {
        samples.push_back(static_cast<std::int16_t>(number_at(wav, at, 2)));
    }
    return samples;
}

double amplitude_at(const std::vector<int>& samples, double hertz) {
    std::complex<double> sum;
    for (std::size_t n = 0; n < samples.size(); ++n) {
        sum += std::polar(1.0, 2 * M_PI * hertz * static_cast<double>(n) / 48'000) * static_cast<double>(samples[n]);
    }
    return 2 * std::abs(sum) / static_cast<double>(samples.size());
}

} // namespace

TEST_CASE("the terminal draws a digit large with its point and symbols") {
    CHECK("\n" + draw_glass(one_digit(), seven(100, 0), false) == R"(
╭───────────╮
│   ━━━━━   │
│        ┃  │
│        ┃  │
│           │
│        ┃  │
│        ┃  │
│         ● │
│  <&>      │
╰───────────╯
)");
}

TEST_CASE("faint and ghost strokes differ from dark ones without colour") {
    const std::string text = draw_glass(one_digit(), seven(60, 20), false);
    CHECK_THAT(text, contains("│   ─────   │\n│  ┆     │  │"));
    CHECK_THAT(text, contains("┄┄┄┄┄ ○") && contains("(<&>)") && !contains("┃"));
}

TEST_CASE("the terminal grid puts a cell under its SEG and beside its COM") {
    glass::Image image;
    image.contrast[glass::Cell{4, 2}.index()] = 100;
    const std::string text = draw_glass({}, image, false);
    CHECK_THAT(text, contains("│ SEG  0        4 "));
    CHECK_THAT(text, contains("│ COM2 · · · ·  █ "));
    CHECK(text.find("█") == text.rfind("█"));
}

TEST_CASE("built-in panels and the grid fill a straight frame within 80 columns") {
    std::vector<glass::Panel> panels = glass::builtin_panels();
    panels.emplace_back();
    glass::Image image;
    image.contrast.fill(100);
    for (const glass::Panel& panel : panels) {
        std::istringstream text{draw_glass(panel, image, false)};
        std::set<std::ptrdiff_t> widths;
        for (std::string line; std::getline(text, line);) {
            widths.insert(std::count_if(line.begin(), line.end(), [](char c) { return (c & 0xC0) != 0x80; }));
        }
        REQUIRE(widths.size() == 1);
        CHECK(*widths.begin() <= 80);
    }
}

TEST_CASE("a Chinese character counts as two columns") {
    CHECK_THAT(draw_glass(parse_panel("symbols = {'温度' = 'SEG0 COM0'}", "p"), seven(100, 0), false),
               contains("╭───────╮\n│  温度 │"));
}

TEST_CASE("escape codes appear only with colour and never from a name") {
    glass::Panel panel = one_digit();
    panel.symbols[0].name = "\x1b[2J";
    CHECK_THAT(draw_glass(panel, seven(100, 0), false), !contains("\x1b"));
    CHECK_THAT(draw_glass(panel, seven(100, 0), true), contains("\x1b[0m│\n") && !contains("\x1b[2J"));
}

TEST_CASE("markup characters and stray bytes are escaped and line feeds kept") {
    CHECK(escape_markup("<a b=\"c\" d='e'>&amp;\n\x01\xFF°") ==
          "&lt;a b=&quot;c&quot; d=&#39;e&#39;&gt;&amp;amp;\n\uFFFD\uFFFD°");
}

TEST_CASE("the SVG gives each shape its contrast as opacity and keeps names as text") {
    const std::string svg = svg_of(one_digit(), seven(60, 5));
    CHECK_THAT(svg, contains(R"(<polygon data-cell="0" opacity="0.6")"));
    CHECK_THAT(svg, contains(R"(<circle data-cell="3" opacity="0.6")"));
    CHECK_THAT(svg, contains(R"(<polygon data-cell="7" opacity="0.05")"));
    CHECK_THAT(svg, contains(R"(aria-label="LCD one: 7. &lt;&amp;&gt;")") && !contains("<&>"));
}

TEST_CASE("the SVG has a shape for every cell that a panel uses and for no other") {
    std::vector<glass::Panel> panels = glass::builtin_panels();
    panels.emplace_back();
    panels.push_back(parse_panel(starter_panel(), "starter"));
    for (const glass::Panel& panel : panels) {
        const std::string svg = svg_of(panel, {});
        glass::CellSet drawn;
        for (unsigned index = 0; index < glass::cell_count; ++index) {
            drawn[index] = svg.find(fmt::format("data-cell=\"{}\"", index)) != std::string::npos;
        }
        CHECK(drawn == panel.cells());
    }
}

TEST_CASE("a mark between two edges splits their interval") {
    const std::string diagram = timing_diagram({{1us, Level::low}, {4us, Level::high}}, 2us);
    CHECK_THAT(diagram, contains(">1 µs<") && contains(">2 µs<") && !contains(">3 µs<"));
    CHECK_THAT(diagram, contains(R"(class="mark")"));
}

TEST_CASE("the WAV file is 16-bit mono PCM that holds each level for its time") {
    std::ostringstream out;
    WavWriter wav{out};
    wav.set_level(250ms, 1);
    wav.set_level(500ms, -1);
    wav.finish(1s);
    const std::string bytes = out.str();
    REQUIRE(bytes.size() == 44 + 96'000);
    CHECK(bytes.substr(0, 4) + bytes.substr(8, 8) + bytes.substr(36, 4) == "RIFFWAVEfmt data");
    CHECK(number_at(bytes, 4, 4) == bytes.size() - 8);
    CHECK(number_at(bytes, 20, 4) == 0x0001'0001);
    CHECK(number_at(bytes, 24, 4) == 48'000);
    CHECK(number_at(bytes, 28, 4) == 96'000);
    CHECK(number_at(bytes, 32, 4) == 0x0010'0002);
    CHECK(number_at(bytes, 40, 4) == 96'000);
    const std::vector<int> samples = samples_of(bytes);
    CHECK(std::count(samples.begin(), samples.begin() + 12'000, 0) == 12'000);
    CHECK(std::count(samples.begin() + 12'001, samples.begin() + 24'000, 8192) == 11'999);
    CHECK(std::count(samples.begin() + 24'001, samples.end(), -8192) == 23'999);
}

TEST_CASE("a 4096 Hz tone has its pitch and no audible alias") {
    std::ostringstream out;
    WavWriter wav{out};
    for (unsigned edge = 0; edge < 8192; ++edge) {
        wav.set_level(Frequency::from_hertz(8192).periods(edge), edge % 2 == 0 ? 1 : -1);
    }
    wav.finish(1s);
    const std::vector<int> samples = samples_of(out.str());
    // A square wave's fundamental is 4/π of its height. Unfiltered, its 11th harmonic would fold back at 1/11 of that.
    const double fundamental = 8192 * 4 / M_PI;
    CHECK(amplitude_at(samples, 4096) == Approx(fundamental).epsilon(0.03));
    CHECK(amplitude_at(samples, 48'000 - 11 * 4096) < fundamental / 1000);
}

TEST_CASE("the longest sound is the last whole second that RIFF's size holds") {
    const auto seconds = static_cast<std::uint64_t>(WavWriter::longest / 1s);
    CHECK(36 + seconds * 96'000 <= UINT32_MAX);
    CHECK(36 + (seconds + 1) * 96'000 > UINT32_MAX);
}
