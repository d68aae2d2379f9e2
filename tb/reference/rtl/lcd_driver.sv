// Type A drive: each common is selected for 1 / fLCD, and the polarity flips half-way through.
module lcd_driver (
    input  wire         gn_divisor,
    input  wire         osc,
    input  wire         tick,
    input  wire         running,
    input  wire         lcd_on,
    input  wire         third_bias,
    input  wire [  1:0] last_com,
    input  wire         wr_n,
    input  wire         set_duty,
    input  wire [  1:0] new_last_com,
    input  wire [127:0] cells,
    output wire [  7:0] com,
    output wire [ 63:0] seg
);
    wire off = !(lcd_on && running);

    reg [5:0] divider;
    reg second_half;
    reg [1:0] selected_q;

    // A BIAS command that removes the selected common hands the rest of the slot to COM0.
    wire removed;
    wire [1:0] selected = removed ? 0 : selected_q;
    crossing_flag removal (
        .reset(off), .flag(removed),
        .set_clock(wr_n), .raise(set_duty && selected > new_last_com),
        .clear_clock(osc), .lower(tick));

    always @(posedge osc or posedge off)
        if (off) {divider, second_half, selected_q} <= 0;
        else if (tick) begin
            divider <= divider + 1;
            selected_q <= selected;
            if (divider == (gn_divisor ? 47 : 63)) begin
                divider <= 0;
                second_half <= !second_half;
                if (second_half) selected_q <= selected == last_com ? 0 : selected + 1;
            end
        end

    // The second half mirrors the first about VLCD / 2, which inverts the code.
    wire [1:0] mirror = {2{second_half}};
    wire [1:0] com_selected = off ? 0 : 2'd0 ^ mirror;
    wire [1:0] com_other = off ? 0 : 2'd2 ^ mirror;
    wire [1:0] seg_on = off ? 0 : 2'd3 ^ mirror;
    wire [1:0] seg_off = off ? 0 : (third_bias ? 2'd1 : 2'd0) ^ mirror;

    genvar n;
    for (n = 0; n < 4; n = n + 1) begin : commons
        assign com[2*n+:2] = selected == n ? com_selected : com_other;
    end
    for (n = 0; n < 32; n = n + 1) begin : segments
        wire [3:0] nibble = cells[4*n+:4];
        assign seg[2*n+:2] = nibble[selected] ? seg_on : seg_off;
    end
endmodule
