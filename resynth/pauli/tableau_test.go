package pauli

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

// randomClifford returns n Clifford gates, of all kinds, and their tableau.
func randomClifford(rng *rand.Rand, width, n int) ([]ir.Op, *Tableau) {
	gates := testkit.RandomOps(rng, width, n, ir.H, ir.X, ir.Y, ir.CX, ir.CZ, ir.ZPow)
	tableau := NewTableau(width)
	for i, gate := range gates {
		if gate.Kind == ir.ZPow {
			gates[i] = ir.Turn(gate.Q[0], 2+2*rng.IntN(3))
		}
		tableau.Append(gates[i])
	}
	return gates, tableau
}

// A T gate after a Clifford is a rotation about the tableau's axis before it.
func TestTableauAgreesWithTheSimulator(t *testing.T) {
	for seed := range 200 {
		clifford, tableau := randomClifford(testkit.Rand(seed), testWidth, 20)
		q := int32(seed % testWidth)
		rotationFirst := slices.Concat(Rotation{Axis: tableau.Z[q], K: 1}.Ops(), clifford)
		cliffordFirst := append(clifford, ir.Turn(q, 1))
		if !testkit.SameUpToPhase(testWidth, rotationFirst, cliffordFirst) {
			t.Fatalf("seed %d: the axis is wrong", seed)
		}
	}
}

func TestMapConjugatesBeforeAndAfterPrepend(t *testing.T) {
	for seed := range 200 {
		rng := testkit.Rand(seed)
		clifford, tableau := randomClifford(rng, testWidth, 20)
		p := randomAxis(rng)
		if !isConjugate(tableau.Map(p), p, clifford) {
			t.Fatalf("seed %d: the image of %v is wrong", seed, p)
		}
		r := Rotation{Axis: randomAxis(rng), K: 2 * rng.IntN(4)}
		tableau.Prepend(r)
		if !isConjugate(tableau.Map(p), p, slices.Concat(r.Ops(), clifford)) {
			t.Fatalf("seed %d: the image of %v is wrong after Prepend", seed, p)
		}
	}
}

func BenchmarkTableauAppend(b *testing.B) {
	gates, tableau := randomClifford(testkit.Rand(1), 50, 10_000)
	for b.Loop() {
		for _, gate := range gates {
			tableau.Append(gate)
		}
	}
}

func BenchmarkTableauPrepend(b *testing.B) {
	_, tableau := randomClifford(testkit.Rand(1), 50, 10_000)
	_, other := randomClifford(testkit.Rand(2), 50, 10_000)
	for b.Loop() {
		for _, axis := range other.Z {
			tableau.Prepend(Rotation{Axis: axis, K: 2})
		}
	}
}
