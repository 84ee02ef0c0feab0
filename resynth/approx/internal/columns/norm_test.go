package columns

import (
	"math"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

func TestDistanceIsHalfTheSumOfTheAngles(t *testing.T) {
	r := testkit.Rand(1)
	for _, angles := range [][3]float64{{1, 0, 0}, {1, 1, 0}, {1, -1, 1}, {0.3, 2, -0.01}, {1e-60, 3e-60, 2e-60}} {
		var g generator
		want := 0.0
		for i, angle := range angles {
			g.set(uint8(2*i), uint8(2*i+1), angle)
			want += math.Abs(angle) / 2
		}
		for range 40 { // a change of basis keeps the angles
			axes := r.Perm(axisCount)
			i, j := axes[0], axes[1]
			sin, cos := math.Sincos(6 * r.Float64())
			for _, k := range axes[2:] {
				x, y := g[i][k], g[j][k]
				g.set(uint8(i), uint8(k), cos*x-sin*y)
				g.set(uint8(j), uint8(k), sin*x+cos*y)
			}
		}
		if got := g.distance(); math.Abs(got/want-1) > 1e-4 {
			t.Errorf("%v: got %g, want %g", angles, got, want)
		}
	}
}

func TestRoomIsWhatADisjointPlaneLeaves(t *testing.T) {
	var g generator
	g.set(4, 5, 0.5)
	if got := g.room(0, 1, 2, 1); math.Abs(got-1.5) > 0.01 {
		t.Errorf("got %g", got)
	}
	if got := g.room(0, 1, 2, 0.2); got != 0 {
		t.Errorf("past the limit, got %g", got)
	}
}
