package approx

import (
	"math/big"

	"github.com/qresynth/qresynth/resynth/exact"
)

// An omega is an element of Z[ω]. A real one, a + b√2, has a as its entry 0 and b as its
// entry 1.
type omega = exact.Omega

var (
	one       = exact.Root(0)
	imaginary = exact.Root(2)
	root2     = one.Scale(1)
)

func integer(n *big.Int) omega { return omega{exact.FromBig(n)} }

// normSquared returns x†x, which is real.
func normSquared(x omega) omega { return x.Mul(x.Conj()) }

// integerNorm returns x·x• for a real x.
func integerNorm(x omega) *big.Int { return x.Mul(x.Bullet())[0].Big() }

// isDoublyNonNegative reports whether neither a real x nor x• is negative. That is so if
// neither their sum nor their product is.
func isDoublyNonNegative(x omega) bool {
	halfSum := x[0].Big()
	return halfSum.Sign() >= 0 && integerNorm(x).Sign() >= 0
}

// divide returns x/y with each coefficient rounded to the nearest integer, and what remains.
func divide(x, y omega) (quotient, remainder omega) {
	top, bottom := y.Inverse()
	denominator := bottom.Big()
	twiceDenominator := new(big.Int).Lsh(denominator, 1)
	for i, numerator := range x.Mul(top) {
		// The integer nearest to n/d is ⌊(2n + d)/2d⌋.
		rounded := new(big.Int).Add(numerator.Shift(1).Big(), denominator)
		rounded.Div(rounded, twiceDenominator)
		quotient[i] = exact.FromBig(rounded)
	}
	return quotient, x.Sub(quotient.Mul(y))
}

// gcd returns a greatest common divisor, by Euclid's algorithm, which works in Z[ω].
func gcd(x, y omega) omega {
	for !y.IsZero() {
		_, remainder := divide(x, y)
		x, y = y, remainder
	}
	return x
}
