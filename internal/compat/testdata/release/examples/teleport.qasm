// Teleports a T-rotated state twice over, in OpenQASM 3.
OPENQASM 3.0;
include "stdgates.inc";

gate prepare a {
  h a;
  t a;
  t a;
  t a;
}

qubit[3] q;
bit[2] c;

for int round in [0:1] {
  reset q;
  prepare q[0];
  h q[1];
  cx q[1], q[2];
  t q[0];  // commutes with the control below
  cx q[0], q[1];
  tdg q[0];
  h q[0];
  c = measure q[0:1];
  if (c[1]) x q[2];
  if (c[0]) z q[2];
}
