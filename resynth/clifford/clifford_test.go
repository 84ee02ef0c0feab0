package clifford

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/so6"
)

func TestEveryCliffordHasTheFewestTwoQubitGates(t *testing.T) {
	var classes [4]int
	for _, e := range table().elements {
		ops := Circuit(so6.Word{Clifford: e.perm})
		if w := so6.FromOps(ops); len(w.Steps) != 0 || key(w.Clifford) != key(e.perm) {
			t.Fatalf("%v is not %v", ops, e.perm)
		}
		classes[ir.Count(ops).TwoQubit]++
	}
	// The local, CNOT-like, iSWAP-like and SWAP-like classes.
	if want := [4]int{576, 5184, 5184, 576}; classes != want {
		t.Errorf("classes have sizes %v, want %v", classes, want)
	}
}

func TestCircuitKeepsTheOperatorAndAddsNoCost(t *testing.T) {
	r := testkit.Rand(1)
	for i := range 3000 {
		ops := testkit.RandomOps(r, 2, 1+i%40, ir.H, ir.X, ir.Y, ir.ZPow, ir.ZPow, ir.CX, ir.CZ)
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
		if got := Circuit(so6.FromOps(ops).GroupCS()); !testkit.SameUpToPhase(2, ops, got) {
			t.Fatalf("%v became %v", ops, got)
		}
	}
	inverse := []ir.Op{ir.ControlledS(0, 1, -1)}
	if got := Circuit(so6.FromOps(inverse).GroupCS()); len(got) != 1 {
		t.Errorf("CS† became %v", got)
	}
}
