package parser

import (
	"slices"
	"testing"
)

func TestVersionIsDetected(t *testing.T) {
	for text, want := range map[string]int{
		"// note\nOPENQASM /* 3 */ 2.0;": 2,
		"OPENQASM 3; qreg q[1];":         3,
		"":                               3,
		"qreg q[1];":                     2,
		"qreg q[1]; bit b;":              3,
		`include "qelib1.inc"; qreg q[1]; h q[0];`: 2,
		"qreg q[1]; inv @ U(0,0,1) q[0];":          3, // it looks like version 2, but is not
	} {
		if got := mustParse(t, text, Options{}).Version; got != want {
			t.Errorf("%q is version %d", text, got)
		}
	}
	expectError(t, "qreg q[1]; CX q[0],r[0];", "'r' is not declared") // and is not forgiven as a fragment
}

func TestAFragmentKeepsWhatMakesNoSenseAlone(t *testing.T) {
	p := mustParse(t, `include "stdgates.inc"; qubit q; h q; cx q, elsewhere; h q;`, Options{})
	if got := outline(p.Main); got != "h q | h q" || len(p.Warnings) != 1 || !p.Unsized {
		t.Errorf("got %s, with the warnings %v", got, p.Warnings)
	}
}

func TestRegistersAreNumberedInOrder(t *testing.T) {
	p := mustParse(t, three+"qubit a; bit b; qreg r[2]; cx r[1], a; b = measure q[1];", Options{})
	if p.Qubits != 6 || p.Bits != 4 || !slices.Equal(p.Registers, []string{"q 3", "c 3", "a 1", "b 1", "r 2"}) {
		t.Errorf("got %d qubits and %d bits in %v", p.Qubits, p.Bits, p.Registers)
	}
	c := lastCircuit(p)
	var ids []int32
	for _, w := range c.Wires {
		ids = append(ids, w.ID)
	}
	if !slices.Equal(ids, []int32{1, 3, 5}) || c.Gate(&c.Ops[1]).Bit != 3 {
		t.Errorf("the wires are %v, and the bit is %d", ids, c.Gate(&c.Ops[1]).Bit)
	}
}

func TestKeptGatesAreFences(t *testing.T) {
	p := mustParse(t, two+"gate g a { h a; } t q[0]; g q[0]; h q[0];", Options{Keep: []string{"t", "g"}})
	if got := outline(p.Circuits); got != "frozen h a | {t q[0]}; {g q[0]}; h q[0]" {
		t.Errorf("got %s", got)
	}
}
