package pauli

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

func productOf(rotations []Rotation) (gates []ir.Op) {
	for _, r := range rotations {
		gates = append(gates, r.Ops()...)
	}
	return gates
}

func TestAHalfTurnIsItsAxis(t *testing.T) {
	rng := testkit.Rand(1)
	for range 200 {
		axis := randomAxis(rng)
		if !equal(Rotation{Axis: axis, K: 4}.Ops(), gatesOf(axis)) {
			t.Fatalf("the half turn about %v is wrong", axis)
		}
	}
}

func TestThroughAgreesWithTheSimulator(t *testing.T) {
	rng := testkit.Rand(2)
	for range 50 {
		for k := -8; k <= 8; k += 2 {
			p := randomAxis(rng)
			r := Rotation{Axis: randomAxis(rng), K: k}
			image := p.Clone()
			image.Through(r)
			if !isConjugate(image, p, r.Ops()) {
				t.Fatalf("%v through %v is not %v", p, r, image)
			}
		}
	}
}

func TestRotationsAndTheirCliffordEqualTheCircuit(t *testing.T) {
	for seed := range 100 {
		rng := testkit.Rand(seed)
		gates := testkit.RandomOps(rng, testWidth, 30, ir.H, ir.X, ir.Y, ir.CX, ir.CZ, ir.ZPow, ir.ZPow)
		var cliffords []ir.Op
		var wantPlaces []int
		for place, gate := range gates {
			if gate.IsT() {
				wantPlaces = append(wantPlaces, place)
			} else {
				cliffords = append(cliffords, gate)
			}
		}
		rotations, places, tableau := Rotations(testWidth, gates)
		if !slices.Equal(places, wantPlaces) {
			t.Fatalf("seed %d: the places are %v, not %v", seed, places, wantPlaces)
		}
		if !equal(gates, append(productOf(rotations), cliffords...)) {
			t.Fatalf("seed %d: the rotations are wrong", seed)
		}
		p := randomAxis(rng)
		if !isConjugate(tableau.Map(p), p, cliffords) {
			t.Fatalf("seed %d: the Clifford is wrong", seed)
		}
	}
}
