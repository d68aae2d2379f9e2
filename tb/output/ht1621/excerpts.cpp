#include "output/ht1621/excerpts.hpp"

#include <algorithm>

namespace lcdsim::tb {
namespace {

constexpr std::size_t instants_each_side = 16;

/// Returns true if the sample is of a new instant; a later delta cycle replaces the earlier one.
template <class Samples>
bool append(Samples& samples, const BusSample& sample) {
    const bool later = samples.empty() || samples.back().at < sample.at;
    (later ? samples.emplace_back() : samples.back()) = sample;
    return later;
}

} // namespace

Excerpts::Excerpts(const sc_core::sc_module_name& name, const Bus& bus) : sc_module{name}, bus_{bus} {
    SC_METHOD(sample);
    sensitive << bus.cs_n << bus.wr_n << bus.rd_n << bus.host_data << bus.host_oe << bus.chip_data << bus.chip_oe;
}

void Excerpts::add(const Finding& finding) {
    if (finding.count != 1) {
        return;
    }
    const auto same_rule = [&](const Excerpt& excerpt) { return excerpt.rule == finding.rule; };
    const auto index =
        static_cast<std::size_t>(std::find_if(excerpts_.begin(), excerpts_.end(), same_rule) - excerpts_.begin());
    excerpts_.resize(std::max(excerpts_.size(), index + 1));
    still_wanted_.resize(excerpts_.size());
    excerpts_[index] = {finding.rule, {recent_.begin(), recent_.end()}};
    still_wanted_[index] = instants_each_side;
}

void Excerpts::sample() {
    const BusSample now{kernel_.now(), Bus::level(bus_.cs_n), Bus::level(bus_.wr_n), Bus::level(bus_.rd_n),
                        bus_.data()};
    if (append(recent_, now) && recent_.size() > instants_each_side) {
        recent_.pop_front();
    }
    for (std::size_t n = 0; n < excerpts_.size(); ++n) {
        if (still_wanted_[n] > 0 && append(excerpts_[n].samples, now)) {
            --still_wanted_[n];
        }
    }
}

} // namespace lcdsim::tb
