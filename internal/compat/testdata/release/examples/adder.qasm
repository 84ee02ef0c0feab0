// Adds the 2-bit number a into b, with a ripple of carries.
OPENQASM 2.0;
include "qelib1.inc";

qreg a[2];
qreg b[2];
qreg carry[2];

// carries
ccx a[0],b[0],carry[0];
ccx a[1],b[1],carry[1];
cx a[1],b[1];
ccx carry[0],b[1],carry[1];

// sums
cx carry[0],b[1];
ccx a[0],b[0],carry[0];
cx a[0],b[0];
