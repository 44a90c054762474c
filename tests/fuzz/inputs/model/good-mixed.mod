# a comment
/* another */ param p := 2*3;
var a integer >= 1, <= p, := 2; var b binary; var c >= -1.5e0;
maximize gain: -a^2 + log(c + 2)**b / max(a, sqrt(abs(c)), 1);
subject to
one: a + atan2(b, exp(c)) <= 4;
s.t. two: 1 <= a - sin(c) <= Infinity;
three: a == 2*c;
