OPENQASM 3.0;
include "stdgates.inc";
input float u;
qubit[2] q;
gate difference(a, b) w { rx(a - b) w; }
gate scaled(a) w { rz(1e15 * a) w; }
gate root(a) w { pow(0.5) @ p(a) w; t w; }
difference(u * u, sin(u)) q[0];
scaled(1e-15) q[0];
root(pi/2) q[0];
root(0.3) q[0];
cp(pi/2**42) q[0], q[1];
rz(u * u) q[0];
pow(0.5) @ z q[0];
pow(0.5) @ p(3*pi/2) q[0];
pow(0.5) @ cx q[0], q[1];
pow(-3) @ ch q[0], q[1];
ctrl @ U(pi, 0, pi) q[0], q[1];
