// Package ring is the ring Z[√2], and its place in Z[ω]. Coefficients are of any
// size, and stay in machine words while they fit.
//
// In the comments, x† is the complex conjugate of x, x• is x with √2 replaced by −√2,
// and λ is the fundamental unit 1 + √2.
package ring

import (
	"math"

	"github.com/qresynth/qresynth/resynth/exact"
)

// LambdaBits is log₂ λ.
const LambdaBits = 1.2715533031636120

// A Quadratic is A + B√2.
type Quadratic struct{ A, B exact.Int }

// New returns a + b√2.
func New(a, b int64) Quadratic { return Quadratic{exact.NewInt(a), exact.NewInt(b)} }

// Small returns n, if it is below 2⁶² in size.
func Small(n exact.Int) (int64, bool) {
	low := int64(n.Low())
	return low, n == exact.NewInt(low)
}

// Sign returns −1, 0 or 1 as n is negative, zero or positive.
func Sign(n exact.Int) int {
	if small, ok := Small(n); ok {
		return int(max(-1, min(small, 1)))
	}
	return n.Big().Sign()
}

// Float returns the float64 nearest to n.
func Float(n exact.Int) float64 {
	if small, ok := Small(n); ok {
		return float64(small)
	}
	f, _ := n.Big().Float64()
	return f
}

// Add returns x + y.
func (x Quadratic) Add(y Quadratic) Quadratic { return Quadratic{x.A.Add(y.A), x.B.Add(y.B)} }

// Sub returns x − y.
func (x Quadratic) Sub(y Quadratic) Quadratic { return Quadratic{x.A.Sub(y.A), x.B.Sub(y.B)} }

// Neg returns −x.
func (x Quadratic) Neg() Quadratic { return Quadratic{x.A.Neg(), x.B.Neg()} }

// Mul returns x·y.
func (x Quadratic) Mul(y Quadratic) Quadratic {
	return Quadratic{x.A.Mul(y.A).Add(x.B.Mul(y.B).Shift(1)), x.A.Mul(y.B).Add(x.B.Mul(y.A))}
}

// Bullet returns x•.
func (x Quadratic) Bullet() Quadratic { return Quadratic{x.A, x.B.Neg()} }

// Norm returns x·x•.
func (x Quadratic) Norm() exact.Int { return x.A.Mul(x.A).Sub(x.B.Mul(x.B).Shift(1)) }

// UnitInverse returns 1/x for a unit x.
func (x Quadratic) UnitInverse() Quadratic { return x.Bullet().Mul(Quadratic{A: x.Norm()}) }

// IsZero reports whether x is 0.
func (x Quadratic) IsZero() bool { return x.A.IsZero() && x.B.IsZero() }

// Equal reports whether x = y.
func (x Quadratic) Equal(y Quadratic) bool { return x.A.Equal(y.A) && x.B.Equal(y.B) }

// HasRoot2 reports whether √2 divides x.
func (x Quadratic) HasRoot2() bool { return !x.A.IsOdd() }

// Scale returns x·√2ⁿ. If n is negative, the result must be in the ring.
func (x Quadratic) Scale(n int) Quadratic {
	twos := n >> 1
	if n&1 == 1 {
		return Quadratic{x.B.Shift(twos + 1), x.A.Shift(twos)}
	}
	return Quadratic{x.A.Shift(twos), x.B.Shift(twos)}
}

// IsDoublyNonNegative reports whether neither x nor x• is negative. That is so if
// neither their sum nor their product is.
func (x Quadratic) IsDoublyNonNegative() bool { return Sign(x.A) >= 0 && Sign(x.Norm()) >= 0 }

// smallLambdas holds the powers of λ whose coefficients fit in machine words.
var smallLambdas = func() (powers [49]Quadratic) {
	powers[0] = New(1, 0)
	for n := 1; n < len(powers); n++ {
		powers[n] = powers[n-1].Mul(New(1, 1))
	}
	return powers
}()

// Lambda returns λⁿ.
func Lambda(n int) Quadratic {
	switch {
	case n < 0 && n%2 == 0: // λ• is −1/λ
		return Lambda(-n).Bullet()
	case n < 0:
		return Lambda(-n).Bullet().Neg()
	case n < len(smallLambdas):
		return smallLambdas[n]
	}
	return Lambda(n / 2).Mul(Lambda(n - n/2))
}

// Balance returns the n for which λⁿ·x is nearest in size to its bullet, where x• is
// so many bits larger than x.
func Balance(bits int) int { return int(math.Round(float64(bits) / (2 * LambdaBits))) }

// Omega returns x as an element of Z[ω], where √2 is ω − ω³.
func (x Quadratic) Omega() exact.Omega { return exact.Omega{x.A, x.B, {}, x.B.Neg()} }

// Parts returns √2 times the real and the imaginary part of u.
func Parts(u exact.Omega) (re, im Quadratic) {
	return Quadratic{u[1].Sub(u[3]), u[0]}, Quadratic{u[1].Add(u[3]), u[2]}
}

// AbsSquared returns u†u.
func AbsSquared(u exact.Omega) Quadratic {
	re, im := Parts(u)
	return re.Mul(re).Add(im.Mul(im)).Scale(-2)
}
