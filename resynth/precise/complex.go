package precise

import (
	"math/big"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

// A Complex is Re + i·Im.
type Complex struct{ Re, Im *big.Float }

// Complex returns z.
func (p Bits) Complex(z complex128) Complex { return Complex{p.Float(real(z)), p.Float(imag(z))} }

// Omega returns x/√2^k.
func (p Bits) Omega(x exact.Omega, k int) Complex {
	// ω = (1 + i)/√2, ω² = i and ω³ = (−1 + i)/√2.
	return Complex{
		Re: p.quadratic(x[0], x[1].Sub(x[3]), k),
		Im: p.quadratic(x[2], x[1].Add(x[3]), k),
	}
}

// quadratic returns (a + b/√2)/√2^k.
func (p Bits) quadratic(a, b exact.Int, k int) *big.Float {
	// The two terms may nearly cancel. To keep p bits after the point, add as many as a/√2^k
	// has before it.
	wide := p + Bits(max(0, a.Big().BitLen()-k/2))
	irrational := wide.Mul(wide.Int(b.Big()), wide.Root2(-1))
	sum := wide.Add(wide.Int(a.Big()), irrational)
	return p.Mul(sum, p.Root2(-k))
}

// Value returns the complex128 nearest to z.
func (z Complex) Value() complex128 { return complex(ToFloat(z.Re), ToFloat(z.Im)) }

// Conj returns the conjugate of z.
func (z Complex) Conj() Complex { return Complex{z.Re, new(big.Float).Neg(z.Im)} }

func (z Complex) isZero() bool { return z.Re.Sign() == 0 && z.Im.Sign() == 0 }

// Plus returns x + y.
func (p Bits) Plus(x, y Complex) Complex { return Complex{p.Add(x.Re, y.Re), p.Add(x.Im, y.Im)} }

// Minus returns x − y.
func (p Bits) Minus(x, y Complex) Complex { return Complex{p.Sub(x.Re, y.Re), p.Sub(x.Im, y.Im)} }

// Times returns x·y.
func (p Bits) Times(x, y Complex) Complex {
	return Complex{
		Re: p.Sub(p.Mul(x.Re, y.Re), p.Mul(x.Im, y.Im)),
		Im: p.Add(p.Mul(x.Re, y.Im), p.Mul(x.Im, y.Re)),
	}
}

// Scale returns z·x.
func (p Bits) Scale(z Complex, x *big.Float) Complex { return Complex{p.Mul(z.Re, x), p.Mul(z.Im, x)} }

// Abs returns |z|.
func (p Bits) Abs(z Complex) *big.Float { return p.Sqrt(p.Add(p.Mul(z.Re, z.Re), p.Mul(z.Im, z.Im))) }

// HalfPhase returns a number of modulus 1 whose square has the argument of z, which must not be 0.
func (p Bits) HalfPhase(z Complex) Complex {
	// |z| + z bisects the angle between z and the real axis. Where that sum would cancel,
	// i·(|z| − z) lies on the same line.
	modulus := p.Abs(z)
	var bisector Complex
	if z.Re.Sign() >= 0 {
		bisector = Complex{p.Add(modulus, z.Re), z.Im}
	} else {
		bisector = Complex{z.Im, p.Sub(modulus, z.Re)}
	}
	return p.Scale(bisector, p.reciprocal(p.Abs(bisector)))
}

// Exp returns e^z, by scaling and squaring: it sums the Taylor series of z/2ⁿ, and
// squares the sum n times.
func (p Bits) Exp(z Complex) Complex {
	const (
		// Each part of z is scaled to below 2^−smallBits. More takes more squarings, and
		// fewer terms.
		smallBits = 12
		// bitsPerTerm is the least by which each term is then smaller than the one before.
		bitsPerTerm = smallBits - 1
		// guardBits covers the rounding of the terms. Each squaring loses one more bit.
		guardBits = 16
	)
	squarings := smallBits + max(0, z.Re.MantExp(nil), z.Im.MantExp(nil))
	wide := p + Bits(squarings) + guardBits
	small := wide.Scale(z, wide.timesPowerOfTwo(wide.Float(1), -squarings))

	term := wide.Complex(1)
	sum := term
	lastTerm := int(wide)/bitsPerTerm + 1
	for k := 1; k <= lastTerm; k++ {
		term = wide.Times(term, small)
		term = wide.Scale(term, wide.reciprocal(wide.Float(float64(k))))
		sum = wide.Plus(sum, term)
	}
	for range squarings {
		sum = wide.Times(sum, sum)
	}
	return sum
}

// Cis returns e^(ia) for an angle that is not symbolic.
func (p Bits) Cis(a ir.Angle) Complex {
	overPi, radians := a.Wrap().Parts()
	// Wrap leaves the radians as they are, and the bits before their point add no accuracy.
	wide := p + Bits(radians.Num().BitLen())
	angle := wide.Add(p.Mul(p.Rat(overPi), p.Pi()), wide.Rat(radians))
	return p.Exp(Complex{p.zero(), angle})
}
