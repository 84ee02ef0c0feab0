OPENQASM 2.0;
opaque mystery a;
qreg q[2];
mystery q[0];
