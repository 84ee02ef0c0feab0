package pauli

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

// parityAxis returns the product of Z on a set of wires, in the frame of a Clifford.
func parityAxis(frame *Tableau, parity int) Pauli {
	p := New(testWidth)
	p.Z()[0] = uint64(parity)
	return frame.Map(p)
}

// On four wires, T gates on all 15 parities make a Clifford, and those on fewer do not.
func TestAsCliffordOnAllParities(t *testing.T) {
	for seed := range 100 {
		rng := testkit.Rand(seed)
		_, frame := randomClifford(rng, testWidth, 30)
		var rotations []Rotation
		for _, i := range rng.Perm(15) {
			r := Rotation{Axis: parityAxis(frame, i+1), K: 2*rng.IntN(8) - 7}
			if rng.IntN(2) == 0 {
				r.Axis.Turns ^= 2
			}
			rotations = append(rotations, r)
		}
		if _, _, ok := AsClifford(rotations[:1+seed%14]); ok {
			t.Fatalf("seed %d: some of the parities make a Clifford", seed)
		}
		rotations = append(rotations, Rotation{Axis: parityAxis(frame, 1+seed%15), K: 2})
		quarters, phase, ok := AsClifford(rotations)
		if !ok || !equal(productOf(rotations), append(productOf(quarters), phaseGates(phase)...)) {
			t.Fatalf("seed %d: the Clifford is wrong", seed)
		}
		if slices.ContainsFunc(quarters, func(r Rotation) bool { return r.K%2 != 0 }) {
			t.Fatalf("seed %d: a T-type rotation is left", seed)
		}
	}
}

func BenchmarkAsClifford(b *testing.B) {
	_, frame := randomClifford(testkit.Rand(1), 50, 10_000)
	var rotations []Rotation
	for i := range 200 {
		r := Rotation{Axis: New(50), K: 1}
		r.Axis.Z()[0] = testkit.Rand(i).Uint64N(1 << 20)
		r.Axis = frame.Map(r.Axis)
		rotations = append(rotations, r, r)
	}
	for b.Loop() {
		AsClifford(rotations)
	}
}
