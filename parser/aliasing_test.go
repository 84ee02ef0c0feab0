package parser

import "testing"

func TestWiresThatMayBeOneQubitNeverShareACircuit(t *testing.T) {
	expectOutlines(t, three+"qubit[3] r; int i; int j; uint[2] narrow;", []outlineCase{
		{"h q[i]; h q[i];", "h q[i]; h q[i]"},
		{"h q[i]; h r[j];", "h q[i]; h r[j]"},
		{"cx q[i], q[i+1]; h q[i+2];", "cx q[i],q[i+1]; h q[i+2]"},
		{"h q[i]; h q[j];", "h q[i] | h q[j]"},
		{"h q[0]; h q[i];", "h q[0] | h q[i]"},
		{"h q[i]; h q[i-3];", "h q[i] | h q[i-3]"}, // a negative index wraps around
		{"h q[i+1]; h q[1+i];", "h q[i+1] | h q[1+i]"},
		{"h q[narrow]; h q[narrow+1];", "h q[narrow] | h q[narrow+1]"},
		{"h q[i]; i += 1; h q[i];", "h q[i] | h q[i]"},
		{"h q[0]; h $0; h $1;", "h q[0] | h $0; h $1"},
		{"h r[0]; cx q[i], q[j]; h r[0];", "h r[0] | frozen cx q[i],q[j] | h r[0]"},
	})
}

func TestAliasesResolveToTheirQubits(t *testing.T) {
	expectOutlines(t, three+"qubit[2] r; int i;", []outlineCase{
		{"let a = q[1]; h a;", "h q[1]"},
		{"let a = q[1:2] ++ r; cx a[0], a[-1];", "cx q[1],r[1]"},
		{"let a = q[{2, 0}]; cx a, r;", "cx q[2],r[0]; cx q[0],r[1]"},
		{"let a = $2; h a;", "h $2"},
		{"let a = q[i]; h r[0]; h a;", "h r[0] | frozen h a"},
	})
}
