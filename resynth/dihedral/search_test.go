package dihedral

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

const noLimit = math.MaxInt

func TestSearchAndAtlasAgreeWithBruteForce(t *testing.T) {
	// Phases on the inputs and X gates are free, so leave them out to keep the search small.
	var costly []move
	for _, g := range AllPairs.cxGates(3) {
		for power := range int64(8) {
			costly = append(costly, func(e *Element) {
				e.Apply(g.op())
				e.applyPhase(power, int32(g.target))
			})
		}
	}
	tried := map[coset]bool{}
	explore(Identity(3, 8), nil, costly, 3, func(e Element, cost int) {
		if tried[cosetOf(&e)] {
			return
		}
		tried[cosetOf(&e)] = true
		ops, _ := cxAtlas().Circuit(e)
		byAtlas := int(ir.Count(ops).TwoQubit)
		c, bySearch := Search(e, AllPairs, noLimit, 1<<20)
		if c == nil || bySearch != cost || byAtlas != cost {
			t.Fatalf("%+v needs %d CX; the search says %d and the atlas %d", e, cost, bySearch, byAtlas)
		}
	})
	if len(tried) < 1000 {
		t.Errorf("only %d cosets were tried", len(tried))
	}
}

func TestSearchSolvesThreeWiresAsTheAtlasDoes(t *testing.T) {
	r := testkit.Rand(3)
	for range 100 {
		ops := testkit.RandomOps(r, 3, 60, networkKinds...)
		e := elementOf(3, ops)
		c, bound := Search(e, AllPairs, noLimit, 600_000)
		if c == nil || int64(bound) > ir.Count(ops).TwoQubit || !testkit.SameUpToPhase(3, ops, c.Ops) {
			t.Fatalf("%v became %v with bound %d", ops, c, bound)
		}
		other, _ := cxAtlas().Circuit(e)
		if byAtlas := ir.Count(other).TwoQubit; byAtlas != int64(bound) {
			t.Fatalf("%v: the search needs %d CX and the atlas %d", ops, bound, byAtlas)
		}
	}
}

func TestSearchIsSoundOnFourWires(t *testing.T) {
	r := testkit.Rand(4)
	for range 100 {
		ops := testkit.RandomOps(r, 4, 12, networkKinds...)
		c, bound := Search(elementOf(4, ops), AllPairs, noLimit, 600_000)
		if int64(bound) > ir.Count(ops).TwoQubit {
			t.Fatalf("%v has fewer CX gates than the bound %d", ops, bound)
		}
		if c != nil && !testkit.SameUpToPhase(4, ops, c.Ops) {
			t.Fatalf("%v became %v", ops, c.Ops)
		}
	}
}

// twoSwaps returns an element that needs 6 CX gates.
func twoSwaps() Element {
	e := Identity(4, 8)
	e.Rows = [MaxWires]uint8{0b0010, 0b0001, 0b1000, 0b0100}
	return e
}

func TestSearchGivesUpWithABound(t *testing.T) {
	for _, test := range []struct {
		limit, nodes, bound int
		found               bool
	}{
		{limit: noLimit, nodes: 0, bound: 4},
		{limit: 6, nodes: noLimit, bound: 6},
		{limit: 7, nodes: noLimit, bound: 6, found: true},
	} {
		c, bound := Search(twoSwaps(), AllPairs, test.limit, test.nodes)
		if bound != test.bound || (c != nil) != test.found {
			t.Errorf("%+v: got %v with bound %d", test, c, bound)
		}
	}
}

func TestSearchStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c, _, err := SearchContext(ctx, twoSwaps(), AllPairs, noLimit, noLimit)
	if c != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", c, err)
	}
}

func BenchmarkSearch(b *testing.B) {
	for b.Loop() {
		Search(twoSwaps(), AllPairs, noLimit, noLimit)
	}
}
