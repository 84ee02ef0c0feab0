package precise

import (
	"math"
	"math/big"
	"sync"

	"github.com/qresynth/qresynth/internal/elementary"
)

// Bits is a precision. Its methods compute at that precision.
type Bits uint

// For returns a precision that is ample for work with errors down to epsilon.
func For(epsilon float64) Bits {
	const (
		// Grid synthesis squares lengths of 1/ε², which takes 4 bits for each bit of ε.
		// The rest is a margin against rounding, paid for in time.
		bitsPerErrorBit = 6
		spareWords      = 2
		wordBits        = 64
	)
	errorBits := -elementary.Log2(epsilon)
	words := int(math.Ceil(errorBits * bitsPerErrorBit / wordBits))
	return Bits(wordBits * (spareWords + words))
}

// zero returns a new 0, which rounds to p whatever is stored in it.
func (p Bits) zero() *big.Float { return new(big.Float).SetPrec(uint(p)) }

// Float returns x.
func (p Bits) Float(x float64) *big.Float { return p.zero().SetFloat64(x) }

// Int returns x.
func (p Bits) Int(x *big.Int) *big.Float { return p.zero().SetInt(x) }

// Rat returns x.
func (p Bits) Rat(x *big.Rat) *big.Float { return p.zero().SetRat(x) }

// Add returns x + y.
func (p Bits) Add(x, y *big.Float) *big.Float { return p.zero().Add(x, y) }

// Sub returns x − y.
func (p Bits) Sub(x, y *big.Float) *big.Float { return p.zero().Sub(x, y) }

// Mul returns x·y.
func (p Bits) Mul(x, y *big.Float) *big.Float { return p.zero().Mul(x, y) }

// Quo returns x/y.
func (p Bits) Quo(x, y *big.Float) *big.Float { return p.zero().Quo(x, y) }

func (p Bits) reciprocal(x *big.Float) *big.Float { return p.Quo(p.Float(1), x) }

// timesPowerOfTwo returns x·2ⁿ.
func (p Bits) timesPowerOfTwo(x *big.Float, n int) *big.Float { return p.zero().SetMantExp(x, n) }

// Sqrt returns √x, or 0 if x is negative.
func (p Bits) Sqrt(x *big.Float) *big.Float {
	if x.Sign() < 0 {
		return p.zero()
	}
	return p.zero().Sqrt(x)
}

// Round returns the integer nearest to x. Halves go away from 0.
func (p Bits) Round(x *big.Float) *big.Int {
	half := big.NewFloat(0.5 * float64(x.Sign()))
	truncated, _ := p.Add(x, half).Int(nil)
	return truncated
}

// ToFloat returns the float64 nearest to x.
func ToFloat(x *big.Float) float64 {
	f, _ := x.Float64()
	return f
}

// Root2 returns √2ⁿ.
func (p Bits) Root2(n int) *big.Float {
	halfRoundedDown := n >> 1
	if n%2 == 0 {
		return p.timesPowerOfTwo(p.Float(1), halfRoundedDown)
	}
	return p.timesPowerOfTwo(p.constants().root2, halfRoundedDown)
}

// Pi returns π.
func (p Bits) Pi() *big.Float { return p.constants().pi }

// irrationals holds the numbers that are worth computing only once for a precision.
type irrationals struct{ root2, pi *big.Float }

// constants maps Bits to irrationals.
var constants sync.Map

func (p Bits) constants() irrationals {
	cached, ok := constants.Load(p)
	if !ok {
		computed := irrationals{root2: p.Sqrt(p.Float(2)), pi: p.computePi()}
		cached, _ = constants.LoadOrStore(p, computed)
	}
	return cached.(irrationals)
}

// computePi refines the float64 value by x ↦ x + sin x, which triples the correct bits.
func (p Bits) computePi() *big.Float {
	const correctAtFirst = 50
	pi := p.Float(math.Pi)
	for correct := Bits(correctAtFirst); correct < p; correct *= 3 {
		sine := p.Exp(Complex{p.zero(), pi}).Im
		pi = p.Add(pi, sine)
	}
	return pi
}
