#pragma once

#include <lcdsim/systemc/ht1621_tlm.hpp>

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <cstdint>

/// Reads or writes one byte, and takes any refusal as an error.
template <class Socket>
std::uint8_t transfer(Socket& socket, tlm::tlm_command command, std::uint64_t address, std::uint8_t byte,
                      sc_core::sc_time& delay) {
    tlm::tlm_generic_payload payload;
    payload.set_command(command);
    payload.set_address(address);
    payload.set_data_ptr(&byte);
    payload.set_data_length(1);
    payload.set_streaming_width(1);
    socket->b_transport(payload, delay);
    if (payload.is_response_error()) {
        SC_REPORT_ERROR("platform/bus", payload.get_response_string().c_str());
    }
    return byte;
}

/// The host's 8-bit port, and the board's wires: each chip has its own CS, and they share WR, RD and DATA.
/// Writing sets the pins. Reading gives the level on DATA.
class Gpio : public sc_core::sc_module {
    using Lcd = lcdsim::Ht1621Tlm;

public:
    static constexpr std::uint8_t wr = Lcd::pin_wr;
    static constexpr std::uint8_t rd = Lcd::pin_rd;
    static constexpr std::uint8_t data = Lcd::pin_data;
    static constexpr std::uint8_t release = Lcd::pin_release;
    static constexpr std::uint8_t cs(unsigned chip) { return static_cast<std::uint8_t>(0x40U << chip); }

    tlm_utils::simple_target_socket<Gpio> socket{"socket"};
    sc_core::sc_vector<tlm_utils::simple_initiator_socket<Gpio>> chips{"chips", 2};

    explicit Gpio(const sc_core::sc_module_name& name) : sc_module{name} {
        socket.register_b_transport(this, &Gpio::b_transport);
    }

private:
    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
        std::uint8_t& port = *payload.get_data_ptr();
        bool level = true;
        for (unsigned n = 0; n < chips.size(); ++n) {
            if (payload.is_write()) {
                const std::uint8_t pins = (port & (wr | rd | data | release)) | ((port & cs(n)) != 0 ? Lcd::pin_cs : 0);
                transfer(chips[n], tlm::TLM_WRITE_COMMAND, Lcd::reg_pins, pins, delay);
            } else {
                level &= (transfer(chips[n], tlm::TLM_READ_COMMAND, Lcd::reg_status, 0, delay) & Lcd::status_data) != 0;
            }
        }
        if (payload.is_read()) {
            port = level ? data : 0;
        }
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
    }
};
