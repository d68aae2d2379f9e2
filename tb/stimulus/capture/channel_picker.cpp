#include "stimulus/capture/channel_picker.hpp"

#include "stimulus/capture/bus_survey.hpp"
#include "stimulus/capture/timestamp.hpp"
#include "stimulus/input_error.hpp"
#include "stimulus/text.hpp"

#include <algorithm>
#include <array>
#include <tuple>

namespace lcdsim::tb {
namespace {

constexpr std::array<Pin, 3> needed_pins{cs_pin, wr_pin, data_pin};
constexpr std::array<std::string_view, pin_count> flags{"--cs", "--wr", "--data", "--rd"};

enum Way : std::uint8_t { by_option, by_name, by_behaviour };

/// The line of `channel` that `wanted` names, in lower case: "cs", "dut.cs", "tb.dut.cs" or "portb[3]".
std::optional<Line> line_called(std::string_view wanted, const Channel& channel, const Scope& scope) {
    std::int64_t bit = 0;
    if (channel.width() > 1) {
        const std::size_t open = wanted.rfind('[');
        const auto index = open != std::string_view::npos && wanted.back() == ']'
                               ? parse_decimal(wanted.substr(open + 1, wanted.size() - open - 2), 0)
                               : std::nullopt;
        if (!index || *index < std::min(channel.left, channel.right) ||
            *index > std::max(channel.left, channel.right)) {
            return std::nullopt;
        }
        bit = std::abs(static_cast<std::int64_t>(*index) - channel.right);
        wanted = trim(wanted.substr(0, open));
    }
    const std::string path = lower_case("." + scope.path + "." + channel.name);
    const bool matches = ends_with(path, "." + std::string{wanted}) || ends_with(path, "/" + std::string{wanted});
    return matches ? std::optional{Line{&channel, static_cast<std::uint32_t>(bit)}} : std::nullopt;
}

/// Keeps the best of the lines it is offered, and notes whether a different net ties with it.
template <class Rank>
struct Contest {
    std::optional<Line> best;
    std::optional<Line> rival;
    Rank rank{};

    void offer(Line line, Rank offered) {
        if (!best || rank < offered) {
            *this = {line, std::nullopt, offered};
        } else if (rank == offered && !(line == *best)) {
            rival = line;
        }
    }
    [[nodiscard]] std::optional<Line> winner() const { return rival ? std::nullopt : best; }
};

class Picker {
public:
    Picker(Recording& recording, const std::string& file)
        : recording_{recording}, channels_{recording.channels()}, file_{file} {}

    PickedChannels pick(const CaptureOptions& options) {
        const std::array<std::string, pin_count> wanted{options.cs, options.wr, options.data, options.rd};
        for (const Pin pin : {cs_pin, wr_pin, data_pin, rd_pin}) {
            if (!wanted[pin].empty()) {
                take_option(pin, wanted[pin]);
            }
        }
        read_names();
        take_sure_names();
        if (!complete()) {
            take_behaviour();
        }
        if (!complete()) {
            take_doubtful_names();
        }
        if (!complete()) {
            give_up();
        }
        if (!picked_[rd_pin]) {
            take_rd();
        }
        return {picked_lines(), describe_ways()};
    }

private:
    struct Named {
        Line line;
        NameMeaning meaning;

        [[nodiscard]] bool sure() const {
            return meaning.owner.empty() && (meaning.strength > 1 || meaning.mentions_display);
        }
    };

    void take_option(Pin pin, const std::string& wanted) {
        const std::string lower = lower_case(trim(wanted));
        Contest<std::tuple<int, bool>> contest;
        for (const Channel& channel : channels_.all) {
            if (const auto line = line_called(lower, channel, channels_.scopes[channel.scope])) {
                contest.offer(*line, {-depth(channel), ends_with(wanted, channel.name)});
            }
        }
        const std::string option = fmt::format("{} {}", flags[pin], quote(wanted));
        if (!contest.best) {
            fail(fmt::format("{} names no channel or bit of one", option));
        }
        if (contest.rival) {
            fail(fmt::format("{} could mean {} or {}", option, channels_.name_of(*contest.best),
                             channels_.name_of(*contest.rival)));
        }
        if (taken(*contest.best)) {
            fail(fmt::format("{} names a channel that another option has taken", option));
        }
        take(pin, *contest.best, by_option);
    }

    void read_names() {
        sure_pins_.resize(channels_.scopes.size());
        for (const Channel& channel : channels_.all) {
            if (auto meaning = channel.width() == 1 ? meaning_of(channel.name) : std::nullopt) {
                const Named& named = named_.emplace_back(Named{{&channel}, std::move(*meaning)});
                sure_pins_[channel.scope] |= named.sure() ? 1U << named.meaning.pin : 0;
            }
        }
    }

    /// The line with the best name for a pin, among those that `allowed` accepts, unless two are equally good.
    template <class Allowed>
    [[nodiscard]] std::optional<Line> best_named(Pin pin, Allowed allowed) const {
        Contest<std::tuple<bool, bool, int, int, int>> contest;
        for (const Named& named : named_) {
            if (named.meaning.pin == pin && !taken(named.line) && allowed(named)) {
                const Channel& channel = *named.line.channel;
                const bool whole_bus_in_scope = (sure_pins_[channel.scope] & 0b111U) == 0b111U;
                contest.offer(named.line, {named.meaning.mentions_display, whole_bus_in_scope, named.meaning.strength,
                                           -depth(channel), named.meaning.directness});
            }
        }
        return contest.winner();
    }

    void take_sure_names() {
        for (const Pin pin : needed_pins) {
            const auto line = best_named(pin, [](const Named& named) { return named.sure(); });
            if (line && !picked_[pin]) {
                take(pin, *line, by_name);
            }
        }
    }

    void take_behaviour() {
        std::vector<Suspect> suspects;
        for (const Line line : with_suspects([](const Channel&) { return true; })) {
            const auto known = std::find(picked_.begin(), picked_.end(), line);
            const auto meaning = meaning_of(line.channel->name);
            suspects.push_back({line,
                                known != picked_.end() ? std::optional{Pin(known - picked_.begin())} : std::nullopt,
                                meaning ? std::optional{meaning->pin} : std::nullopt});
        }
        if (const auto bus = find_bus(recording_, suspects)) {
            for (const Pin pin : needed_pins) {
                const auto meaning = meaning_of((*bus)[pin].channel->name);
                if (!picked_[pin]) {
                    take(pin, (*bus)[pin], meaning && meaning->pin == pin ? by_name : by_behaviour);
                }
            }
        }
    }

    /// "EN" and "CLK" will do, and so will "spi_cs" beside "spi_clk", if they complete the bus within one scope.
    void take_doubtful_names() {
        const auto before = picked_;
        const auto cs = picked_[cs_pin] ? picked_[cs_pin] : best_named(cs_pin, [](const Named&) { return true; });
        for (const Pin pin : needed_pins) {
            const auto line = best_named(pin, [&](const Named& named) { return cs && belongs_with(named, *cs); });
            if (line && !picked_[pin]) {
                take(pin, *line, by_name);
            }
        }
        picked_ = complete() ? picked_ : before;
    }

    /// A design is full of strobes called "rd", so the name counts only beside WR.
    void take_rd() {
        if (const auto line = best_named(rd_pin, [&](const Named& n) { return belongs_with(n, *picked_[wr_pin]); })) {
            take(rd_pin, *line, by_name);
            return;
        }
        const std::vector<Line> lines = with_suspects([&](const Channel& channel) {
            const auto meaning = meaning_of(channel.name);
            return ways_[by_behaviour] || is_anonymous(channel.name) || (meaning && meaning->pin == rd_pin);
        });
        if (const auto line = lines.size() > needed_pins.size() ? find_rd(recording_, lines) : std::nullopt) {
            take(rd_pin, *line, by_behaviour);
        }
    }

    [[nodiscard]] static bool belongs_with(const Named& named, Line other) {
        const auto meaning = meaning_of(other.channel->name);
        return named.line.channel->scope == other.channel->scope &&
               named.meaning.owner == (meaning ? meaning->owner : "") &&
               (named.meaning.pin != rd_pin || named.meaning.mentions_display || !meaning ||
                !meaning->mentions_display);
    }

    /// The lines picked so far, then as many more as can be followed at once: those with a telling name first, then
    /// the ones nearest the top of the design.
    template <class Allowed>
    [[nodiscard]] std::vector<Line> with_suspects(Allowed allowed) const {
        constexpr std::uint32_t widest_port = 32;
        std::vector<std::pair<std::tuple<bool, int, bool>, const Channel*>> order;
        for (const Channel& channel : channels_.all) {
            if (channel.width() <= widest_port && allowed(channel)) {
                const bool telling = channel.width() == 1 && meaning_of(channel.name);
                order.push_back({{!telling, depth(channel), channel.width() > 1}, &channel});
            }
        }
        std::stable_sort(order.begin(), order.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
        std::vector<Line> lines = picked_lines();
        for (const auto& [rank, channel] : order) {
            for (std::uint32_t bit = 0; bit < channel->width() && lines.size() < Levels::capacity; ++bit) {
                if (std::find(lines.begin(), lines.end(), Line{channel, bit}) == lines.end()) {
                    lines.push_back({channel, bit});
                }
            }
        }
        return lines;
    }

    [[noreturn]] void give_up() const {
        std::string found;
        for (const Pin pin : needed_pins) {
            if (picked_[pin]) {
                found += fmt::format("{} {} {}", found.empty() ? " (so far:" : ",", flags[pin],
                                     channels_.name_of(*picked_[pin]));
            }
        }
        fail(fmt::format("cannot tell which channels carry the bus{}{}; name them with --cs, --wr and --data", found,
                         found.empty() ? "" : ")"));
    }

    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError{file_, channels_.all.empty()
                                    ? "the capture has no digital channels"
                                    : fmt::format("{}. The channels are: {}", cause, channels_.list())};
    }

    [[nodiscard]] std::string describe_ways() const {
        constexpr std::array<std::string_view, 3> words{"option", "name", "behaviour"};
        std::string text;
        for (const Way way : {by_option, by_name, by_behaviour}) {
            if (ways_[way]) {
                text.append(text.empty()                            ? ""
                            : way == by_name && ways_[by_behaviour] ? ", "
                                                                    : " and ")
                    .append(words[way]);
            }
        }
        return text;
    }

    void take(Pin pin, Line line, Way way) {
        picked_[pin] = line;
        ways_[way] = true;
    }
    [[nodiscard]] bool taken(Line line) const {
        return std::find(picked_.begin(), picked_.end(), line) != picked_.end();
    }
    [[nodiscard]] bool complete() const { return picked_[cs_pin] && picked_[wr_pin] && picked_[data_pin]; }
    [[nodiscard]] int depth(const Channel& channel) const {
        return static_cast<int>(channels_.scopes[channel.scope].depth);
    }
    [[nodiscard]] std::vector<Line> picked_lines() const {
        std::vector<Line> lines;
        for (const auto& line : picked_) {
            if (line) {
                lines.push_back(*line);
            }
        }
        return lines;
    }

    Recording& recording_;
    const Channels& channels_;
    const std::string& file_;
    std::deque<Named> named_;
    std::vector<unsigned> sure_pins_; ///< For each scope, a bit for each pin that has a sure name in it.
    std::array<std::optional<Line>, pin_count> picked_;
    std::array<bool, 3> ways_{};
};

} // namespace

PickedChannels pick_channels(Recording& recording, const CaptureOptions& options, const std::string& file) {
    return Picker{recording, file}.pick(options);
}

} // namespace lcdsim::tb
