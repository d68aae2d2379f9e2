// A flag that one clock sets and another clears. Each clock has a register of its own; the flag is their difference.
module crossing_flag (
    input  wire reset,
    input  wire set_clock,
    input  wire raise,
    input  wire clear_clock,
    input  wire lower,
    output wire flag
);
    reg set_side, clear_side;
    assign flag = set_side ^ clear_side;

    always @(posedge set_clock or posedge reset)
        if (reset) set_side <= 0;
        else if (raise) set_side <= !clear_side;

    always @(posedge clear_clock or posedge reset)
        if (reset) clear_side <= 0;
        else if (lower) clear_side <= set_side;
endmodule
