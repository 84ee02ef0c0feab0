OPENQASM 3.0;
include "stdgates.inc";
def step(qubit a) { t a; h a; }
qubit[2] q;
bit c;
for int i in [1:100] { step(q[0]); cx q[0], q[1]; }
c = measure q[0];
while (c) { t q[0]; c = measure q[0]; }
if (c) { t q[1]; } else { tdg q; }
