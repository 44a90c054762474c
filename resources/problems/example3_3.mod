# Chen and Chen (2008), example 3.3: multipliers of 1 and 10 suffice, where a single one must be 10.
# The paper gives no bounds; these are ours.

var x1 >= -10, <= 10;
var x2 >= -10, <= 10;

minimize obj: -x1 - 10*x2;

subject to c1: x1 <= 5;
subject to c2: x2 <= -1;
