package toffoli

import (
	"testing"

	"github.com/qresynth/qresynth/ir"
)

func TestPermutationsHaveTheFewestToffolis(t *testing.T) {
	// The 30 cosets of the 1,344 affine maps are the 30 ways to put an affine space on 8
	// points, and lie 1, 7, 14 and 8 at each distance.
	want := [4]int{1344, 7 * 1344, 14 * 1344, 8 * 1344}
	var sizes [4]int
	for _, p := range permutations().byCost {
		sizes[ir.Count(p.circuit()).CCX]++
	}
	if sizes != want {
		t.Errorf("got %v, want %v", sizes, want)
	}
}
