OPENQASM 2.0;
include "hqslib1.inc";
qreg q[2];
U1q(pi/4,0) q[0];
ZZ q[0],q[1];
t q[1];
