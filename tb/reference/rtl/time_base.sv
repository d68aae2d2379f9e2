// The datasheet's "Timer and WDT Configurations": system clock, / 2^n, / 256, / 4, flag.
module time_base (
    input  wire       power_on_reset,
    input  wire       wr_n,
    input  wire       clear_timer,
    input  wire       clear_wdt,
    input  wire       osc,
    input  wire       tick,
    input  wire       counting,
    input  wire [2:0] rate,
    input  wire       timer_to_irq,
    input  wire       wdt_to_irq,
    input  wire       irq_en,
    output wire       irq_n
);
    // A clear comes on WR and acts at once: the registers read as zero until the next tick stores that.
    wire timer_cleared, wdt_cleared;
    crossing_flag timer_clear (
        .reset(power_on_reset), .flag(timer_cleared),
        .set_clock(wr_n), .raise(clear_timer),
        .clear_clock(osc), .lower(tick && counting));
    crossing_flag wdt_clear (
        .reset(power_on_reset), .flag(wdt_cleared),
        .set_clock(wr_n), .raise(clear_wdt),
        .clear_clock(osc), .lower(tick && counting));

    reg [6:0] divider_q;
    reg [7:0] counter_q;
    reg [1:0] watchdog_q;
    reg timed_out_q;
    wire [6:0] divider = timer_cleared ? 0 : divider_q;
    wire [7:0] counter = timer_cleared ? 0 : counter_q;
    wire [1:0] watchdog = wdt_cleared ? 0 : watchdog_q;
    wire timed_out = timed_out_q && !wdt_cleared;

    wire [6:0] stages_in_use = 7'h7F >> rate;
    wire divider_carry = &(divider | ~stages_in_use);
    wire counter_carry = divider_carry && &counter;
    wire watchdog_carry = counter_carry && &watchdog;

    always @(posedge osc or posedge power_on_reset)
        if (power_on_reset) {divider_q, counter_q, watchdog_q, timed_out_q} <= 0;
        else if (tick && counting) begin
            divider_q <= divider + 1;
            counter_q <= counter + {7'd0, divider_carry};
            watchdog_q <= watchdog + {1'd0, counter_carry};
            timed_out_q <= timed_out || watchdog_carry;
        end

    assign irq_n = !(irq_en && ((timer_to_irq && counter[7]) || (wdt_to_irq && timed_out)));
endmodule
