package dihedral

import (
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

var (
	moduli        = []int64{3, 4, 8, 16}
	oneQubitMoves = []move{
		gateMove(ir.Gate1(ir.X, 0)),
		gateMove(ir.Gate1(ir.X, 1)),
		func(e *Element) { e.applyPhase(1, 0) },
		func(e *Element) { e.applyPhase(1, 1) },
	}
	csMoves = []move{
		func(e *Element) { e.applyControlledPhase(1, 0, 1) },
		func(e *Element) { e.applyControlledPhase(-1, 0, 1) },
	}
	cxMoves = []move{gateMove(ir.Gate2(ir.CX, 0, 1)), gateMove(ir.Gate2(ir.CX, 1, 0))}
)

func TestCanonicalHasTheFewestCXAndThePapersClasses(t *testing.T) {
	for _, m := range moduli {
		sizes := map[string]int64{}
		explore(Identity(2, m), slices.Concat(oneQubitMoves, csMoves), cxMoves, math.MaxInt, func(e Element, cost int) {
			f := Canonical(e)
			if f.CX != cost {
				t.Fatalf("m = %d: %+v needs %d CX, not %d", m, e, cost, f.CX)
			}
			sizes[f.String()]++
		})
		unit := m * m * m / gcd(m, 2) // Theorem 2
		want := map[string]int64{
			"CS-dihedral":    4 * unit,
			"CX-like":        8 * unit,
			"double-CX-like": 8 * unit,
			"triple-CX-like": 4 * unit,
		}
		if !maps.Equal(sizes, want) {
			t.Errorf("m = %d: the classes have sizes %v, want %v", m, sizes, want)
		}
	}
}

func TestCanonicalHasTheFewestCS(t *testing.T) {
	for _, m := range moduli {
		explore(Identity(2, m), oneQubitMoves, csMoves, math.MaxInt, func(e Element, cost int) {
			f := Canonical(e)
			if max(f.E, -f.E) != int64(cost) {
				t.Fatalf("m = %d: %+v needs %d CS, not %d", m, e, cost, f.E)
			}
		})
	}
}

func TestTwoQubitGatesCountsTheCircuit(t *testing.T) {
	r := testkit.Rand(1)
	for range 200 {
		f := Canonical(elementOf(2, testkit.RandomOps(r, 2, 8, exactKinds...)))
		c := f.Circuit()
		if c.Count(c.Ops).TwoQubit != int64(f.TwoQubitGates()) {
			t.Fatalf("%v does not have %d two-qubit gates", c.Ops, f.TwoQubitGates())
		}
	}
}

func TestCandidatesKeepTheOperator(t *testing.T) {
	r := testkit.Rand(1)
	denominators := []int64{3, 8, 5}
	for i := range 2000 {
		c := &ir.Circuit{Width: 1 + i%2}
		for range 4 {
			c.Ops = append(c.Ops, testkit.RandomOps(r, c.Width, r.IntN(4), exactKinds...)...)
			angle := ir.Pi(r.Int64N(20)-10, denominators[i%3])
			c.AddRotation(ir.RZ, r.Int32N(int32(c.Width)), angle)
			if c.Width == 2 && i%5 == 0 {
				c.AddControlledPhase(0, 1, angle)
			}
		}
		e, _ := FromCircuit(c)
		for _, got := range Candidates(e) {
			if !sameUpToPhase(c, got) {
				t.Fatalf("%v became %v", c, got)
			}
		}
	}
}
