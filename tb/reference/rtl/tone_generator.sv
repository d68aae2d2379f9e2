// The system clock / 8 or / 16, in antiphase on BZ and /BZ. Both are low when silent.
module tone_generator (
    input  wire power_on_reset,
    input  wire osc,
    input  wire tick,
    input  wire running,
    input  wire tone_on,
    input  wire tone_2k,
    output wire bz,
    output wire bz_n
);
    reg [3:0] divider;
    always @(posedge osc or posedge power_on_reset)
        if (power_on_reset) divider <= 0;
        else if (tick) divider <= divider + 1;

    wire tone = tone_2k ? divider[3] : divider[2];
    assign bz = tone_on && running && tone;
    assign bz_n = tone_on && running && !tone;
endmodule
