package parser

import (
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/ir"
)

func TestModifiedGatesMeanWhatTheInterpreterSays(t *testing.T) {
	const header = three + "qubit[2] r; gate g(v) a { h a; rz(v) a; gphase(v); }"
	operands := []string{"q[1]", "r[0]", "q[0]", "q[2]", "r[1]"}
	gates := map[string]int{
		"gphase(0.3)": 0, "x": 1, "y": 1, "h": 1, "t": 1, "sx": 1, "p(0.3)": 1, "rx(0.3)": 1, "ry(pi/2)": 1, "rz(0.3)": 1,
		"g(0.2)": 1, "cx": 2, "cz": 2, "cp(pi/2)": 2, "swap": 2,
	}
	modifiers := []string{"", "inv @ ", "pow(3) @ ", "pow(-2) @ ", "pow(0.5) @ ", "ctrl @ ", "negctrl @ "}
	compared := 0
	for gate, width := range gates {
		for _, outer := range modifiers {
			for _, inner := range modifiers {
				controls := strings.Count(outer+inner, "ctrl")
				if expectMeaning(t, header+outer+inner+gate+" "+strings.Join(operands[:width+controls], ", ")+";") {
					compared++
				}
			}
		}
	}
	if compared < 450 {
		t.Errorf("only %d gates have a body", compared)
	}
}

func TestModifiersGiveNativeGatesWhereTheyCan(t *testing.T) {
	expectOutlines(t, three+"int n;", []outlineCase{
		{"inv @ t q[0];", "tdg q[0]"},
		{"pow(0.5) @ s q[0];", "t q[0]"},
		{"ctrl(2) @ x q[0], q[1], q[2];", "ccx q[0],q[1],q[2]"},
		{"ctrl @ gphase(pi/4) q[0];", "t q[0]"},
		{"negctrl @ x q[0], q[1];", "<negctrl @ x q[0],q[1]>"},
		{"pow(0.5) @ p(3*pi/2) q[0];", "{pow(0.5) @ p(3*pi/2) q[0]}"}, // readers take different roots
		{"pow(n) @ x q[0];", "{pow(n) @ x q[0]}"},
		{"ctrl(n) @ x q[0], q[1];", "{ctrl(n) @ x q[0],q[1]}"},
		{"gphase(1) q[0];", "{gphase(1) q[0]}"},
	})
}

func TestAGateWithoutABodyKeepsWhatItCommutesWith(t *testing.T) {
	for statement, want := range map[string][]ir.Basis{
		"ctrl(2) @ rx(0.3) q[0], q[1], q[2];": {ir.BasisZ, ir.BasisZ, ir.BasisX},
		"pow(0.5) @ rx(2*pi) q[0];":           {ir.BasisX},
		"cu(1, 2, 3, 4) q[0], q[1];":          {ir.BasisZ, 0},
	} {
		c := lastCircuit(mustParse(t, three+statement, Options{}))
		if got := c.Bases(); c.Gate(&c.Ops[0]).Body != nil || !slices.Equal(got, want) {
			t.Errorf("%s commutes with %v, want %v and no body", statement, got, want)
		}
	}
}
