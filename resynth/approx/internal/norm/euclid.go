package norm

import (
	"math"
	"math/big"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/exact"
)

// gcd returns a greatest common divisor, by Euclid's algorithm. That works in Z[ω], since
// rounding each coefficient of a quotient leaves a remainder of smaller norm, with room
// to spare for a small error in the quotient.
func gcd(x, y exact.Omega) exact.Omega {
	for !y.IsZero() {
		q, ok := estimatedQuotient(x, y)
		if !ok {
			q = roundedQuotient(x, y)
		}
		x, y = y, x.Sub(q.Mul(y))
	}
	return x
}

// roundedQuotient returns x/y with each coefficient rounded to the nearest integer.
func roundedQuotient(x, y exact.Omega) (q exact.Omega) {
	top, bottom := y.Inverse()
	denominator := bottom.Big()
	twiceDenominator := new(big.Int).Lsh(denominator, 1)
	for i, numerator := range x.Mul(top) {
		// The integer nearest to n/d is ⌊(2n + d)/2d⌋.
		rounded := new(big.Int).Add(numerator.Shift(1).Big(), denominator)
		q[i] = exact.FromBig(rounded.Div(rounded, twiceDenominator))
	}
	return q
}

// estimatedQuotient is roundedQuotient in float64. It declines unless each coefficient is
// within 2⁻⁸ of the truth before it is rounded.
func estimatedQuotient(x, y exact.Omega) (q exact.Omega, ok bool) {
	// Rounding errors of 2⁻⁵² grow by at most the condition number.
	const largestConditionSquared = 0x1p84
	top, topBullet := embed(x)
	bottom, bottomBullet := embed(y)
	size, sizeBullet := absSquared(bottom), absSquared(bottomBullet)
	least := min(size, sizeBullet)
	largestQuotient := 1 + max(absSquared(top), absSquared(topBullet))/least
	conditionSquared := largestQuotient * (max(size, sizeBullet) / least)
	if !(conditionSquared < largestConditionSquared) { // as after an overflow
		return q, false
	}
	value := elementary.Quotient(top, bottom)
	bullet := elementary.Quotient(topBullet, bottomBullet)
	even, odd := value+bullet, value-bullet
	coefficients := [4]float64{
		real(even) / 2, (imag(odd) + real(odd)) / (2 * math.Sqrt2),
		imag(even) / 2, (imag(odd) - real(odd)) / (2 * math.Sqrt2),
	}
	for i, c := range coefficients {
		q[i] = exact.NewInt(int64(math.RoundToEven(c)))
	}
	return q, true
}

// embed returns x and x•.
func embed(x exact.Omega) (value, bullet complex128) {
	a, b, c, d := ring.Float(x[0]), ring.Float(x[1]), ring.Float(x[2]), ring.Float(x[3])
	even := complex(a, c)
	odd := complex((b-d)/math.Sqrt2, (b+d)/math.Sqrt2)
	return even + odd, even - odd
}

func absSquared(z complex128) float64 { return float64(real(z)*real(z)) + float64(imag(z)*imag(z)) }
