package columns

import (
	"math/rand/v2"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/resynth/so6"
)

// randomVector returns the image of an axis under random turns, of the given exponent.
func randomVector(r *rand.Rand, exponent int) vector {
	v := vector(so6.Identity.Matrix()[0])
	for v.exponent() < exponent {
		v = v.turned([]so6.Plane{so6.Planes[r.IntN(len(so6.Planes))]})
	}
	return v
}

func TestTurnsTakeAVectorToAnAxis(t *testing.T) {
	r := testkit.Rand(1)
	for _, k := range []int{0, 1, 2, 7, 40, machineLevels, machineLevels + 1, 260} {
		starts := []start{{vector: randomVector(r, k+1), cost: 1000 * costOfT}, {vector: randomVector(r, k)}}
		origin, turns := turnsToAxis(starts, beamWidth)
		end := starts[origin].vector.turned(turns)
		if origin != 1 || end.exponent() != 0 || len(turns) < k || len(turns) > 2+k*3/2 {
			t.Errorf("exponent %d: %d turns from start %d leave the exponent %d", k, len(turns), origin, end.exponent())
		}
	}
}

func BenchmarkTurnsToAxis(b *testing.B) {
	starts := []start{{vector: randomVector(testkit.Rand(1), 25)}}
	for b.Loop() {
		turnsToAxis(starts, beamWidth)
	}
}
