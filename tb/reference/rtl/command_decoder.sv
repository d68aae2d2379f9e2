// The datasheet's command summary, and the registers it sets. The three strobes are for the coming WR edge.
module command_decoder (
    input  wire       power_on_reset,
    input  wire       wr_n,
    input  wire       command_valid,
    input  wire [7:0] command,
    input  wire       ignore_sys_dis,
    output reg        sys_en,
    output reg        crystal_selected,
    output reg        external_selected,
    output reg        lcd_on,
    output reg        third_bias,
    output reg  [1:0] last_com,
    output reg        tone_on,
    output reg        tone_2k,
    output reg        counting,
    output reg        timer_to_irq,
    output reg        wdt_to_irq,
    output reg        irq_en,
    output reg  [2:0] rate,  // 0 is F1, 7 is F128
    output wire       clear_timer,
    output wire       clear_wdt,
    output wire       set_duty
);
    assign clear_timer = command_valid && command[7:2] == 6'b0000_11;
    assign clear_wdt = command_valid && command[7:1] == 7'b0000_111;
    assign set_duty = command_valid && command[7:4] == 4'b0010 && command[3:2] != 2'b11;

    always @(posedge wr_n or posedge power_on_reset)
        if (power_on_reset) begin
            {sys_en, crystal_selected, external_selected} <= 0;
            {lcd_on, third_bias, tone_on, tone_2k} <= 0;
            {counting, timer_to_irq, wdt_to_irq, irq_en} <= 0;
            last_com <= 1;
            rate <= 7;
        end else if (command_valid)
            casez (command)
                8'b0000_0000: if (!ignore_sys_dis) {sys_en, lcd_on} <= 0;  // SYS DIS
                8'b0000_0001: sys_en <= 1;
                8'b0000_001?: lcd_on <= command[0];
                8'b0000_0100: timer_to_irq <= 0;                               // TIMER DIS
                8'b0000_0101: {counting, timer_to_irq, wdt_to_irq} <= 3'b000;  // WDT DIS
                8'b0000_0110: {counting, timer_to_irq, wdt_to_irq} <= 3'b110;  // TIMER EN
                8'b0000_0111: {counting, timer_to_irq, wdt_to_irq} <= 3'b101;  // WDT EN
                8'b0000_100?: tone_on <= command[0];
                8'b0001_01??: {crystal_selected, external_selected} <= 2'b10;  // XTAL 32K
                8'b0001_10??: {crystal_selected, external_selected} <= 2'b00;  // RC 256K
                8'b0001_11??: {crystal_selected, external_selected} <= 2'b01;  // EXT 256K
                8'b0010_????: if (set_duty) {last_com, third_bias} <= {command[3:2] + 2'd1, command[0]};
                8'b01??_????: tone_2k <= command[5];
                8'b100?_????: irq_en <= command[3];
                8'b101?_????: rate <= command[2:0];
                default: ;
            endcase
endmodule
