OPENQASM 3.0;
include "stdgates.inc";
qubit[5] q;
gate wide a, b, c, d { ctrl(3) @ x a, b, c, d; t a; }
ctrl(4) @ x q[0], q[1], q[2], q[3], q[4];
negctrl(3) @ z q[0], q[1], q[2], q[3];
ctrl(2) @ x q[0], q[1], q[2];
ctrl(2) @ s q[0], q[1], q[2];
ctrl @ cswap q[0], q[1], q[2], q[3];
negctrl @ h q[0], q[1];
ctrl @ t q[0], q[1];
ctrl @ gphase(pi/4) q[0];
wide q[0], q[1], q[2], q[3];
inv @ wide q[0], q[1], q[2], q[3];
mcx q[0], q[1], q[2], q[3];
