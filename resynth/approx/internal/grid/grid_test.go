package grid

import (
	"maps"
	"math"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
)

// Each small problem is also solved after a map by λⁿ and a shift, which takes its
// solutions to those of a very skew problem far from 0.
func TestPointsAgreeWithBruteForce(t *testing.T) {
	r := testkit.Rand(1)
	for i := range 600 {
		p, n := wide.Double, r.IntN(41)-20
		if i%4 == 0 {
			p, n = 512, r.IntN(201)-100
		}
		x0, y0 := 10*r.NormFloat64(), 10*r.NormFloat64()
		x1, y1 := x0+5*r.Float64(), y0+12*r.Float64()
		want := map[ring.Quadratic]int{}
		for a := int64(-60); a <= 60; a++ {
			for b := int64(-60); b <= 60; b++ {
				x, y := float64(a)+float64(b)*math.Sqrt2, float64(a)-float64(b)*math.Sqrt2
				if x0 <= x && x <= x1 && y0 <= y && y <= y1 {
					want[ring.New(a, b)] = 1
				}
			}
		}
		shift := ring.New(r.Int64N(1e9), r.Int64N(1e9))
		mapped := func(low, high float64, factor, shift ring.Quadratic) Interval {
			a := p.Float(low).Mul(p.Relative(factor)).Add(p.Relative(shift))
			b := p.Float(high).Mul(p.Relative(factor)).Add(p.Relative(shift))
			return Interval{wide.Min(a, b), wide.Max(a, b)}
		}
		got := map[ring.Quadratic]int{}
		unit := ring.Lambda(n)
		for x := range Points(p, mapped(x0, x1, unit, shift), mapped(y0, y1, unit.Bullet(), shift.Bullet())) {
			got[x.Sub(shift).Mul(ring.Lambda(-n))]++
		}
		if !maps.Equal(got, want) {
			t.Fatalf("[%g, %g] and [%g, %g] by λ^%d: got %v, want %v", x0, x1, y0, y1, n, got, want)
		}
	}
}

func TestDegenerateIntervals(t *testing.T) {
	p := wide.Double
	for _, c := range []struct {
		x0, x1, y0, y1 float64
		want           int
	}{{3, 3, 3, 3, 1}, {3, 3, -1e6, 1e6, 1}, {1, 0, 0, 9, 0}, {-1e20, 1e20, -1e20, 1e20, 100}} {
		got := 0
		for range Points(p, Interval{p.Float(c.x0), p.Float(c.x1)}, Interval{p.Float(c.y0), p.Float(c.y1)}) {
			got++
			if got == 100 {
				break
			}
		}
		if got != c.want {
			t.Errorf("%v has %d points", c, got)
		}
	}
}
