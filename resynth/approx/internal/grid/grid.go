// Package grid solves one-dimensional grid problems, at any precision: it lists the x in
// Z[√2] that lie in one interval while x• lies in another. On average there is one for
// each 2√2 of the product of the two widths.
package grid

import (
	"iter"
	"math"

	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
)

const (
	// slack widens the intervals, once they are equally wide, so that rounding in float64
	// loses no point at an end.
	slack = 0x1p-40
	// widestReach narrows a problem with more points than anyone can list, some 2⁴⁸.
	widestReach = 1 << 24
)

// An Interval holds the numbers from Low to High, and both of those.
type Interval struct{ Low, High wide.Real }

// Nearest returns an x such that x and x• are each within 1.21 of the given numbers.
func Nearest(p wide.Precision, value, bullet wide.Real) ring.Quadratic {
	a := value.Add(bullet).Half()
	b := value.Sub(bullet).Half().Mul(p.Root2()).Half()
	return ring.Quadratic{A: a.Round(), B: b.Round()}
}

// Points yields each x in the first interval with x• in the second, starting from the
// middle, in constant time for each. A point within rounding of an end may be on either
// side of it, so the caller tests exactly what must be exact.
//
// Multiplying by λ maps Z[√2] onto itself, stretches one interval and shrinks the other.
// Once they are about equally wide and moved to 0, float64 is enough to list the points.
func Points(p wide.Precision, values, bullets Interval) iter.Seq[ring.Quadratic] {
	return func(yield func(ring.Quadratic) bool) {
		x, y := values.span(), bullets.span()
		if x.reach.Sign() < 0 || y.reach.Sign() < 0 {
			return
		}
		origin := recentre(p, &x, &y) // before stretching too, to keep the integers small
		n := ring.Balance(y.exponent(p) - x.exponent(p))
		stretch(p, &x, &y, n)
		stretchedOrigin := recentre(p, &x, &y)
		shrink := ring.Lambda(-n)
		for a, b := range pointsNearZero(x.rounded(), y.rounded()) {
			if !yield(stretchedOrigin.Add(ring.New(a, b)).Mul(shrink).Add(origin)) {
				return
			}
		}
	}
}

// A span is an interval given by its middle and half of its width.
type span struct{ middle, reach wide.Real }

func (i Interval) span() span { return span{i.High.Add(i.Low).Half(), i.High.Sub(i.Low).Half()} }

// exponent returns about log₂ of the reach. A single number counts as wide as its rounding.
func (s span) exponent(p wide.Precision) int {
	if s.reach.Sign() == 0 {
		return -p.Bits() / 2
	}
	return s.reach.Exponent()
}

// recentre moves a problem by the point nearest to its middle, and returns that.
func recentre(p wide.Precision, x, y *span) ring.Quadratic {
	origin := Nearest(p, x.middle, y.middle)
	value, bullet := p.Quadratic(origin)
	x.middle = x.middle.Sub(value)
	y.middle = y.middle.Sub(bullet)
	return origin
}

// stretch multiplies a problem by λⁿ.
func stretch(p wide.Precision, x, y *span, n int) {
	if n < 0 {
		x, y = y, x
	}
	factor, _ := p.Quadratic(ring.Lambda(max(n, -n)))
	*x = span{x.middle.Mul(factor), x.reach.Mul(factor)}
	*y = span{y.middle.Quo(factor), y.reach.Quo(factor)}
	if n%2 == 0 {
		return
	}
	if n < 0 {
		y = x
	}
	y.middle = y.middle.Neg() // λ• is negative
}

// rounded returns the ends of a span near 0.
func (s span) rounded() [2]float64 {
	middle := s.middle.Float()
	reach := min(s.reach.Float(), widestReach)
	reach += float64(slack * (1 + reach))
	return [2]float64{middle - reach, middle + reach}
}

// pointsNearZero yields the a and b with a + b√2 between the ends x, and a − b√2 between
// the ends y.
func pointsNearZero(x, y [2]float64) iter.Seq2[int64, int64] {
	return func(yield func(a, b int64) bool) {
		for b := range outward((x[0]-y[1])/(2*math.Sqrt2), (x[1]-y[0])/(2*math.Sqrt2)) {
			irrational := float64(float64(b) * math.Sqrt2)
			for a := range outward(max(x[0]-irrational, y[0]+irrational), min(x[1]-irrational, y[1]+irrational)) {
				if !yield(a, b) {
					return
				}
			}
		}
	}
}

// outward yields the integers from low to high, the middle ones first.
func outward(low, high float64) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		first, last := int64(math.Ceil(low)), int64(math.Floor(high))
		n := (first + last) >> 1
		for step := int64(1); step <= last-first+1 && yield(n); step++ {
			if step%2 == 1 {
				n += step
			} else {
				n -= step
			}
		}
	}
}
