package clifford

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/so6"
)

var cliffordT = []ir.Kind{ir.H, ir.X, ir.Y, ir.ZPow, ir.ZPow, ir.CX, ir.CZ}

func TestCircuitKeepsTheOperatorAndAddsNoCost(t *testing.T) {
	r := testkit.Rand(1)
	for i := range 3000 {
		ops := testkit.RandomOps(r, 2, 1+i%40, cliffordT...)
		w := so6.FromOps(ops)
		got := Circuit(w)
		before, after := ir.Count(ops), ir.Count(got)
		if !testkit.SameUpToPhase(2, ops, got) || after.T != int64(len(w.Steps)) {
			t.Fatalf("%v became %v", ops, got)
		}
		if before.T == after.T && after.TwoQubit > before.TwoQubit {
			t.Fatalf("%v has more two-qubit gates as %v", ops, got)
		}
	}
}

func TestCircuitWritesCSSteps(t *testing.T) {
	r := testkit.Rand(2)
	for i := range 1000 {
		ops := testkit.RandomOps(r, 2, 1+i%25, ir.H, ir.ZPow, ir.CX, ir.CS)
		got := Circuit(so6.FromOps(ops).GroupCS())
		if !testkit.SameUpToPhase(2, ops, got) {
			t.Fatalf("%v became %v", ops, got)
		}
	}
}

func TestInverseCSIsOneGate(t *testing.T) {
	got := Circuit(so6.FromOps([]ir.Op{ir.ControlledS(0, 1, -1)}).GroupCS())
	if len(got) != 1 {
		t.Errorf("CS† became %v", got)
	}
}

func BenchmarkCircuit(b *testing.B) {
	w := so6.FromOps(testkit.RandomOps(testkit.Rand(1), 2, 200, cliffordT...))
	basisChanges() // builds the tables
	for b.Loop() {
		Circuit(w)
	}
}
