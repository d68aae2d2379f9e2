// Frames in on WR rising, RAM bits out on RD falling. `command_valid` and `write` are for the coming WR edge.
module serial_interface (
    input  wire       power_on_reset,
    input  wire       cs_n,
    input  wire       wr_n,
    input  wire       rd_n,
    input  wire       data_in,
    output reg        read_delay_start,
    input  wire       read_delay_done,
    output reg        data_out,
    output wire       data_enable,
    output wire       command_valid,
    output wire [7:0] command,
    output wire       write,
    output wire [5:0] write_address,
    output wire [3:0] write_nibble,
    output wire [5:0] read_address,
    input  wire [3:0] read_nibble
);
    localparam [2:0] ID = 0, COMMAND = 1, READ_ADDRESS = 2, WRITE_ADDRESS = 3, READ = 4, WRITE = 5, IGNORE = 6;

    // A frame needs a falling CS, so one that was open at power-on is ignored.
    reg cs_fell;
    always @(negedge cs_n or posedge power_on_reset)
        if (power_on_reset) cs_fell <= 0;
        else cs_fell <= 1;
    wire idle = cs_n || !cs_fell;

    // Both clocks move the address, so it is the sum of a counter on each.
    reg [5:0] wr_address, rd_steps;
    reg [2:0] field;
    wire reading;  // the last bit of the data phase was read, not written

    // WR side
    reg [7:0] shift;
    reg [3:0] shifted;
    wire [3:0] bits = reading ? 0 : shifted;  // a read drops a partly written nibble

    assign command = shift;
    assign command_valid = field == COMMAND && bits == 8;
    assign write = field == WRITE && bits == 3;
    assign write_address = wr_address + rd_steps;
    assign write_nibble = {data_in, shift[0], shift[1], shift[2]};  // D0 comes first

    always @(posedge wr_n or posedge idle)
        if (idle) begin
            field <= ID;
            shift <= 0;
            shifted <= 0;
            wr_address <= 0;
        end else begin
            shift <= {shift[6:0], data_in};
            shifted <= bits + 1;
            if (field == ID && bits == 2) begin
                shifted <= 0;
                case ({shift[1:0], data_in})
                    3'b100:  field <= COMMAND;
                    3'b110:  field <= READ_ADDRESS;
                    3'b101:  field <= WRITE_ADDRESS;
                    default: field <= IGNORE;
                endcase
            end
            if ((field == READ_ADDRESS || field == WRITE_ADDRESS) && bits == 5) begin
                shifted <= 0;
                wr_address <= {shift[4:0], data_in};
                field <= field == READ_ADDRESS ? READ : WRITE;
            end
            if (command_valid || write) shifted <= 0;
            if (write) wr_address <= wr_address + 1;
        end

    // RD side. The address moves on only when the next nibble is read, which leaves it in place for read-modify-write.
    wire data_phase = field == READ || field == WRITE;
    reg [1:0] next_bit;
    reg fetched;
    wire [1:0] this_bit = reading ? next_bit : 0;
    wire unwritten;  // no whole nibble has been written since the last bit was read
    wire step = unwritten && next_bit == 0;
    assign read_address = write_address + {5'd0, step};

    always @(negedge rd_n or posedge idle)
        if (idle) begin
            rd_steps <= 0;
            next_bit <= 0;
            fetched <= 0;
            read_delay_start <= 0;
        end else if (data_phase) begin
            if (step) rd_steps <= rd_steps + 1;
            next_bit <= this_bit + 1;
            fetched <= read_nibble[this_bit];
            read_delay_start <= !read_delay_start;
        end

    crossing_flag direction (
        .reset(idle), .flag(reading),
        .set_clock(!rd_n), .raise(data_phase),
        .clear_clock(wr_n), .lower(field == WRITE));

    crossing_flag read_since_write (
        .reset(idle), .flag(unwritten),
        .set_clock(!rd_n), .raise(data_phase),
        .clear_clock(wr_n), .lower(write));

    // The DATA pad. WR falling releases it, and cancels a bit that is still on its way.
    wire bit_wanted;
    crossing_flag request (
        .reset(idle), .flag(bit_wanted),
        .set_clock(!rd_n), .raise(data_phase),
        .clear_clock(!wr_n), .lower(1'b1));
    crossing_flag driver (
        .reset(idle), .flag(data_enable),
        .set_clock(read_delay_done), .raise(bit_wanted),
        .clear_clock(!wr_n), .lower(1'b1));

    always @(posedge read_delay_done) data_out <= fetched;
endmodule
