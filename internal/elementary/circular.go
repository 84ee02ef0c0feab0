package elementary

import (
	"math"
	"math/big"
	"sync"
)

const (
	// cancelledBits bounds the leading bits lost in subtracting a multiple of
	// π/2: no float64 is within 2^-62 of one.
	cancelledBits = 64

	// piBits is enough of π to reduce the largest float64, which is below 2^1024.
	piBits = 1024 + cancelledBits + workingBits + 64

	// smallTangent is the exponent below which the series of atan is quick.
	smallTangent = -2
)

// halfPi returns π/2 by Machin's formula, π/4 = 4 atan(1/5) - atan(1/239).
// The value is shared, and so never written to.
var halfPi = sync.OnceValue(func() *big.Float {
	scaledArccot := func(scale, n float64) *big.Float {
		x := new(big.Float).SetPrec(piBits).Quo(one, fromFloat(n))
		ratio := new(big.Float).Mul(x, x)
		angle := oddSeries(x, ratio.Neg(ratio))
		return angle.Mul(angle, fromFloat(scale))
	}
	return new(big.Float).Sub(scaledArccot(8, 5), scaledArccot(2, 239))
})

// reduce writes x as rest + quadrant·π/2 modulo 2π, with |rest| ≤ π/4.
func reduce(x float64) (rest *big.Float, quadrant uint) {
	_, exponent := math.Frexp(x)
	precision := uint(max(exponent, 0) + cancelledBits + workingBits)
	quarterTurn := new(big.Float).SetPrec(precision).Set(halfPi())

	quotient := new(big.Float).Quo(fromFloat(x), quarterTurn)
	quotient.Add(quotient, fromFloat(math.Copysign(0.5, x)))
	turns, _ := quotient.Int(nil)

	whole := new(big.Float).SetPrec(precision).SetInt(turns)
	whole.Mul(whole, quarterTurn)
	return newFloat().Sub(fromFloat(x), whole), 2*turns.Bit(1) + turns.Bit(0)
}

// sine returns sin(rest + quadrant·π/2).
func sine(rest *big.Float, quadrant uint) *big.Float {
	ratio := newFloat().Mul(rest, rest)
	ratio.Neg(ratio)
	var value *big.Float
	if quadrant%2 == 0 {
		value = factorialSeries(rest, ratio, 1, 2)
	} else {
		value = factorialSeries(one, ratio, 0, 2)
	}
	if quadrant%4 >= 2 {
		value.Neg(value)
	}
	return value
}

// Sin returns the sine of x radians.
func Sin(x float64) float64 {
	if !isOrdinary(x) {
		return math.Sin(x)
	}
	return nearest(sine(reduce(x)))
}

// Cos returns the cosine of x radians.
func Cos(x float64) float64 {
	if !isOrdinary(x) {
		return math.Cos(x)
	}
	rest, quadrant := reduce(x)
	return nearest(sine(rest, quadrant+1))
}

// Tan returns the tangent of x radians.
func Tan(x float64) float64 {
	if !isOrdinary(x) {
		return math.Tan(x)
	}
	rest, quadrant := reduce(x)
	return nearest(newFloat().Quo(sine(rest, quadrant), sine(rest, quadrant+1)))
}

// arctangent returns atan t for t in [-1, 1]. It halves the angle, by
// tan(a/2) = tan a / (1 + sec a), until the series is quick.
func arctangent(t *big.Float) *big.Float {
	halvings := 0
	for t.Sign() != 0 && t.MantExp(nil) > smallTangent {
		secant := newFloat().Mul(t, t)
		secant.Add(secant, one)
		secant.Sqrt(secant)
		t = newFloat().Quo(t, secant.Add(secant, one))
		halvings++
	}
	ratio := newFloat().Mul(t, t)
	angle := oddSeries(t, ratio.Neg(ratio))
	return angle.SetMantExp(angle, halvings)
}

// argument returns the angle in [-π, π] of the point (x, y), which is not the origin.
func argument(y, x *big.Float) *big.Float {
	height := newFloat().Abs(y)
	width := newFloat().Abs(x)
	var angle *big.Float
	if height.Cmp(width) <= 0 {
		angle = arctangent(newFloat().Quo(height, width))
	} else {
		angle = newFloat().Sub(halfPi(), arctangent(newFloat().Quo(width, height)))
	}
	if x.Sign() < 0 {
		pi := newFloat().Add(halfPi(), halfPi())
		angle.Sub(pi, angle)
	}
	if y.Sign() < 0 {
		angle.Neg(angle)
	}
	return angle
}

// otherLeg returns √(1 - x²) for x in [-1, 1].
func otherLeg(x float64) *big.Float {
	square := newFloat().Mul(fromFloat(x), fromFloat(x))
	return newFloat().Sqrt(square.Sub(one, square))
}

// Asin returns the arcsine of x, in radians.
func Asin(x float64) float64 {
	if !isOrdinary(x) || math.Abs(x) > 1 {
		return math.Asin(x)
	}
	return nearest(argument(fromFloat(x), otherLeg(x)))
}

// Acos returns the arccosine of x, in radians.
func Acos(x float64) float64 {
	if math.IsNaN(x) || math.Abs(x) > 1 {
		return math.NaN()
	}
	return nearest(argument(otherLeg(x), fromFloat(x)))
}

// Atan returns the arctangent of x, in radians.
func Atan(x float64) float64 {
	return Atan2(x, 1)
}

// Atan2 returns the angle of the point (x, y), in [-π, π].
func Atan2(y, x float64) float64 {
	if !isOrdinary(x) || !isOrdinary(y) {
		return math.Atan2(y, x)
	}
	return nearest(argument(fromFloat(y), fromFloat(x)))
}
