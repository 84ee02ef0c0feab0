package wide

import (
	"math"
	"math/big"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/approx/internal/dd"
	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

// A Complex is Re + i·Im.
type Complex struct{ Re, Im Real }

// Complex returns z.
func (p Precision) Complex(z precise.Complex) Complex { return Complex{p.Big(z.Re), p.Big(z.Im)} }

// Omega returns u and u•, each with an error relative to the larger.
func (p Precision) Omega(u exact.Omega) (value, bullet Complex) {
	re, im := ring.Parts(u)
	halfRoot2 := p.Root2().Half()
	value.Re, bullet.Re = p.Quadratic(re)
	value.Im, bullet.Im = p.Quadratic(im)
	return value.Scale(halfRoot2), bullet.Scale(halfRoot2.Neg())
}

// Precise returns z.
func (z Complex) Precise() precise.Complex { return precise.Complex{Re: z.Re.Big(), Im: z.Im.Big()} }

// Add returns z + w.
func (z Complex) Add(w Complex) Complex { return Complex{z.Re.Add(w.Re), z.Im.Add(w.Im)} }

// Sub returns z − w.
func (z Complex) Sub(w Complex) Complex { return Complex{z.Re.Sub(w.Re), z.Im.Sub(w.Im)} }

// Mul returns z·w.
func (z Complex) Mul(w Complex) Complex {
	return Complex{z.Re.Mul(w.Re).Sub(z.Im.Mul(w.Im)), z.Re.Mul(w.Im).Add(z.Im.Mul(w.Re))}
}

// Scale returns z·x.
func (z Complex) Scale(x Real) Complex { return Complex{z.Re.Mul(x), z.Im.Mul(x)} }

// Conj returns z†.
func (z Complex) Conj() Complex { return Complex{z.Re, z.Im.Neg()} }

// Neg returns −z.
func (z Complex) Neg() Complex { return Complex{z.Re.Neg(), z.Im.Neg()} }

// TimesI returns i·z.
func (z Complex) TimesI() Complex { return Complex{z.Im.Neg(), z.Re} }

// Dot returns the real part of z†·w.
func (z Complex) Dot(w Complex) Real { return z.Re.Mul(w.Re).Add(z.Im.Mul(w.Im)) }

// Abs returns |z|.
func (z Complex) Abs() Real { return z.Dot(z).Sqrt() }

// Phase returns z/|z|, or 1 for 0.
func (p Precision) Phase(z Complex) Complex {
	size := z.Abs()
	if size.Sign() == 0 {
		return Complex{p.Float(1), size}
	}
	return Complex{z.Re.Quo(size), z.Im.Quo(size)}
}

// HalfPhase returns a square root of the Phase of z.
func (p Precision) HalfPhase(z Complex) Complex {
	if z.Re.Sign() < 0 {
		return p.HalfPhase(z.Neg()).TimesI()
	}
	return p.Phase(Complex{z.Re.Add(z.Abs()), z.Im}) // |z| + z bisects the angle
}

// Cis returns e^(ia) for an angle that is not symbolic.
func (p Precision) Cis(a ir.Angle) Complex {
	// An angle below this loses little when quarter turns are taken off it.
	const moderate = 8
	if p != Double || !(a.Magnitude() < moderate) {
		return p.Complex(precise.Bits(p.Bits() + wordBits).Cis(a))
	}
	overPi, radians := a.Parts()
	angle := fromRat(overPi).Mul(pi).Add(fromRat(radians))
	quarters := math.Round(angle.Hi / (math.Pi / 2))
	sine := smallSine(angle.Sub(pi.Scale(quarters / 2)))
	cosine := dd.New(1).Sub(sine.Mul(sine)).Sqrt()
	z := Complex{Real{small: cosine}, Real{small: sine}}
	for range int(quarters) & 3 {
		z = z.TimesI()
	}
	return z
}

// Arg returns the argument of a z of modulus 1, in radians.
func (p Precision) Arg(z Complex) ir.Angle {
	const correctAtFirst = 50
	radians := p.Float(elementary.Atan2(z.Im.Float(), z.Re.Float()))
	angle := func() ir.Angle {
		exactly, _ := radians.Big().Rat(nil)
		return ir.Radians(exactly)
	}
	// Adding the sine of what is missing triples the correct bits.
	for correct := correctAtFirst; correct < p.Bits(); correct *= 3 {
		radians = radians.Add(z.Mul(p.Cis(angle()).Conj()).Im)
	}
	return angle()
}

// pi is π. Go subtracts the constants exactly.
var pi = dd.Float{Hi: math.Pi, Lo: math.Pi - 0x1.921fb54442d18p+1}

func fromRat(x *big.Rat) dd.Float {
	if x.Num().IsInt64() && x.Denom().IsInt64() {
		return dd.FromInt(x.Num().Int64()).Quo(dd.FromInt(x.Denom().Int64()))
	}
	return dd.FromBig(precise.Bits(2 * wordBits).Rat(x))
}

// smallSine returns sin x for |x| up to about π/4, by Horner's rule on its series.
func smallSine(x dd.Float) dd.Float {
	const lastPower = 27 // (π/4)²⁹/29! is below 2⁻¹¹²
	square := x.Mul(x)
	sum := dd.New(1)
	for n := lastPower; n > 1; n -= 2 {
		sum = dd.New(1).Sub(sum.Mul(square).Quo(dd.New(float64(n * (n - 1)))))
	}
	return sum.Mul(x)
}
