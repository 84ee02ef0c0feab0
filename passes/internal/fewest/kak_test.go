package fewest

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/so6"
)

func randomLocals(random *rand.Rand) (turns []turn) {
	for n := range 6 {
		turns = append(turns, turnBy(planeOn(int32(n/3), so6.X+so6.Pauli(n%3)), 7*random.Float64()))
	}
	return turns
}

// Equal, exact and tiny angles are where a decomposition loses precision.
func TestEveryGaugeOfAKAKFormIsTheSameGate(t *testing.T) {
	const tolerance = 1e-13
	sizes := []float64{0, 0, math.Pi / 2, math.Pi, math.Pi / 4, 0.4, 0.4, 0.4 + 1e-9, 2.9, 1e-5, 1e-10, math.Pi/2 - 1e-7}
	moved := 0
	for seed := range 4000 {
		random := testkit.Rand(seed)
		var turns []turn
		if seed%4 != 0 {
			turns = randomLocals(random)
		}
		var angles vector
		for k := range angles {
			angles[k] = sizes[random.IntN(len(sizes))] * float64(1-2*random.IntN(2))
			turns = append(turns, turnBy(so6.PlaneOf(so6.X+so6.Pauli(k), so6.X+so6.Pauli(k)), angles[k]))
		}
		if seed%3 != 0 {
			turns = append(turns, randomLocals(random)...)
		}
		want := jointOf(turns)
		b := &block{kak: decompose(want, tolerance)}
		b.sides = b.kak.sides
		for _, f := range b.kak.freedoms {
			g := localOf(randomLocals(random)[:axes])
			if f.axis != anyAxis {
				g = localOf([]turn{turnBy(planeOn(0, so6.X+so6.Pauli(f.axis)), random.Float64())})
			}
			for k, port := range f.ports {
				b.sides[port] = g.mirrored(f.signs[k]).times(b.sides[port])
			}
			moved++
		}
		r := &reducer{chooser: chooser{tolerance: tolerance}, angles: newAngleBook(tolerance, 0), sideAngles: map[float64]ir.Angle{}}
		got := jointOf(readAll(r.spellBlock(b)).turns)
		if distance := got.distance(&want); !(distance < 10*tolerance) {
			t.Fatalf("seed %d: the angles %v became %v, at a distance of %g", seed, angles, b.kak.angles, distance)
		}
	}
	if moved < 1000 {
		t.Errorf("only %d freedoms were found", moved)
	}
}
