package parser

import "testing"

func TestIndicesAndBroadcasts(t *testing.T) {
	expectOutlines(t, three+"qubit[1] one; int i;", []outlineCase{
		{"h q[-1];", "h q[2]"},
		{"h q[0x1];", "h q[1]"},
		{"h q[1:];", "h q[1]; h q[2]"},
		{"h q[0:2:2];", "h q[0]; h q[2]"},
		{"h q[2:-1:1];", "h q[2]; h q[1]"},
		{"h q[1:2][1];", "h q[2]"},
		{"cx one, q[:1];", "cx one[0],q[0]; cx one[0],q[1]"},
		// Readers differ on these ranges, or their members are not known.
		{"h q[2:1];", "frozen h q[2:1]"},
		{"h q[0:3];", "frozen h q[0:3]"},
		{"h q[{0, i}];", "frozen h q[{0,i}]"},
	})
}
