package columns

import (
	"math"
	"math/big"

	"github.com/qresynth/qresynth/resynth/approx/internal/grid"
	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
	"github.com/qresynth/qresynth/resynth/so6"
)

// widestRounding is the greatest half-width at which an entry is rounded. It keeps 0 and ±1 apart.
const widestRounding = 0.49

// gridPoints returns the numerators over √2^k that are within halfWidth of x, and can be those
// of a unit vector: their conjugates are at most √2^k in size.
func gridPoints(x *big.Float, halfWidth float64, k int) (points []ring.Quadratic) {
	// Near a short exact number they come in long rows, of which a few are enough.
	const mostPoints = 64
	p := wide.For(halfWidth)
	scale, _ := p.Quadratic(ring.New(1, 0).Scale(k))
	centre, reach := p.Big(x).Mul(scale), p.Float(halfWidth).Mul(scale)
	values := grid.Interval{Low: centre.Sub(reach), High: centre.Add(reach)}
	for point := range grid.Points(p, values, grid.Interval{Low: scale.Neg(), High: scale}) {
		points = append(points, point)
		if len(points) == mostPoints {
			break
		}
	}
	return points
}

// uniqueExponent returns the greatest k at which an interval of the given half-width holds
// at most one entry of a unit vector over √2^k, or 0 if there is none.
//
// Two such numerators differ by at most 2·halfWidth·√2^k, and their conjugates by at most
// 2·√2^k. The product of those differences is an integer, so it is 0 if it is below 1.
func uniqueExponent(halfWidth float64) int {
	_, exponent := math.Frexp(4 * halfWidth)
	return max(-exponent, 0)
}

// rounded returns the exact unit vector with each entry within halfWidth of that of x, if
// there is one with so low an exponent that it is the only one. A generic x has none.
func rounded(x [axisCount]*big.Float, halfWidth float64) (v vector, ok bool) {
	k := uniqueExponent(halfWidth)
	var squares ring.Quadratic
	for axis, entry := range x {
		points := gridPoints(entry, halfWidth, k)
		if len(points) != 1 {
			return v, false
		}
		squares = squares.Add(points[0].Mul(points[0]))
		v[axis], _ = points[0].Omega().Real(k)
	}
	return v, squares.Equal(ring.New(1, 0).Scale(2 * k))
}

// Round returns the exact rotation of low exponent that may be within epsilon of v, if there
// is one. The caller must measure the distance.
func (v *Matrix) Round(epsilon float64) (*so6.Matrix, bool) {
	// A unitary within epsilon of another moves an axis by at most twice that.
	halfWidth := min(2*epsilon, widestRounding)
	m := new(so6.Matrix)
	for i, row := range v {
		exactRow, ok := rounded(row, halfWidth)
		if !ok {
			return nil, false
		}
		m[i] = exactRow
		for _, earlier := range m[:i] {
			if !areOrthogonal(earlier, exactRow) {
				return nil, false
			}
		}
	}
	return m, true
}

func areOrthogonal(v, w vector) bool {
	var sum ring.Quadratic
	for axis := range v {
		sum = sum.Add(numerator(v[axis], v.exponent()).Mul(numerator(w[axis], w.exponent())))
	}
	return sum.IsZero()
}
