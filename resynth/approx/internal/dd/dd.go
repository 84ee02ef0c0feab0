// Package dd is double-double arithmetic: a number is the unevaluated sum of two
// float64s, which holds about 106 bits in the range of one.
//
// The result of each operation is within a relative 2⁻¹⁰², unless it overflows or
// underflows. Every product is rounded before it is added, so that no compiler fuses
// the two and results are the same on every machine.
package dd

import (
	"math"
	"math/big"
)

// A Float is Hi + Lo, where Hi is the float64 nearest to that sum.
type Float struct{ Hi, Lo float64 }

// Root2 is √2.
var Root2 = New(2).Sqrt()

// New returns x.
func New(x float64) Float { return Float{Hi: x} }

// FromInt returns n, exactly.
func FromInt(n int64) Float {
	const lowBits = 1<<32 - 1
	return Sum(float64(n&^lowBits), float64(n&lowBits))
}

// FromBig returns x, rounded.
func FromBig(x *big.Float) Float {
	hi, _ := x.Float64()
	lo, _ := new(big.Float).Sub(x, big.NewFloat(hi)).Float64()
	return Float{hi, lo}
}

// Big returns x, rounded to so many bits.
func (x Float) Big(bits uint) *big.Float {
	return new(big.Float).SetPrec(bits).Add(big.NewFloat(x.Hi), big.NewFloat(x.Lo))
}

// Sum returns a + b, exactly.
func Sum(a, b float64) Float {
	sum := a + b
	partOfB := sum - a
	return Float{sum, (a - (sum - partOfB)) + (b - partOfB)}
}

// orderedSum is Sum for |a| ≥ |b|.
func orderedSum(a, b float64) Float {
	sum := a + b
	return Float{sum, b - (sum - a)}
}

// split returns x as two halves of 26 bits, whose products are exact.
func split(x float64) (high, low float64) {
	const splitter = 1<<27 + 1
	spread := float64(splitter * x)
	high = spread - (spread - x)
	return high, x - high
}

// Product returns a·b, exactly.
func Product(a, b float64) Float {
	product := float64(a * b)
	aHigh, aLow := split(a)
	bHigh, bLow := split(b)
	rest := float64(aHigh*bHigh) - product + float64(aHigh*bLow) + float64(aLow*bHigh)
	return Float{product, rest + float64(aLow*bLow)}
}

// Neg returns −x.
func (x Float) Neg() Float { return Float{-x.Hi, -x.Lo} }

// Add returns x + y.
func (x Float) Add(y Float) Float {
	high := Sum(x.Hi, y.Hi)
	low := Sum(x.Lo, y.Lo)
	sum := orderedSum(high.Hi, high.Lo+low.Hi)
	return orderedSum(sum.Hi, sum.Lo+low.Lo)
}

// Sub returns x − y.
func (x Float) Sub(y Float) Float { return x.Add(y.Neg()) }

// Mul returns x·y.
func (x Float) Mul(y Float) Float {
	product := Product(x.Hi, y.Hi)
	cross := float64(x.Hi*y.Lo) + float64(x.Lo*y.Hi)
	return orderedSum(product.Hi, product.Lo+cross)
}

// Scale returns x·y.
func (x Float) Scale(y float64) Float {
	product := Product(x.Hi, y)
	return orderedSum(product.Hi, product.Lo+float64(x.Lo*y))
}

// Quo returns x/y.
func (x Float) Quo(y Float) Float {
	first := x.Hi / y.Hi
	rest := x.Sub(y.Scale(first))
	return orderedSum(first, rest.Hi/y.Hi)
}

// Sqrt returns √x, or 0 if x is negative.
func (x Float) Sqrt() Float {
	if x.Hi <= 0 {
		return Float{}
	}
	root := math.Sqrt(x.Hi)
	rest := x.Sub(Product(root, root))
	return orderedSum(root, rest.Hi/float64(2*root))
}

// Round returns an integer within a half of x.
func (x Float) Round() Float {
	high := math.RoundToEven(x.Hi)
	return Sum(high, math.RoundToEven(x.Hi-high+x.Lo))
}

// Less reports whether x < y.
func (x Float) Less(y Float) bool { return x.Hi < y.Hi || x.Hi == y.Hi && x.Lo < y.Lo }
