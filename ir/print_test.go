package ir_test

import (
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

// rewrite replaces every statement that starts with an H gate.
func rewrite(p *ir.Program, ops ...ir.Op) {
	for _, c := range p.Circuits {
		var stmts []int
		for _, op := range c.Ops {
			if op.Kind == ir.H {
				stmts = append(stmts, int(op.Stmt))
			}
		}
		for _, stmt := range stmts {
			replace(c, stmt, ops...)
		}
	}
}

func TestDeletingLeavesNoGap(t *testing.T) {
	for before, want := range map[string]string{
		"x q[0];\n  h q[0];  \nx q[0];\n": "x q[0];\nx q[0];\n",
		"h q[0];\r\nx q[0];\r\n":          "x q[0];\r\n",
		"  h q[0]; x q[0];\n":             "  x q[0];\n",
		"x q[0]; h q[0];\n":               "x q[0];\n",
		"x q[0]; h q[0]; y q[0];\n":       "x q[0]; y q[0];\n",
		"x q[0]; h q[0];y q[0];\n":        "x q[0]; y q[0];\n",
		"  h q[0]; // why\n":              "  // why\n",
		"  h /* why */ q[0];\nx q[0];\n":  "  /* why */\nx q[0];\n",
		"x q[0];\nh q[0];":                "x q[0];",
	} {
		p := parse(t, two+before)
		rewrite(p)
		if got := strings.TrimPrefix(printed(p), two); got != want {
			t.Errorf("%q became %q, want %q", before, got, want)
		}
	}
}

func TestNewStatementsFollowTheLayout(t *testing.T) {
	for before, want := range map[string]string{
		"\th q[0]; // why\n":                 "\tx q[0];\n\ty q[0]; // why\n",
		"z  q[0] ; h q[0];\n":                "z  q[0] ; x q[0]; y q[0];\n",
		" h // why\n q[0];\n":                " // why\n x q[0];\n y q[0];\n",
		"h q[0]; if (c[0]) { h q[1]; } h q;": "x q[0];\ny q[0]; if (c[0]) { x q[1]; y q[1]; } x q[0]; y q[0];",
		"// qresynth: off\nh q[0];\n":        "// qresynth: off\nh q[0];\n",
	} {
		p := parse(t, three+before)
		rewrite(p, ir.Gate1(ir.X, 0), ir.Gate1(ir.Y, 0))
		if got := strings.TrimPrefix(printed(p), three); got != want {
			t.Errorf("%q became %q, want %q", before, got, want)
		}
	}
}

func TestNewStatementsUseTheCommaAndLineEndingOfTheFile(t *testing.T) {
	header := strings.ReplaceAll(two, "\n", "\r\n") + "cz q[0], q[1];\r\n"
	p := parse(t, header+"h q[0];\r\n")
	rewrite(p, ir.Gate2(ir.CX, 1, 0), ir.Turn(0, 1))
	if got := strings.TrimPrefix(printed(p), header); got != "cx q[1], q[0];\r\nt q[0];\r\n" {
		t.Errorf("got %q", got)
	}
}

// respell marks the operations of every gate statement as new, so that all are written again.
func respell(p *ir.Program) {
	for _, c := range p.Circuits {
		for i := range c.Ops {
			c.Ops[i].New = !c.Ops[i].Kind.HasGate()
		}
	}
}

func TestTheGlobalPhaseIsKept(t *testing.T) {
	for before, want := range map[string]string{
		three + "rz(pi/4) q[0]; h q[0];":               "t q[0];\ngphase(-pi/8); h q[0];",
		three + "rz(pi/4) q[0]; gphase(pi/4); h q[0];": "t q[0]; gphase(pi/8); h q[0];",
		three + "rz(pi/4) q[0]; gphase(pi/8);":         "t q[0];",
		two + "rz(pi/4) q[0];":                         "t q[0];",
		two + "gate g a { rz(pi/2) a; } g q;":          "gate g a { s a; } g q;",
	} {
		p := parse(t, before)
		respell(p)
		after := p.Print(false)
		if _, got, _ := strings.Cut(string(after.Text), "\n"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		distance := testkit.Interpret(before, width).Distance(testkit.Interpret(string(after.Text), width), after.Phase.Float())
		if distance > tolerance {
			t.Errorf("%q is off by %g, with the phase %v", after.Text, distance, after.Phase)
		}
	}
}

func TestRandomProgramsMeanTheSameWhenRespelled(t *testing.T) {
	for seed := range 60 {
		before, qubits := testkit.RandomProgram(seed)
		p := parse(t, before)
		respell(p)
		after := printed(p)
		if distance := testkit.Interpret(before, qubits).MixedDistance(testkit.Interpret(after, qubits)); distance > tolerance {
			t.Fatalf("seed %d is off by %g:\n%s\n%s", seed, distance, before, after)
		}
	}
}

func TestSourceOffset(t *testing.T) {
	source := two + "h q[0];\nrz(pi/4) q[1];\ny q[2];\n"
	p := parse(t, source)
	c := lastCircuit(p)
	replace(c, 0)
	replace(c, 1, ir.Turn(1, 2), ir.Turn(1, -1))
	out := p.Print(true)
	for inOutput, inSource := range map[string]string{"creg": "creg", "s q[1]": "rz", "tdg": "rz", "y q": "y q", "q[2]": "q[2]"} {
		got := out.SourceOffset(strings.Index(string(out.Text), inOutput))
		if want := strings.Index(source, inSource); got != want {
			t.Errorf("%q comes from %d, want %d", inOutput, got, want)
		}
	}
}

func BenchmarkPrint(b *testing.B) {
	c := lastCircuit(parse(b, two+"h q;"))
	source := two + c.Statements(testkit.RandomOps(testkit.Rand(1), width, 100_000, ir.H, ir.ZPow, ir.CX, ir.CCX))
	run := func(name string, p *ir.Program) {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(source)))
			for b.Loop() {
				p.Print(false)
			}
		})
	}
	p := parse(b, source)
	run("copied", p)
	respell(p)
	run("rewritten", p)
}
