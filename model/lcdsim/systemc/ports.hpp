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

/// SystemC requires this of anything that a port carries. The drive must outlive the trace file.
void sc_trace(sc_core::sc_trace_file* file, const LcdDrive& drive, const std::string& name);

} // namespace lcdsim
