// A sender may send while it has credits, and gets one back for each item that the receiver takes.
module credits (input clk, input send, input take);
  reg [2:0] credit = 4;
  reg [2:0] stored = 0;
  reg [3:0] sent = 0;

  always @(posedge clk) begin
    credit <= credit - send + take;
    stored <= stored + send - take;
    sent <= sent + send;
  end

  // Each condition is a wire, so that every version of Yosys has a name for it.
  wire sends_with_credit = !send || credit != 0;
  wire takes_what_is_there = !take || stored != 0;
  wire one_at_a_time = !(send && take);
  wire no_overflow = stored <= 4;
  wire never_full = stored != 4;

  always @* begin
    assume (sends_with_credit);
    assume (takes_what_is_there);
    assume (one_at_a_time);
    assert (no_overflow);
    assert (never_full);
  end
endmodule
