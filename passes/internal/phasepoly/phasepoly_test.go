package phasepoly_test

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/finder"
	"github.com/qresynth/qresynth/passes/internal/passtest"
	"github.com/qresynth/qresynth/passes/internal/phasepoly"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/dihedral"
)

func TestHasCXCycle(t *testing.T) {
	for statements, want := range map[string][]bool{
		"cx q[0],q[1]; cx q[1],q[2]; cx q[2],q[3];": {false, false, false},
		"cx q[0],q[1]; t q[1]; cz q[1],q[0];":       {true, false, true},
		"cx q[0],q[1]; cx q[1],q[2]; cx q[0],q[2];": {true, false, true},
		"cx q[0],q[1]; h q[0]; cx q[0],q[1];":       {false, false, false},
		"h q[0]; swap q[0],q[1];":                   {false, true},
	} {
		if got := phasepoly.HasCXCycle(passtest.Circuit(t, statements)); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", statements, got, want)
		}
	}
}

func TestEqualKeysMeanEqualBlocks(t *testing.T) {
	r := testkit.Rand(1)
	byKey := map[string][]ir.Op{}
	const blocks = 2000
	for range blocks {
		block := &ir.Circuit{Width: 3, Ops: testkit.RandomOps(r, 3, 3, ir.X, ir.ZPow, ir.CX, ir.CX)}
		e, _ := dihedral.FromCircuit(block)
		var cache finder.Cache
		phasepoly.KeyByElement(&cache, &e, phasepoly.PairsIn(block))
		if earlier, seen := byKey[string(cache.Key)]; seen && !testkit.SameUpToPhase(3, earlier, block.Ops) {
			t.Fatalf("%v and %v have one key", earlier, block.Ops)
		}
		byKey[string(cache.Key)] = block.Ops
	}
	if len(byKey) > blocks*3/4 {
		t.Errorf("%d blocks have %d keys", blocks, len(byKey))
	}
}

func TestProofAndAtlasKnowThatASwapTakesThreeGates(t *testing.T) {
	block := passtest.Circuit(t, "cx q[0],q[1]; cx q[1],q[0]; cx q[0],q[1];")
	onTwo, _ := dihedral.FromCircuit(block)
	block.Width = 3
	onThree, _ := dihedral.FromCircuit(block)
	gates, ok := phasepoly.Atlas(&rewrite.Session{Options: passtest.Options(), Circuit: block}, dihedral.AllPairs).Circuit(onThree)
	if bound := phasepoly.Proof(onTwo).Bound; bound != 3 || !ok || len(gates) != 3 {
		t.Errorf("the bound is %d, and the circuit %v", bound, gates)
	}
}
