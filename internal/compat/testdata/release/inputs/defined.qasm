OPENQASM 2.0;
include "qelib1.inc";
gate twice a { t a; t a; }
qreg q[1];
twice q[0];
