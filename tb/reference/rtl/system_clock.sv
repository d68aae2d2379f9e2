// The choice of source and the 3-stage prescaler. The system clock is the edges of `osc` on which `tick` is high.
module system_clock (
    input  wire power_on_reset,
    input  wire rc,
    input  wire osci,
    input  wire osci_crystal,
    input  wire crystal_ready,
    input  wire osci_generator,
    input  wire sys_en,
    input  wire crystal_selected,
    input  wire external_selected,
    output wire rc_enable,
    output wire crystal_enable,
    output wire generator_enable,
    output wire ignore_sys_dis,
    output wire running,
    output wire osc,
    output wire tick
);
    wire rc_selected = !crystal_selected && !external_selected;
    wire enabled = rc_enable || crystal_enable || generator_enable;

    assign rc_enable = rc_selected && sys_en;
    assign crystal_enable = crystal_selected && osci_crystal && sys_en;
    assign generator_enable = external_selected || (crystal_selected && !osci_crystal && sys_en);
    assign ignore_sys_dis = external_selected || (crystal_selected && !osci_crystal && osci_generator);
    assign running = rc_enable || (crystal_enable && crystal_ready) || (generator_enable && osci_generator);
    assign osc = rc_selected ? rc : osci;

    reg [2:0] prescaler;
    always @(posedge osc or posedge power_on_reset)
        if (power_on_reset) prescaler <= 0;
        else if (enabled && !crystal_selected) prescaler <= prescaler + 1;

    assign tick = enabled && (crystal_selected || &prescaler);
endmodule
