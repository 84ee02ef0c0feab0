package direct

import (
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

// randomOperator returns a doubled quaternion with an even T count.
func randomOperator(r *rand.Rand, tCount int) point {
	p := make(prefix, tCount)
	p[0] = uint8(r.IntN(3))
	for i := 1; i < tCount; i++ {
		p[i] = (p[i-1] + 1 + uint8(r.IntN(2))) % 3
	}
	return p.restore(order[r.IntN(quaternionAxes)])
}

// size returns the rational part of a norm, which doubles from each even T count to the next odd one.
func size(entries []Entry) (sum float64) {
	for _, e := range entries {
		sum += float64(e.A)*float64(e.A) + 2*float64(e.B)*float64(e.B)
	}
	return sum
}

func TestPrefixesSplitACapWithoutLoss(t *testing.T) {
	r := testkit.Rand(6)
	for i := range 16 {
		const delta = 1e-4
		tCount, rows := 40+i%2, &order
		if i%4 == 0 {
			tCount, rows = 42, &evenPoints
		}
		s, _ := newSearch(t.Context(), randomDirection(r, quaternionAxes), rows, delta, ample, ample)
		hits := func(length int) map[point]bool {
			set := map[point]bool{}
			complete := s.scanOrder(tCount, length, func(p *point, _ float64) bool {
				set[*p] = true
				return true
			})
			if !complete {
				t.Fatalf("prefixes of length %d leave the search incomplete", length)
			}
			return set
		}
		whole, split := hits(0), hits(2+2*(i%3))
		if len(whole) == 0 || !maps.Equal(whole, split) {
			t.Errorf("T count %d: %d points in the whole cap, %d in its parts", tCount, len(whole), len(split))
		}
	}
}

func TestAPlantedOperatorIsFoundJustWithinTheDistance(t *testing.T) {
	r := testkit.Rand(7)
	for _, c := range []struct {
		tCount int
		delta  float64
	}{{48, 1e-6}, {92, 1e-10}, {116, 1e-13}, {140, 1e-20}} {
		for range 10 {
			planted := randomOperator(r, c.tCount)
			x := displaced(r, planted[:quaternionAxes], c.delta*(1-1e-9))
			got, _, ok := NearestOperator(t.Context(), [4]*big.Float(x), c.delta, c.delta, math.MaxInt64)
			if !ok || !got.Optimal || distanceBetween(x, values(got.Quaternion[:])) > got.Distance || got.Distance > c.delta {
				t.Fatalf("%v: got %v", c, got)
			}
			if size(got.Quaternion[:]) > 1.001*size(planted[:]) {
				t.Errorf("%v: %v is longer than %v", c, got, planted)
			}
		}
	}
}

func TestAShorterOperatorInTheMarginForbidsTheClaim(t *testing.T) {
	const inner, outer = 0.998e-6, 1e-6
	r := testkit.Rand(8)
	planted := randomOperator(r, 30)
	for distance, want := range map[float64]bool{0.999e-6: false, 1.001e-6: true} {
		x := displaced(testkit.Rand(9), planted[:quaternionAxes], distance)
		got, _, ok := NearestOperator(t.Context(), [4]*big.Float(x), inner, outer, ample)
		if !ok || got.Distance > inner || got.Optimal != want {
			t.Errorf("with a short operator at %g: %v", distance, got)
		}
	}
}

func TestASkippedTCountForbidsTheClaim(t *testing.T) {
	const delta = 1e-10
	r := testkit.Rand(10)
	s, _ := newSearch(t.Context(), randomDirection(r, quaternionAxes), &order, delta, ample, 50_000)
	if s.scanOrder(98, 6, func(*point, float64) bool { return true }) {
		t.Error("a scan that ran out of work is called complete")
	}
}

func BenchmarkNearestOperator(b *testing.B) {
	for name, delta := range map[string]float64{"1e-6": 1e-6, "1e-10": 1e-10} {
		b.Run(name, func(b *testing.B) {
			r := testkit.Rand(1)
			for b.Loop() {
				NearestOperator(b.Context(), [4]*big.Float(randomDirection(r, quaternionAxes)), delta, delta, ample)
			}
		})
	}
}
