// The usual board: an HT1621 on its RC oscillator, with RD and OSCI left open.
module three_wire_board (
    input  wire        power_on_reset,
    input  wire        rc,
    input  wire        cs_n,
    input  wire        wr_n,
    input  wire        data_in,
    output wire        irq_n,
    output wire        bz,
    output wire        bz_n,
    output wire [ 7:0] com,
    output wire [63:0] seg
);
    /* verilator lint_off PINCONNECTEMPTY */
    ht1621 chip (
        .gn_divisor(1'b0), .alias_addresses(1'b0),
        .osci(1'b0), .osci_crystal(1'b0), .crystal_ready(1'b0), .osci_generator(1'b0),
        .rc_enable(), .crystal_enable(), .generator_enable(),
        .rd_n(1'b1), .read_delay_start(), .read_delay_done(1'b0), .data_out(), .data_enable(),
        .third_bias(), .*);
    /* verilator lint_on PINCONNECTEMPTY */
endmodule
