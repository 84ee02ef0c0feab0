package parser

import (
	"testing"

	"github.com/qresynth/qresynth/ir"
)

func TestNestedDefinitionsExpandWithTheirArguments(t *testing.T) {
	const text = two + `
		gate inner(v) a, b { rz(v/2) b; cx a, b; }
		gate outer(v, w) a, b, c { inner(v+w) c, a; inner(-v) a, b; ry(w) c; }
		outer(pi/4, 0.3) q[1], q[2], q[0];
		outer(pi/4, pi/4) q[0], q[1], q[2];`
	if !expectMeaning(t, text) {
		t.Fatal("a call has no body")
	}
	c := lastCircuit(mustParse(t, text, Options{}))
	want := ir.Counts{T: 2, TwoQubit: 2, Gates: 5, Rotations: 1}
	if got := c.Gate(&c.Ops[1]).Counts; got != want {
		t.Errorf("the second call counts %+v", got)
	}
}

func TestABodySeesOnlyEarlierDefinitions(t *testing.T) {
	const text = two + "gate g a, b { swap a, b; } gate swap a, b { h a; } g q[0], q[1]; swap q[0], q[1];"
	c := lastCircuit(mustParse(t, text, Options{}))
	before := c.Gate(&c.Ops[0]).Counts
	after := c.Gate(&c.Ops[1]).Counts
	if before.TwoQubit != 3 || after.TwoQubit != 0 {
		t.Errorf("the calls count %+v and %+v", before, after)
	}
}

func TestCallsThatCannotBeExpandedAreFences(t *testing.T) {
	expectOutlines(t, "", []outlineCase{
		{two + "gate g a { h a; } g q[0];", "<g q[0]>"},
		{two + "gate g a { h a; barrier a; } g q[0];", "{g q[0]}"},
		{two + "opaque o(v) a; gate g a { o(1) a; } g q[0]; o(2*pi/4) q[0];", "{g q[0]}; {o(pi/2) q[0]}"},
		{two + "gate g(v) a { rz(v) a; } g(1e9) q[0];", "{g(1000000000) q[0]}"},
		{three + "gate g a { for int i in [0:1] { h a; } } g q[0];", "{g q[0]}"},
		{three + "defcal x $0 { play; } x $0;", "{x $0}"},
		{three + "h q[0]; mystery q[1]; h q[0];", "h q[0] | frozen {mystery q[1]} | h q[0]"},
	})
}

func TestADefinitionWhoseDurationMattersStaysAsWritten(t *testing.T) {
	const definitions = three + "gate inner a { h a; } gate outer a { inner a; } gate other a { h a; }"
	for _, use := range []string{"box[1us] { outer q[0]; }", "outer[1us] q[0];", "delay[durationof({ outer q[0]; })] q[1];"} {
		for _, d := range mustParse(t, definitions+use, Options{}).Definitions {
			if want := d.Name != "other"; d.Literal != want || d.Body[0].Frozen != want {
				t.Errorf("after %s, %s is kept: %v", use, d.Name, d.Literal)
			}
		}
	}
}
