package dihedral

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

var (
	atlasKinds = []ir.Kind{ir.X, ir.ZPow, ir.ZPow, ir.CX, ir.CX, ir.CZ, ir.CS}
	atlasSets  = []ir.GateSet{ir.CliffordT, ir.CliffordCS, ir.CNOTDihedral}
)

func modelOf(set ir.GateSet) ir.Model { return ir.Model{Set: set, WeightCS: 1, WeightT: 1} }

// cxAtlas returns the atlas that minimises what Search does.
func cxAtlas() *Atlas { return NewAtlas(AllPairs, ir.Model{Set: ir.CNOTDihedral}, false) }

func TestAtlasKeepsTheOperatorAndThePairs(t *testing.T) {
	r := testkit.Rand(2)
	layouts := []Pairs{AllPairs, Pair(0, 1) | Pair(1, 2)}
	for i := range 3000 {
		ops := testkit.RandomOps(r, 3, i%25, atlasKinds...)
		pairs := layouts[i%2]
		useCZ := i%5 != 0
		got, ok := NewAtlas(pairs, modelOf(atlasSets[i%3]), useCZ).Circuit(elementOf(3, ops))
		if !ok || !testkit.SameUpToPhase(3, ops, got) {
			t.Fatalf("%v became %v", ops, got)
		}
		for _, op := range got {
			if op.Kind.Arity() == 2 && !pairs.has(op.Q[0], op.Q[1]) {
				t.Fatalf("%v joins a forbidden pair", got)
			}
		}
	}
}

func TestAtlasFindsTheKnownCircuitsForCCZ(t *testing.T) {
	ccz, _ := FromAction(3, []uint8{0, 1, 2, 3, 4, 5, 6, 7}, []int64{7: 1}, 2)
	for set, want := range map[ir.GateSet]ir.Counts{
		ir.CliffordT:  {T: 7, TwoQubit: 6, Gates: 13},
		ir.CliffordCS: {CS: 3, TwoQubit: 5, Gates: 5},
	} {
		ops, _ := NewAtlas(AllPairs, modelOf(set), false).Circuit(ccz)
		if got := ir.Count(ops); got != want {
			t.Errorf("%s: got %+v, want %+v", set, got, want)
		}
	}
}

func TestAtlasFailsIfThePairsLeaveAWireOut(t *testing.T) {
	e := elementOf(3, []ir.Op{ir.Gate2(ir.CX, 0, 2)})
	if ops, ok := NewAtlas(Pair(0, 1), modelOf(ir.CliffordT), true).Circuit(e); ok {
		t.Errorf("got %v", ops)
	}
}

func BenchmarkAtlas(b *testing.B) {
	r := testkit.Rand(1)
	elements := make([]Element, 100)
	for i := range elements {
		elements[i] = elementOf(3, testkit.RandomOps(r, 3, 20, atlasKinds...))
	}
	for _, set := range atlasSets {
		b.Run(string(set), func(b *testing.B) {
			atlas := NewAtlas(AllPairs, modelOf(set), true)
			for i := 0; b.Loop(); i++ {
				atlas.Circuit(elements[i%len(elements)])
			}
		})
	}
}
