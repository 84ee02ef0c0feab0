package gf2

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

func TestOnesCrossesWords(t *testing.T) {
	want := []int{0, 63, 64, 129}
	v := New(130)
	for _, i := range want {
		v.Flip(i)
	}
	if got := slices.Collect(v.Ones()); !slices.Equal(got, want) || v.Weight() != len(want) || !v.Has(129) || v.Has(128) {
		t.Errorf("got %v with weight %d", got, v.Weight())
	}
}

func TestSpanAgreesWithAllSums(t *testing.T) {
	const entries = 6
	r := testkit.Rand(1)
	for range 200 {
		var span Span
		sums := map[uint64]bool{0: true}
		for range r.IntN(entries) {
			v := r.Uint64N(1 << entries)
			if _, isNew := span.Include(Vector{v}); isNew == sums[v] {
				t.Fatalf("%b is new: %v, among %v", v, isNew, sums)
			}
			for sum := range uint64(1 << entries) {
				sums[sum^v] = sums[sum^v] || sums[sum]
			}
		}
		for v := range uint64(1 << entries) {
			if span.Contains(Vector{v}) != sums[v] {
				t.Fatalf("%b and the span of %v", v, span.Basis)
			}
		}
	}
}

func TestCoordinatesRebuildEachVector(t *testing.T) {
	r := testkit.Rand(2)
	var vectors []Vector
	for range 150 {
		vectors = append(vectors, Vector{r.Uint64(), r.Uint64N(1 << 20)})
	}
	basis, coordinates := Coordinates(vectors)
	for i, c := range coordinates {
		sum := New(2 * WordBits)
		for k := range c.Ones() {
			sum.Add(basis[k])
		}
		if !slices.Equal(sum, vectors[i]) {
			t.Fatalf("vector %d is rebuilt as %v, not %v", i, sum, vectors[i])
		}
	}
}
