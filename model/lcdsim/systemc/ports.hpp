#pragma once

#include <lcdsim/base/lcd_drive.hpp>

#include <systemc>

#include <string>

namespace lcdsim {

/// Ports that may be left unbound. They bind to signals and to a parent's ports as sc_in and sc_out do.
template <class T>
using OptionalIn = sc_core::sc_port<sc_core::sc_signal_in_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
template <class T>
using OptionalOut = sc_core::sc_port<sc_core::sc_signal_inout_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

template <class T>
[[nodiscard]] bool is_bound(const sc_core::sc_port_b<T>& port) {
    return port.sc_core::template sc_port_b<T>::get_interface() != nullptr; // Qualified, to save a virtual call.
}

template <class T>
[[nodiscard]] T read_or(const OptionalIn<T>& port, T open) {
    return is_bound(port) ? port->read() : open;
}

template <class T>
void write_if_bound(OptionalOut<T>& port, const T& value) {
    if (is_bound(port)) {
        port->write(value);
    }
}

/// A row of optional ports, bound like an sc_vector: `chip.seg(signals)` or `chip.seg[3](signal)`. They are made when
/// first touched, which must be during elaboration: 36 idle ports would take most of a module's memory and set-up time.
template <class Port>
class OptionalPorts {
public:
    OptionalPorts(const char* name, std::size_t size) : ports_{name}, size_{size} {}

    template <class Targets>
    void operator()(Targets& targets) {
        bind(targets);
    }
    template <class Targets>
    void bind(Targets& targets) {
        all().bind(targets);
    }

    Port& operator[](std::size_t index) { return all().at(index); }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] auto begin() { return all().begin(); }
    [[nodiscard]] auto end() { return all().end(); }

    /// What that port is bound to, or null. Call it once binding is complete.
    [[nodiscard]] auto* signal(std::size_t index) {
        return index < ports_.size() && is_bound(ports_[index]) ? ports_[index][0] : nullptr;
    }

private:
    sc_core::sc_vector<Port>& all() {
        if (ports_.size() == 0) {
            ports_.init(size_);
        }
        return ports_;
    }

    sc_core::sc_vector<Port> ports_;
    std::size_t size_;
};

/// SystemC requires this of anything that a port carries. The drive must outlive the trace file.
void sc_trace(sc_core::sc_trace_file* file, const LcdDrive& drive, const std::string& name);

} // namespace lcdsim
