# Chen and Chen (2008), example 3.1: a discrete problem on which ordinary duality leaves a gap of 1/2.

var y binary;

minimize obj: -y;

subject to c1: y <= 0.5;
