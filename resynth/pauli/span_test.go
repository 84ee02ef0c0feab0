package pauli

import (
	"maps"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

func TestSpanAgreesWithAListOfAllSums(t *testing.T) {
	const size = 1 << 6
	for seed := range 20 {
		rng := testkit.Rand(seed)
		var span Span
		sums := map[uint64]bool{0: true}
		for range 8 {
			v := rng.Uint64N(size)
			if _, isNew := span.Add(Bits{v}); isNew == sums[v] {
				t.Fatalf("seed %d: isNew is %v for %b", seed, isNew, v)
			}
			for sum := range maps.Clone(sums) {
				sums[sum^v] = true
			}
			for u := range uint64(size) {
				if span.Has(Bits{u}) != sums[u] {
					t.Fatalf("seed %d: Has is wrong for %b", seed, u)
				}
			}
		}
	}
}

func TestCoordinatesGiveBackTheVectors(t *testing.T) {
	const dimension = 64 + 6 // so that the coordinates outgrow one machine word
	rng := testkit.Rand(1)
	var vectors []Bits
	for range 100 {
		vectors = append(vectors, Bits{rng.Uint64(), rng.Uint64N(1 << 6)})
	}
	basis, coordinates := Coordinates(vectors)
	if len(basis) != dimension {
		t.Errorf("the basis has %d vectors", len(basis))
	}
	for j, v := range vectors {
		sum := NewBits(dimension)
		for i := range coordinates[j].All {
			sum.Xor(basis[i])
		}
		if !slices.Equal(sum, v) || len(coordinates[j]) != len(coordinates[0]) {
			t.Errorf("vector %d has the wrong coordinates", j)
		}
	}
}

func TestSpanCommutesIfAllThatWasAddedDoes(t *testing.T) {
	rng := testkit.Rand(1)
	for range 100 {
		p, a, b := randomAxis(rng), randomAxis(rng), randomAxis(rng)
		var span Span
		span.Add(a.Bits)
		span.Add(b.Bits)
		want := !p.Anticommutes(a) && !p.Anticommutes(b)
		if span.Commutes(p) != want {
			t.Fatalf("Commutes is wrong for %v with %v and %v", p, a, b)
		}
	}
}
