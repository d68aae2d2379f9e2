#pragma once

#include <lcdsim/systemc/ht1621_tlm.hpp>

#include <cstdint>
#include <vector>

using Bytes = std::vector<unsigned char>;
using Lcd = lcdsim::Ht1621Tlm;

/// A payload with its own data, valid until a test spoils it.
struct Payload : tlm::tlm_generic_payload {
    Bytes bytes;

    Payload(tlm::tlm_command command, std::uint64_t address, Bytes data) : bytes{std::move(data)} {
        set_command(command);
        set_address(address);
        set_data_ptr(bytes.data());
        set_data_length(static_cast<unsigned>(bytes.size()));
        set_streaming_width(static_cast<unsigned>(bytes.size()));
    }
};

/// A decoupled initiator that never yields by itself, bound to a target of its own.
struct Initiator : sc_core::sc_module, tlm::tlm_bw_transport_if<> {
    tlm::tlm_initiator_socket<32> socket{"socket"};
    Lcd lcd;
    sc_core::sc_time delay;
    unsigned backward_calls = 0;

    explicit Initiator(const sc_core::sc_module_name& name, const lcdsim::ht1621::Config& config = {})
        : sc_module{name}, lcd{"lcd", config} {
        socket.bind(*this);
        socket.bind(lcd.socket);
    }

    tlm::tlm_sync_enum nb_transport_bw(tlm::tlm_generic_payload&, tlm::tlm_phase&, sc_core::sc_time&) override {
        ++backward_calls;
        return tlm::TLM_COMPLETED;
    }
    void invalidate_direct_mem_ptr(sc_dt::uint64, sc_dt::uint64) override { ++backward_calls; }

    void spend(lcdsim::Time time) { delay += sc_core::sc_time{lcdsim::to_nanoseconds(time), sc_core::SC_NS}; }

    Bytes transport(tlm::tlm_command command, std::uint64_t address, Bytes data) {
        Payload payload{command, address, std::move(data)};
        socket->b_transport(payload, delay);
        if (!payload.is_response_ok()) {
            throw std::runtime_error{payload.get_response_string()};
        }
        return payload.bytes;
    }
    Bytes read(std::uint64_t address, std::size_t length) {
        return transport(tlm::TLM_READ_COMMAND, address, Bytes(length, 0x55));
    }
    std::uint32_t load(std::uint64_t address) {
        const Bytes bytes = read(address, 4);
        return bytes[0] | bytes[1] << 8U | bytes[2] << 16U | std::uint32_t{bytes[3]} << 24U;
    }
    void store(std::uint64_t address, std::size_t value) {
        const auto byte = [&](unsigned n) { return static_cast<unsigned char>(value >> 8 * n); };
        transport(tlm::TLM_WRITE_COMMAND, address, {byte(0), byte(1), byte(2), byte(3)});
    }

    /// Sends write clocks through the frame port.
    void shift(const std::vector<lcdsim::ht1621::Frame::Clock>& clocks) {
        Bytes bytes((clocks.size() + 7) / 8);
        for (std::size_t n = 0; n < clocks.size(); ++n) {
            if (clocks[n] == lcdsim::ht1621::Frame::Clock::write_1) {
                bytes[n / 8] |= static_cast<unsigned char>(0x80U >> n % 8);
            }
        }
        store(Lcd::reg_frame_bits, clocks.size());
        transport(tlm::TLM_WRITE_COMMAND, Lcd::reg_frame, bytes);
    }
};
