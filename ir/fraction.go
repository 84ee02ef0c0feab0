package ir

import (
	"math/big"
	"math/bits"
)

// Nearly every coefficient of an angle is a small fraction, or a decimal that is only negated
// or halved. big.Rat would reduce each result by a general GCD, which took most of the time
// of the passes on rotations. These functions give the same values, on machine words where
// those are sure to fit.

// wordFraction returns a fraction in lowest terms as words, if both parts fit.
func wordFraction(r *big.Rat) (num, den int64, ok bool) {
	if !r.Num().IsInt64() || r.Num().BitLen() > maxFractionBits {
		return 0, 0, false
	}
	if r.IsInt() {
		return r.Num().Int64(), 1, true
	}
	return r.Num().Int64(), r.Denom().Int64(), r.Denom().BitLen() <= maxFractionBits
}

// maxFractionBits leaves room in an int64 for the sum of two numbers of that size.
const maxFractionBits = 62

func magnitude(n int64) uint64 { return uint64(max(n, -n)) }

// productFits reports whether a·b has at most maxFractionBits.
func productFits(a, b int64) bool {
	return bits.Len64(magnitude(a))+bits.Len64(magnitude(b)) <= maxFractionBits
}

// gcd is for a positive b.
func gcd(a, b int64) int64 {
	x, y := magnitude(a), uint64(b)
	for y != 0 {
		x, y = y, x%y
	}
	return int64(x)
}

// inLowestTerms returns num/den, which must have no common factor and a positive den.
func inLowestTerms(num, den int64) *big.Rat {
	r := new(big.Rat).SetInt64(num)
	r.Denom().SetInt64(den) // once r has been set, this is its own denominator
	return r
}

// reduced returns num/den for a positive den.
func reduced(num, den int64) *big.Rat {
	common := gcd(num, den)
	return inLowestTerms(num/common, den/common)
}

func ratSum(x, y *big.Rat) *big.Rat {
	a, b, isXSmall := wordFraction(x)
	c, d, isYSmall := wordFraction(y)
	if isXSmall && isYSmall {
		common := gcd(b, d)
		xScale, yScale := d/common, b/common
		if productFits(a, xScale) && productFits(c, yScale) && productFits(b, xScale) {
			return reduced(a*xScale+c*yScale, b*xScale)
		}
	}
	return new(big.Rat).Add(x, y)
}

// ratProduct may return x itself.
func ratProduct(x, y *big.Rat) *big.Rat {
	a, b, isXSmall := wordFraction(x)
	c, d, isYSmall := wordFraction(y)
	switch {
	case isYSmall && c == 1 && d == 1:
		return x
	case isYSmall && c == -1 && d == 1:
		return new(big.Rat).Neg(x)
	case isXSmall && isYSmall:
		first, second := gcd(a, d), gcd(c, b)
		a, d = a/first, d/first
		c, b = c/second, b/second
		if productFits(a, c) && productFits(b, d) {
			return inLowestTerms(a*c, b*d)
		}
	}
	return new(big.Rat).Mul(x, y)
}

// newFraction is big.NewRat.
func newFraction(num, den int64) *big.Rat {
	if den <= 0 || !productFits(num, 1) {
		return big.NewRat(num, den)
	}
	return reduced(num, den)
}
