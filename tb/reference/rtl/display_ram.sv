// 32 x 4 bits, with no reset. Bit 4n + k of `cells` is the segment between SEGn and COMk.
module display_ram (
    input  wire         alias_addresses,
    input  wire         wr_n,
    input  wire         write,
    input  wire [  5:0] write_address,
    input  wire [  3:0] write_nibble,
    input  wire [  5:0] read_address,
    output wire [  3:0] read_nibble,
    output reg  [127:0] cells
);
    always @(posedge wr_n)
        if (write && (alias_addresses || !write_address[5])) cells[4*write_address[4:0]+:4] <= write_nibble;

    assign read_nibble = alias_addresses || !read_address[5] ? cells[4*read_address[4:0]+:4] : 4'hF;
endmodule
