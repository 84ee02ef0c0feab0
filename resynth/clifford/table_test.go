package clifford

import (
	"testing"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/so6"
)

func TestEveryCliffordHasTheFewestTwoQubitGates(t *testing.T) {
	var classes [4]int
	for _, e := range table().elements {
		ops := Circuit(so6.Word{Clifford: e.perm})
		w := so6.FromOps(ops)
		if len(w.Steps) != 0 || key(w.Clifford) != key(e.perm) {
			t.Fatalf("%v is not %v", ops, e.perm)
		}
		twoQubit := ir.Count(ops).TwoQubit
		if want := distance(identitySplit, e.perm.Split()); twoQubit != int64(want) {
			t.Fatalf("%v has %d two-qubit gates, but its split needs %d", ops, twoQubit, want)
		}
		classes[twoQubit]++
	}
	// The local, CNOT-like, iSWAP-like and SWAP-like classes.
	if want := [4]int{576, 5184, 5184, 576}; classes != want {
		t.Errorf("classes have sizes %v, want %v", classes, want)
	}
}

func BenchmarkNewGroup(b *testing.B) {
	for b.Loop() {
		newGroup()
	}
}
