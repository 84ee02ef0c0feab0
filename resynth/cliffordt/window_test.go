package cliffordt

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/resynth/so6"
)

func TestWindowsStopAtTheEndOfTheWord(t *testing.T) {
	sizesByLength := map[int][]int{10: nil, 11: {10, 7}, 14: {10, 10}, 15: {10, 10, 7}}
	for length, want := range sizesByLength {
		var sizes []int
		record := func(_ *so6.Matrix, size int) (so6.Word, bool) {
			sizes = append(sizes, size)
			return so6.Word{}, false
		}
		windowing{size: 10, shift: 4}.slide(t.Context(), unmergeable(testkit.Rand(1), length), record)
		if !slices.Equal(sizes, want) {
			t.Errorf("%d steps have windows of %v, want %v", length, sizes, want)
		}
	}
}

func TestWindowsShortenAWastefulWord(t *testing.T) {
	w := Linear(unmergeable(testkit.Rand(11), 100).Matrix())
	results := map[string]so6.Word{
		"search": searchWindows(t.Context(), w, 20000),
		"beam":   polish(t.Context(), w, 16),
	}
	for method, got := range results {
		if len(got.Steps) >= len(w.Steps) {
			t.Errorf("%s: %d steps became %d", method, len(w.Steps), len(got.Steps))
		}
		checkSame(t, w, got)
	}
}
