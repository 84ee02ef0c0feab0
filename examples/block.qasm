// Three controlled square roots of Paulis. No two of the T gates merge, but the
// exact matrix needs far fewer.
OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
cu1(pi/2) q[0],q[1];
h q[1];
cu1(pi/2) q[0],q[1];
h q[1];
cu1(pi/2) q[0],q[1];
