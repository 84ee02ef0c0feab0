package ir_test

import (
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
)

// The first line of a program in each version.
const (
	two   = "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[5]; creg c[2];\n"
	three = "OPENQASM 3.0; include \"stdgates.inc\"; qubit[5] q; bit[2] c;\n"
	width = 5

	tolerance = 1e-10
)

var (
	exactKinds = []ir.Kind{ir.H, ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ, ir.CCX, ir.CS}
	angleKinds = []ir.Kind{ir.Phase, ir.RZ, ir.RX, ir.RY, ir.CPhase}
)

func parse(t testing.TB, text string) *ir.Program {
	t.Helper()
	p, err := parser.Parse(&ir.Source{Name: "f", Text: []byte(text)}, parser.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return p
}

func lastCircuit(p *ir.Program) *ir.Circuit { return p.Main[len(p.Main)-1] }

func printed(p *ir.Program) string { return string(p.Print(false).Text) }

// replace puts new operations in place of those of a statement, as a pass would.
func replace(c *ir.Circuit, stmt int, ops ...ir.Op) {
	c.Ops = slices.DeleteFunc(c.Ops, func(op ir.Op) bool { return int(op.Stmt) == stmt })
	for _, op := range ops {
		op.Stmt = int32(stmt)
		op.New = true
		c.Ops = append(c.Ops, op)
	}
	slices.SortStableFunc(c.Ops, func(a, b ir.Op) int { return int(a.Stmt - b.Stmt) })
}

// everyGate returns a gate of each kind with a fixed arity, and of each exact
// argument, on the first wires of c.
func everyGate(c *ir.Circuit) []ir.Op {
	ops := []ir.Op{
		ir.Gate1(ir.H, 0), ir.Gate1(ir.X, 0), ir.Gate1(ir.Y, 0), ir.Gate2(ir.CX, 1, 0), ir.Gate2(ir.CZ, 0, 1),
		ir.Toffoli(2, 0, 1), ir.ControlledS(0, 1, 1), ir.ControlledS(0, 1, -1),
	}
	for eighths := 1; eighths < 8; eighths++ {
		ops = append(ops, ir.Turn(1, eighths))
	}
	for _, kind := range angleKinds {
		ops = append(ops, c.Rotation(kind, 2, 1, ir.Pi(2, 7)))
	}
	return ops
}

// with returns a circuit of the given operations, whose angles are in c.
func with(c *ir.Circuit, ops ...ir.Op) *ir.Circuit {
	return &ir.Circuit{Width: c.Width, Angles: c.Angles, Ops: ops}
}

// equal compares two circuits by simulation, global phase included.
func equal(a, b *ir.Circuit) bool { return cmplx.Abs(testkit.Overlap(a, b)-1) < tolerance }
