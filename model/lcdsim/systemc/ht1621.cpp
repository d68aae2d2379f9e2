#include <lcdsim/systemc/ht1621.hpp>

#include <algorithm>
#include <tuple>

namespace lcdsim {
namespace {

bool differ(ht1621::Inputs a, ht1621::Inputs b) {
    return std::tie(a.cs_n, a.wr_n, a.rd_n, a.data, a.data_driven) !=
           std::tie(b.cs_n, b.wr_n, b.rd_n, b.data, b.data_driven);
}

template <class T>
bool changed(const OptionalIn<T>& port) {
    return is_bound(port) && port->event();
}

} // namespace

Ht1621::Ht1621(const sc_core::sc_module_name& name, const ht1621::Config& config, Clocking clocking)
    : sc_module{name}, config_{config}, chip_{config}, probes_{clocking} {
    interest_.every_cycle = clocking == Clocking::every_cycle;

    // One process does everything, so each output has one writer and inputs of one delta cycle have a fixed order.
    SC_METHOD(step);
    sensitive << cs_n << wr_n << rd_n << data_in << host_oe << osci_rose_ << vdd << vlcd << wake_.event();
}

void Ht1621::end_of_elaboration() {
    if (is_bound(osci)) {
        config_.osci = ht1621::Osci::pin;
        chip_ = ht1621::Chip{config_};
    }
    for (const std::string& pin : lcd_.connect(com, seg, drive, chip_.lcd_drive())) {
        chip_.flag_unbonded_pin(Time{}, pin);
    }
    static constexpr ht1621::Inputs open;
    bus_ = {&cs_n.read(), &wr_n.read(), is_bound(rd_n) ? &rd_n->read() : &open.rd_n, &data_in.read(),
            is_bound(host_oe) ? &host_oe->read() : &open.data_driven};
    board_bound_ = is_bound(osci) || is_bound(vdd) || is_bound(vlcd);
    interest_.irq = is_bound(irq_n);
    interest_.tone = is_bound(bz) || is_bound(bz_n);
    interest_.lcd_pins = lcd_.has_pins();
    probes_.binding_complete(*this);
}

void Ht1621::start_of_simulation() {
    for (Finding finding : chip_.findings().all()) {
        finding.count = 1;
        announce(finding);
    }
    attach_listeners();
    write_outputs(); // Before any neighbour can read a false irq_n.
    wake_.set(Time{}, kernel_);
}

void Ht1621::step() {
    const Time now = kernel_.now();
    stepping_ = true;
    if (now < only_the_bus_until_) {
        if (sample_bus(now)) {
            refresh(now);
            reschedule();
        }
    } else {
        attend_to_everything(now);
    }
    stepping_ = false;
}

void Ht1621::attend_to_everything(Time now) {
    forecast_.reset();
    wake_.expired(now);
    bool stale = sample_board(now) || now >= refresh_at_ || probes_.enabled();
    for (; !queue_.empty() && queue_.front().at <= now; queue_.pop_front()) {
        stale |= chip_.set_inputs(now, queue_.front().pins);
    }
    if (sample_bus(now) || stale) {
        refresh(now);
    }
    reschedule();
}

void Ht1621::reschedule() {
    wake_.set(std::min(refresh_at_, queue_.empty() ? never : queue_.front().at), kernel_);
    only_the_bus_until_ = board_bound_ || probes_.enabled() || forecast_ ? Time{} : wake_.at();
}

bool Ht1621::sample_board(Time now) {
    const bool supply_changed = changed(vdd) || changed(vlcd) || !supplied_;
    if (supply_changed) {
        supplied_ = true;
        chip_.set_supply(now, with_ports(config_.supply));
    }
    const bool clocked = is_bound(osci) && osci->posedge() && now > Time{};
    if (clocked) {
        chip_.osci_edge(now);
    }
    return supply_changed || clocked;
}

inline bool Ht1621::sample_bus(Time now) {
    const ht1621::Inputs pins{*bus_.cs_n, *bus_.wr_n, *bus_.rd_n, *bus_.data, *bus_.host_oe};
    if (!differ(pins, sampled_)) {
        return false;
    }
    sampled_ = pins;
    return chip_.set_inputs(now, pins);
}

void Ht1621::refresh(Time now) {
    chip_.advance_to(now);
    write_outputs();
    interest_.probes = probes_.enabled();
    if (interest_.probes) {
        probes_.sample(chip_);
    }
    refresh_at_ = chip_.next_change(interest_);
}

void Ht1621::write_outputs() {
    write_if_bound(data_out, chip_.data_out().level);
    write_if_bound(data_oe, chip_.data_out().enabled);
    if (interest_.irq) {
        irq_n->write(chip_.irq_n());
    }
    if (interest_.tone) {
        write_if_bound(bz, chip_.bz());
        write_if_bound(bz_n, chip_.bz_n());
    }
    lcd_.publish(chip_.lcd_drive(), chip_.lcd_phase());
}

void Ht1621::set_pins(ht1621::Inputs pins, const sc_core::sc_time& offset) {
    const Time at = std::max(kernel_.now() + kernel_.from(offset), queue_.empty() ? Time{} : queue_.back().at);
    queue_.push_back({at, pins});
    if (forecast_ && at < forecast_->at) {
        forecast_.reset();
    }
    if (at < wake_.at()) {
        reschedule();
    }
}

void Ht1621::set_supply(const ht1621::Supply& supply) {
    const Time now = kernel_.now();
    config_.supply = supply;
    chip_.set_supply(now, with_ports(supply));
    forecast_.reset();
    refresh_at_ = now;
    reschedule();
}

ht1621::Supply Ht1621::with_ports(ht1621::Supply supply) const {
    supply.vdd = read_or(vdd, supply.vdd);
    if (is_bound(vlcd)) {
        supply.vlcd = vlcd->read();
    }
    return supply;
}

void Ht1621::flag_unknown_level(std::string_view pin) {
    chip_.flag_unknown_level(kernel_.now(), pin);
}

const ht1621::Chip& Ht1621::chip() const {
    if (!stepping_) {
        chip_.advance_to(kernel_.now());
    }
    return chip_;
}

const ht1621::Chip& Ht1621::chip_at(const sc_core::sc_time& offset) const {
    const Time at = kernel_.now() + kernel_.from(offset);
    only_the_bus_until_ = {}; // The next step must discard the forecast.
    if (!forecast_ || at < forecast_->at) {
        forecast_ = std::make_unique<Forecast>(Forecast{chip_, at, 0});
        forecast_->chip.on_event({});
        forecast_->chip.on_finding({});
    }
    for (std::size_t& n = forecast_->taken; n < queue_.size() && queue_[n].at <= at; ++n) {
        forecast_->chip.set_inputs(queue_[n].at, queue_[n].pins);
    }
    forecast_->at = at;
    forecast_->chip.advance_to(at);
    return forecast_->chip;
}

void Ht1621::on_event(ht1621::Chip::EventListener listener) {
    event_listeners_.push_back(std::move(listener));
}

void Ht1621::attach_listeners() {
    chip_.on_finding([this](const Finding& finding) { announce(finding); });
    chip_.on_event([this](const ht1621::Event& event) {
        for (const auto& listener : event_listeners_) {
            listener(event);
        }
    });
}

void Ht1621::announce(const Finding& finding) const {
    for (const auto& listener : finding_listeners_) {
        listener(finding);
    }
    if (finding.count == 1) {
        const std::string type = fmt::format("lcdsim/{}", lcdsim::name(finding.rule));
        const std::string message = fmt::format("{}: {}: {}", name(), lcdsim::name(finding.severity), finding.message);
        if (finding.severity == Severity::note) {
            SC_REPORT_INFO(type.c_str(), message.c_str());
        } else {
            SC_REPORT_WARNING(type.c_str(), message.c_str());
        }
    }
}

const Probes& Ht1621::probes() const {
    if (!probes_.enabled()) {
        probes_.sample(chip_);
    }
    return probes_;
}

void Ht1621::trace(sc_core::sc_trace_file* file) const {
    std::ignore = probes();
    probes_.trace(file, *this);
}

} // namespace lcdsim
