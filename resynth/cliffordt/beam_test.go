package cliffordt

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

func TestBeamFindsTheOperatorFromEitherEnd(t *testing.T) {
	r := testkit.Rand(10)
	for _, length := range []int{0, 1, 30, 3 * horizon} {
		w := unmergeable(r, length)
		for _, dir := range []direction{forward, backward} {
			got, ok := beamSearch(t.Context(), w.Matrix(), dir, 32)
			if !ok {
				t.Fatalf("the beam got stuck on %d steps in direction %d", length, dir)
			}
			checkSame(t, w, got)
		}
	}
}

func BenchmarkBeam(b *testing.B) {
	m := unmergeable(testkit.Rand(10), 200).Matrix()
	for b.Loop() {
		beamSearch(b.Context(), m, forward, 256)
	}
}
