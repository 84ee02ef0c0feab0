package parser

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/ir"
)

func TestACompoundStatementIsAFenceOnTheQubitsOfItsBodies(t *testing.T) {
	expectOutlines(t, three, []outlineCase{
		{"h q[0]; if (c[0]) { x q[1]; } else { x q[2]; } h q[0];", "h q[0]; {block q[1],q[2]}; h q[0]"},
		{"switch (1) { case 0, 1 { x q[1]; } default { x q[0]; } }", "{block q[1],q[0]}"},
		{"h q[0]; for int i in [0:2] { x q[i]; } h q[0];", "h q[0] | h q[0]"},
		{"h q[0]; while (c[0]) { break; } h q[0];", "h q[0] | h q[0]"},
	})
}

func TestABlockCommutesWithWhatAllItsBodiesDo(t *testing.T) {
	for text, want := range map[string][]ir.Basis{
		"if (c[0]) { cx q[0], q[1]; } else { t q[0]; t q[1]; }": {ir.BasisZ, 0},
		"box { t q[0]; }": {0},
	} {
		if got := lastCircuit(mustParse(t, three+text, Options{})).Bases(); !slices.Equal(got, want) {
			t.Errorf("%s commutes with %v", text, got)
		}
	}
}

func TestWhichBodiesRepeatAndWhichAreFrozen(t *testing.T) {
	for text, want := range map[string]struct{ repeats, frozen bool }{
		"if (c[0]) { h q[0]; }":             {},
		"if (c[0]) h q[0];":                 {frozen: true},
		"for int i in {1, 2} { h q[0]; }":   {repeats: true},
		"def f(qreg r[2]) { h r[0]; }":      {repeats: true},
		"box { h q[0]; }":                   {},
		"box[1us] { h q[0]; }":              {frozen: true},
		"#pragma verbatim\nbox { h q[0]; }": {frozen: true},
	} {
		p := mustParse(t, three+text, Options{})
		body := p.Circuits[slices.IndexFunc(p.Circuits, func(c *ir.Circuit) bool { return c.Nested })]
		if body.Repeats != want.repeats || body.Frozen != want.frozen {
			t.Errorf("%s: repeats %v, frozen %v", text, body.Repeats, body.Frozen)
		}
	}
}

func TestAConditionOfVersion2BelongsToItsGate(t *testing.T) {
	const statement = "if(d==2) x q;"
	c := lastCircuit(mustParse(t, two+"creg d[2];\n"+statement, Options{}))
	condition := c.Gate(&c.Ops[0]).If
	if len(c.Ops) != 3 || c.Ops[0].Kind != ir.Fence || int(c.Stmts[0].End-c.Stmts[0].Start) != len(statement) {
		t.Errorf("got %v from %v", c.Ops, c.Stmts)
	}
	if condition.First != 3 || condition.Size != 2 || condition.Value.Int64() != 2 || condition.Text != "if(d==2) " {
		t.Errorf("the condition is %+v", condition)
	}
}

func TestStatementsThatNothingCrosses(t *testing.T) {
	expectOutlines(t, three, []outlineCase{
		{"h q[0]; barrier q[0], q[1]; h q[0];", "h q[0]; {barrier q[0],q[1]}; h q[0]"},
		{"h q[0]; barrier; h q[0];", "h q[0] | h q[0]"},
		{"reset q[0:1]; c[1] = measure q[2];", "{reset q[0]}; {reset q[1]}; {measure q[2]}"},
		{"h q[0];\n@keep\nh q[0];\nh q[0];", "h q[0] | frozen h q[0] | h q[0]"},
		{"h q[0]; /* qresynth: off */ x q[0]; /* qresynth: on */ h q[0];", "h q[0] | frozen x q[0] | h q[0]"},
	})
}
