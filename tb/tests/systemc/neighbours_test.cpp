// The modules around the chip: its pads, the glass and the host.
#include "support/platform.hpp"

#include <lcdsim/systemc/ht1621_pads.hpp>

using namespace lcdsim;
using namespace lcdsim::ht1621;
using namespace sc_core;
using sc_dt::sc_logic;

namespace {

/// An open-drain host: it makes every 1 by letting go.
struct PadBoard {
    PadBoard() {
        pads.cs_n(cs_n);
        pads.wr_n(wr_n);
        pads.rd_n(rd_n);
        pads.data(data);
        pads.irq_n(irq_n);
    }

    /// Returns DATA at each rising edge of RD. `while_reading` is what the host puts on DATA then.
    std::string send(const Frame& frame, const sc_logic& while_reading = sc_dt::SC_LOGIC_Z) {
        const auto open_drain = [](bool level) { return level ? sc_dt::SC_LOGIC_Z : sc_dt::SC_LOGIC_0; };
        std::string seen;
        const Time start = now() + 5us;
        for (const BusStep& step : waveform(frame, {})) {
            KernelTime{}.wait_until(start + step.at);
            seen += step.sample ? std::string(1, data.read().to_char()) : "";
            cs_n = open_drain(step.pins.cs_n);
            wr_n = open_drain(step.pins.wr_n);
            rd_n = open_drain(step.pins.rd_n);
            data = step.pins.data_driven ? sc_logic{step.pins.data} : while_reading;
        }
        data = sc_dt::SC_LOGIC_Z;
        pass(1us);
        return seen;
    }

    sc_signal_resolved cs_n{"cs_n"}, wr_n{"wr_n"}, rd_n{"rd_n"}, data{"data"}, irq_n{"irq_n"};
    Ht1621Pads pads{"pads"};
};

} // namespace

TEST_CASE("the pads pull inputs up and share DATA and only ever pull IRQ low") {
    PadBoard board;
    simulate([&] {
        board.send(Frame::commands({Command::sys_en, Command::clr_wdt, Command::wdt_en, Command::irq_en}));
        board.send(Frame::write(2, {0xD, 2}));
        CHECK(board.send(Frame::read_modify_write(2, {4, 7})) == "10110100");
        CHECK(board.send(Frame::read(2, 2)) == "00101110");
        CHECK(board.data.read() == sc_dt::SC_LOGIC_Z);
        CHECK(board.irq_n.read() == sc_dt::SC_LOGIC_Z);
        pass(32ms);
        CHECK(board.irq_n.read() == sc_dt::SC_LOGIC_0);
    });
    CHECK(warnings() == 0);
    CHECK(std::string{board.pads.kind()} == "lcdsim::Ht1621Pads");
}

TEST_CASE("the pads report a host that fights for DATA and an input at X") {
    PadBoard board;
    simulate([&] {
        board.send(Frame::commands({Command::sys_en}));
        board.send(Frame::write(0, {5}));
        CHECK(board.send(Frame::read(0, 1), sc_dt::SC_LOGIC_1) == "1X1X");
        const Findings& findings = board.pads.chip.chip().findings();
        CHECK(findings.count(Rule::protocol_contention) == 2);
        CHECK(findings.count(Rule::protocol_unknown_level) == 0);

        board.cs_n = sc_dt::SC_LOGIC_0;
        pass(1us);
        board.wr_n = sc_dt::SC_LOGIC_X;
        pass(1us);
        CHECK(findings.count(Rule::protocol_unknown_level) == 1);
        CHECK(board.pads.chip.chip().inputs().wr_n);
    });
}

TEST_CASE("the glass shows the same from the pins as from the drive") {
    Board board{"board"};
    board.bind_outputs();
    sc_signal<LcdDrive> drive;
    board.chip.drive(drive);
    Glass by_drive{"by_drive", *glass::find_panel("pdc-6x1")};
    Glass by_pins{"by_pins", *glass::find_panel("pdc-6x1")};
    by_drive.drive(drive);
    by_pins.com(board.com);
    by_pins.seg(board.seg);
    sc_report_handler::set_actions(SC_WARNING, SC_DO_NOTHING);
    simulate([&] {
        board.host.write(0, {0xE, 0xB, 0xB, 0xD, 0xC, 7, 6, 0, 0, 0, 0, 0});
        board.host.command({Command::sys_en, Command::bias_third_4com, Command::lcd_on});
        CHECK(by_drive.reading().rows.at(0) == "  12.50");
        wait(by_pins.changed());
        CHECK(by_pins.reading().rows.at(0) == "  12.50");

        for (const Command bias : {Command::bias_half_2com, Command::bias_half_3com, Command::bias_half_4com,
                                   Command::bias_third_2com, Command::bias_third_3com, Command::bias_third_4com}) {
            for (const Volts vlcd : {2.0, 3.0, 3.3, 5.2}) {
                board.chip.set_supply({5.2, vlcd});
                board.host.command({bias});
                pass(40ms);
                CAPTURE(name(bias), vlcd);
                CHECK(by_pins.image() == by_drive.image());
                CHECK(by_pins.rms()[5] == Approx(by_drive.rms()[5]));
            }
        }
        board.host.command({Command::lcd_off});
        CHECK((by_pins.image().blank() && by_drive.image().blank()));
    });
    CHECK(std::string{by_pins.kind()} == "lcdsim::Glass");
}

TEST_CASE("LCD pins bind to a parent's ports and belong to their own module") {
    struct Wrapper : Board {
        explicit Wrapper(const sc_module_name& name) : Board{name} {
            chip.com(commons);
            chip.seg[9](one_segment);
        }

        sc_vector<sc_out<double>> commons{"commons", 4};
        sc_out<double> one_segment{"one_segment"};
    };
    Wrapper board{"board"};
    board.commons(board.com);
    board.one_segment(board.seg[0]);
    CHECK(std::string{board.chip.seg[31].name()} == "board.chip.seg_31");
    CHECK(std::distance(board.chip.seg.begin(), board.chip.seg.end()) == 32);
    simulate([&] {
        board.host.write(9, {1});
        board.host.command({Command::sys_en, Command::bias_third_4com, Command::lcd_on});
    });
    CHECK(board.seg[0].read() == 5);
    CHECK(board.com[3].read() == Approx(10.0 / 3));
}

TEST_CASE("glass that is wired to nothing is an error") {
    const Glass glass{"glass"};
    CHECK_THROWS_WITH(sc_start(), contains("bind either drive"));
}

TEST_CASE("the host serves one thread after another and closes a frame left open") {
    Board board{"board"};
    sc_spawn([&] {
        board.host.command({Command::sys_en});
        board.host.write(0, {1, 2});
        pass(5us);
        board.host.set_pins({false});
    });
    simulate([&] {
        pass(1ms);
        CHECK(board.host.read_modify_write(0, {7, 8}) == Nibbles{1, 2});
        CHECK(board.host.read(0, 2) == Nibbles{7, 8});
    });
    CHECK(warnings() == 0);
    CHECK(std::string{board.host.kind()} == "lcdsim::Host");
}
