// Three CS gates: 9 T gates as written, 7 after merging, and 3 from the exact matrix.
// Try --gate-set clifford+cs too.
OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
cu1(pi/2) q[0],q[1];
h q[1];
cu1(pi/2) q[0],q[1];
h q[1];
cu1(pi/2) q[0],q[1];
