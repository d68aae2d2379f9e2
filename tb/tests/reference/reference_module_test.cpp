#define SC_INCLUDE_DYNAMIC_PROCESSES
#include "reference/reference_module.hpp"
#include "support/catch.hpp"

#include <lcdsim/systemc/host.hpp>

using lcdsim::ht1621::Command;
using namespace sc_core;

TEST_CASE("The Verilated reference lights a segment and scans at 250 Hz") {
    lcdsim::Host host{"host"};
    lcdsim::reference::ReferenceModule chip{"chip"};
    sc_signal<bool> cs_n, wr_n, data;
    host.cs_n(cs_n);
    host.wr_n(wr_n);
    host.data_out(data);
    chip.cs_n(cs_n);
    chip.wr_n(wr_n);
    chip.data(data);

    sc_spawn([&] {
        host.write(0, {0b0001, 0b1110});
        host.command({Command::sys_en, Command::bias_third_4com, Command::lcd_on});
    });

    // In the first half of COM0's slot: COM0 at 0 and the others at 2/3, a lit SEG at VLCD and a dark one at 1/3.
    sc_start(1, SC_MS);
    CHECK(chip.com.read() == 0b10'10'10'00);
    CHECK((chip.seg.read() & 0xFU) == 0b01'11);

    const std::uint64_t before = chip.com_changes();
    sc_start(100, SC_MS);
    CHECK(chip.com_changes() - before == 50);
}
