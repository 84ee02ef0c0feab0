package columns

import (
	"math/big"
	"slices"

	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// A vector is an exact unit vector.
type vector [axisCount]exact.Real

// exponent returns the least denominator exponent, which is 0 just for an axis.
func (v *vector) exponent() (k int) {
	for _, x := range v {
		k = max(k, x.K)
	}
	return k
}

// turned returns v after some turns.
func (v vector) turned(turns []so6.Plane) vector {
	for _, plane := range turns {
		x, y := v[plane.From], v[plane.To]
		v[plane.From] = x.Add(y.Neg()).Scale(-1)
		v[plane.To] = x.Add(y).Scale(-1)
	}
	return v
}

// numerator returns x·√2^k, which must be in the ring.
func numerator(x exact.Real, k int) ring.Quadratic {
	a, b := x.Over(k)
	return ring.Quadratic{A: a, B: b}
}

// value returns x, which is at most 1 in size.
func value(p precise.Bits, x exact.Real) *big.Float {
	return p.Omega(numerator(x, x.K).Omega(), x.K).Re
}

// square returns x², rounded so that it is never fused with a sum.
func square(x float64) float64 { return float64(x * x) }

func (v vector) equal(w vector) bool { return slices.EqualFunc(v[:], w[:], exact.Real.Equal) }

// squaredDistance returns |v − x|².
func (v *vector) squaredDistance(p precise.Bits, x *[axisCount]*big.Float) (sum float64) {
	for axis, entry := range v {
		sum += square(precise.ToFloat(p.Sub(x[axis], value(p, entry))))
	}
	return sum
}

// wordOf returns some turns as a word.
func wordOf(turns []so6.Plane) so6.Word {
	w := so6.Word{Clifford: so6.Identity}
	for _, plane := range turns {
		w.Steps = append(w.Steps, so6.T(plane))
	}
	return w
}
