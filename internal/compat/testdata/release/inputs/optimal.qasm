OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
t q[0];
