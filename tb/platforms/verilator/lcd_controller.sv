// Turns a 1621 on, and shows six BCD digits on a pdc-6x1 glass. With a 10 MHz clock, WR runs at 250 kHz.
module lcd_controller #(
    parameter int HOLD_CYCLES = 3  // From WR rising to the next bit on DATA: 1 to 18.
) (
    input  logic        clk,
    input  logic        reset,
    input  logic [23:0] bcd,
    output logic        cs_n,
    output logic        wr_n,
    output logic        data,
    output logic        done
);
  localparam int BIT_CYCLES = 40;
  localparam int WR_RISES = BIT_CYCLES - HOLD_CYCLES;
  localparam int WR_FALLS = WR_RISES - BIT_CYCLES / 2;

  // ID 100, then SYS EN, BIAS 1/3 with four commons, and LCD ON.
  localparam logic [29:0] START_UP = {3'b100, 9'b0000_0001_0, 9'b0010_1001_0, 9'b0000_0011_0};

  // In the order sent: point, c, b, a, d, e, g, f.
  function automatic logic [7:0] segments(input logic [3:0] digit);
    case (digit)
      0: return 8'b0111_1101;
      1: return 8'b0110_0000;
      2: return 8'b0011_1110;
      3: return 8'b0111_1010;
      4: return 8'b0110_0011;
      5: return 8'b0101_1011;
      6: return 8'b0101_1111;
      7: return 8'b0111_0000;
      8: return 8'b0111_1111;
      9: return 8'b0111_1011;
      default: return 8'b0;
    endcase
  endfunction

  // ID 101 and address 0, which is the rightmost digit.
  logic [56:0] digits;
  always_comb begin
    digits[56:48] = 9'b101_000000;
    for (int n = 0; n < 6; n++) digits[47-8*n-:8] = segments(bcd[4*n+:4]);
  end

  logic [ 5:0] cycle;
  logic [ 1:0] frames_begun;
  logic [ 5:0] bits_left;
  logic [56:0] shifter;
  assign data = shifter[56];

  // Time passes in slots of one bit. A frame is a slot for each of its bits, then one for CS hold and one with CS high.
  always_ff @(posedge clk) begin
    cycle <= cycle + 1;
    if (reset) begin
      {cs_n, wr_n, done} <= 3'b110;
      {cycle, frames_begun, bits_left, shifter} <= '0;
    end else if (cycle == 6'(WR_FALLS)) begin
      wr_n <= bits_left == 0;
    end else if (cycle == 6'(WR_RISES)) begin
      wr_n <= 1;
    end else if (cycle == 6'(BIT_CYCLES)) begin
      cycle <= 1;
      if (bits_left != 0) begin
        shifter   <= shifter << 1;
        bits_left <= bits_left - 1;
      end else if (!cs_n) begin
        cs_n <= 1;
      end else if (frames_begun == 2) begin
        done <= 1;
      end else begin
        cs_n <= 0;
        frames_begun <= frames_begun + 1;
        {bits_left, shifter} <= frames_begun == 0 ? {6'd30, START_UP, 27'b0} : {6'd57, digits};
      end
    end
  end
endmodule
