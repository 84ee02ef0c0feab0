// Package wide has real and complex numbers of the precision that an error calls for:
// double-doubles where those are enough, and big.Floats beyond. So each algorithm is
// written once, and allocates nothing at the usual errors.
package wide

import (
	"math"
	"math/big"

	"github.com/qresynth/qresynth/resynth/approx/internal/dd"
	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

// A Precision is a number of bits, or Double. It makes the numbers of a calculation.
type Precision uint

const (
	// Double is double-double arithmetic.
	Double Precision = 0
	// doubleBits is how many bits of each result are right at Double.
	doubleBits = 102
	// spareBits is how far below ε² rounding stays. A cap of radius ε on the unit sphere
	// is ε²/2 deep, and no search has a thinner region.
	spareBits = 22
	wordBits  = 64
)

// For returns the precision for a search within epsilon. It is Double down to 2⁻⁴⁰.
func For(epsilon float64) Precision {
	bits := spareBits - 2*math.Ilogb(epsilon)
	if bits <= doubleBits {
		return Double
	}
	return Precision((bits + spareBits + wordBits - 1) / wordBits * wordBits)
}

// Bits returns how many bits of each result are right.
func (p Precision) Bits() int {
	if p == Double {
		return doubleBits
	}
	return int(p) - 1
}

// A Real is an immutable number. The two operands of a method must have one Precision.
type Real struct {
	small dd.Float
	big   *big.Float // nil at Double
}

// Float returns x.
func (p Precision) Float(x float64) Real {
	if p == Double {
		return Real{small: dd.New(x)}
	}
	return Real{big: precise.Bits(p).Float(x)}
}

// Big returns x.
func (p Precision) Big(x *big.Float) Real {
	if p == Double {
		return Real{small: dd.FromBig(x)}
	}
	return Real{big: new(big.Float).SetPrec(uint(p)).Set(x)}
}

// Int returns n.
func (p Precision) Int(n exact.Int) Real {
	if small, ok := ring.Small(n); ok && p == Double {
		return Real{small: dd.FromInt(small)}
	}
	return p.Big(new(big.Float).SetInt(n.Big()))
}

// Root2 returns √2.
func (p Precision) Root2() Real {
	if p == Double {
		return Real{small: dd.Root2}
	}
	return Real{big: precise.Bits(p).Root2(1)}
}

// Quadratic returns x and x•, each with an error relative to the larger.
func (p Precision) Quadratic(x ring.Quadratic) (value, bullet Real) {
	whole := p.Int(x.A)
	irrational := p.Int(x.B).Mul(p.Root2())
	return whole.Add(irrational), whole.Sub(irrational)
}

// Relative returns x with an error relative to itself, however much larger x• is.
func (p Precision) Relative(x ring.Quadratic) Real {
	value, bullet := p.Quadratic(x)
	if ring.Sign(x.A)*ring.Sign(x.B) >= 0 {
		return value
	}
	return p.Int(x.Norm()).Quo(bullet)
}

// result returns a place for a result of the precision of x, which is not Double.
func (x Real) result() *big.Float { return new(big.Float).SetPrec(x.big.Prec()) }

// Add returns x + y.
func (x Real) Add(y Real) Real {
	if x.big == nil {
		return Real{small: x.small.Add(y.small)}
	}
	return Real{big: x.result().Add(x.big, y.big)}
}

// Sub returns x − y.
func (x Real) Sub(y Real) Real {
	if x.big == nil {
		return Real{small: x.small.Sub(y.small)}
	}
	return Real{big: x.result().Sub(x.big, y.big)}
}

// Mul returns x·y.
func (x Real) Mul(y Real) Real {
	if x.big == nil {
		return Real{small: x.small.Mul(y.small)}
	}
	return Real{big: x.result().Mul(x.big, y.big)}
}

// Quo returns x/y, for a y that is not 0.
func (x Real) Quo(y Real) Real {
	if x.big == nil {
		return Real{small: x.small.Quo(y.small)}
	}
	return Real{big: x.result().Quo(x.big, y.big)}
}

// Sqrt returns √x, or 0 if x is negative.
func (x Real) Sqrt() Real {
	if x.big == nil {
		return Real{small: x.small.Sqrt()}
	}
	return Real{big: precise.Bits(x.big.Prec()).Sqrt(x.big)}
}

// Neg returns −x.
func (x Real) Neg() Real {
	if x.big == nil {
		return Real{small: x.small.Neg()}
	}
	return Real{big: x.result().Neg(x.big)}
}

// Abs returns |x|.
func (x Real) Abs() Real {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Half returns x/2.
func (x Real) Half() Real {
	if x.big == nil {
		return Real{small: dd.Float{Hi: float64(x.small.Hi / 2), Lo: float64(x.small.Lo / 2)}}
	}
	return Real{big: x.result().SetMantExp(x.big, -1)}
}

// Sign returns −1, 0 or 1 as x is negative, zero or positive.
func (x Real) Sign() int {
	switch {
	case x.big != nil:
		return x.big.Sign()
	case x.small.Hi < 0:
		return -1
	case x.small.Hi > 0:
		return 1
	}
	return 0
}

// Less reports whether x < y.
func (x Real) Less(y Real) bool {
	if x.big == nil {
		return x.small.Less(y.small)
	}
	return x.big.Cmp(y.big) < 0
}

// Min returns the smaller of x and y.
func Min(x, y Real) Real {
	if y.Less(x) {
		return y
	}
	return x
}

// Max returns the larger of x and y.
func Max(x, y Real) Real {
	if x.Less(y) {
		return y
	}
	return x
}

// Exponent returns the n with 2ⁿ⁻¹ ≤ |x| < 2ⁿ, or 0 for 0.
func (x Real) Exponent() int {
	if x.big == nil {
		_, n := math.Frexp(x.small.Hi)
		return n
	}
	return x.big.MantExp(nil)
}

// Float returns the float64 nearest to x.
func (x Real) Float() float64 {
	if x.big == nil {
		return x.small.Hi
	}
	return precise.ToFloat(x.big)
}

// Big returns x, which must not be changed.
func (x Real) Big() *big.Float {
	if x.big == nil {
		return x.small.Big(2 * wordBits)
	}
	return x.big
}

// Round returns an integer nearest to x.
func (x Real) Round() exact.Int {
	if x.big == nil && math.Abs(x.small.Hi) < 1<<62 {
		rounded := x.small.Round()
		return exact.NewInt(int64(rounded.Hi) + int64(rounded.Lo))
	}
	value := x.Big()
	return exact.FromBig(precise.Bits(value.Prec()).Round(value))
}

// UpperBound returns a float64 that is not below the true value of a distance x, which
// was found in some hundreds of steps from numbers of size 1.
func (p Precision) UpperBound(x Real) float64 {
	const lostBits = 12
	return float64(x.Float()*(1+0x1p-50)) + math.Ldexp(1, lostBits-p.Bits())
}
