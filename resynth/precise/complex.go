// Package precise is complex arithmetic and small matrices at a chosen binary
// precision, for approximation and for measuring its error. Values are immutable.
// In a matrix, wire 0 is the most significant bit of an index.
package precise

import (
	"math"
	"math/big"
	"sync"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
)

// Bits is a precision. Its methods compute at that precision.
type Bits uint

// For returns a precision that is ample for work with errors down to epsilon.
func For(epsilon float64) Bits {
	const wordBits, spareWords, bitsPerDigit = 64, 2, 6
	digits := -elementary.Log2(epsilon)
	words := int(math.Ceil(digits * bitsPerDigit / wordBits))
	return Bits(wordBits * (spareWords + words))
}

func (p Bits) new() *big.Float { return new(big.Float).SetPrec(uint(p)) }

// Float returns x.
func (p Bits) Float(x float64) *big.Float { return p.new().SetFloat64(x) }

// Int returns x.
func (p Bits) Int(x *big.Int) *big.Float { return p.new().SetInt(x) }

// Rat returns x.
func (p Bits) Rat(x *big.Rat) *big.Float { return p.new().SetRat(x) }

// Add returns x + y.
func (p Bits) Add(x, y *big.Float) *big.Float { return p.new().Add(x, y) }

// Sub returns x − y.
func (p Bits) Sub(x, y *big.Float) *big.Float { return p.new().Sub(x, y) }

// Mul returns x·y.
func (p Bits) Mul(x, y *big.Float) *big.Float { return p.new().Mul(x, y) }

// Quo returns x/y.
func (p Bits) Quo(x, y *big.Float) *big.Float { return p.new().Quo(x, y) }

// Sqrt returns √x, or 0 if x is negative.
func (p Bits) Sqrt(x *big.Float) *big.Float {
	if x.Sign() < 0 {
		return p.new()
	}
	return p.new().Sqrt(x)
}

// Round returns the integer nearest to x.
func (p Bits) Round(x *big.Float) *big.Int {
	n, _ := p.Add(x, big.NewFloat(0.5*float64(x.Sign()))).Int(nil)
	return n
}

// ToFloat returns the float64 nearest to x.
func ToFloat(x *big.Float) float64 {
	f, _ := x.Float64()
	return f
}

var constants sync.Map // √2 and π, by precision

func (p Bits) constants() [2]*big.Float {
	found, ok := constants.Load(p)
	if !ok {
		pi := p.Float(math.Pi)
		for good := Bits(50); good < p; good *= 3 { // x + sin x triples the correct bits
			pi = p.Add(pi, p.Exp(Complex{p.new(), pi}).Im)
		}
		found, _ = constants.LoadOrStore(p, [2]*big.Float{p.Sqrt(p.Float(2)), pi})
	}
	return found.([2]*big.Float)
}

// Root2 returns √2ⁿ.
func (p Bits) Root2(n int) *big.Float {
	x := p.Float(1)
	if n&1 == 1 {
		x = p.constants()[0]
	}
	return p.new().SetMantExp(x, n>>1)
}

// Pi returns π.
func (p Bits) Pi() *big.Float { return p.constants()[1] }

// A Complex is Re + i·Im.
type Complex struct{ Re, Im *big.Float }

// Complex returns z.
func (p Bits) Complex(z complex128) Complex { return Complex{p.Float(real(z)), p.Float(imag(z))} }

// Value returns the complex128 nearest to z.
func (z Complex) Value() complex128 { return complex(ToFloat(z.Re), ToFloat(z.Im)) }

// Conj returns the conjugate of z.
func (z Complex) Conj() Complex { return Complex{z.Re, new(big.Float).Neg(z.Im)} }

// Plus returns x + y.
func (p Bits) Plus(x, y Complex) Complex { return Complex{p.Add(x.Re, y.Re), p.Add(x.Im, y.Im)} }

// Minus returns x − y.
func (p Bits) Minus(x, y Complex) Complex { return Complex{p.Sub(x.Re, y.Re), p.Sub(x.Im, y.Im)} }

// Times returns x·y.
func (p Bits) Times(x, y Complex) Complex {
	return Complex{p.Sub(p.Mul(x.Re, y.Re), p.Mul(x.Im, y.Im)), p.Add(p.Mul(x.Re, y.Im), p.Mul(x.Im, y.Re))}
}

// Scale returns z·x.
func (p Bits) Scale(z Complex, x *big.Float) Complex { return Complex{p.Mul(z.Re, x), p.Mul(z.Im, x)} }

// Abs returns |z|.
func (p Bits) Abs(z Complex) *big.Float { return p.Sqrt(p.Add(p.Mul(z.Re, z.Re), p.Mul(z.Im, z.Im))) }

// HalfPhase returns a number of modulus 1 whose square has the argument of z, which must not be 0.
func (p Bits) HalfPhase(z Complex) Complex {
	r := p.Abs(z)
	half := Complex{p.Add(r, z.Re), z.Im}
	if z.Re.Sign() < 0 { // the same direction, without the cancellation
		half = Complex{z.Im, p.Sub(r, z.Re)}
	}
	return p.Scale(half, p.Quo(p.Float(1), p.Abs(half)))
}

// Exp returns e^z. It sums the series of z/2ⁿ and squares it n times.
func (p Bits) Exp(z Complex) Complex {
	n := 12 + max(0, z.Re.MantExp(nil), z.Im.MantExp(nil))
	work := p + Bits(n) + 16
	small, term, sum := work.Scale(z, work.new().SetMantExp(work.Float(1), -n)), work.Complex(1), work.Complex(1)
	for k := 1; k < int(work)/11+2; k++ {
		term = work.Scale(work.Times(term, small), work.Quo(work.Float(1), work.Float(float64(k))))
		sum = work.Plus(sum, term)
	}
	for range n {
		sum = work.Times(sum, sum)
	}
	return sum
}

// Cis returns e^(ia) for an angle that is not symbolic.
func (p Bits) Cis(a ir.Angle) Complex {
	pi, radians := a.Wrap().Parts()
	wide := p + Bits(radians.Num().BitLen())
	return p.Exp(Complex{p.new(), wide.Add(p.Mul(p.Rat(pi), p.Pi()), wide.Rat(radians))})
}
