# Chen and Chen (2008), example 3.2: a continuous problem on which ordinary duality leaves a gap of 2.
# The paper gives no upper bounds; 10 is ours.

var x1 >= 0, <= 10;
var x2 >= 0, <= 10;

minimize obj: x1 + x2;

subject to c1: x1*x2 = 1;
