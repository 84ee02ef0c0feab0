package elementary

import (
	"math"
	"math/big"
	"sync"
)

// beyondRange is an exponent past which e^x overflows a float64 and e^-x
// rounds to zero.
const beyondRange = 800

// ln2 returns ln 2, shared and so never written to.
var ln2 = sync.OnceValue(func() *big.Float {
	return logarithmNearOne(2)
})

// logarithmNearOne returns ln x = 2 atanh((x-1)/(x+1)), whose series is the
// quicker the nearer x is to 1.
func logarithmNearOne(x float64) *big.Float {
	z := newFloat().Sub(fromFloat(x), one)
	z.Quo(z, newFloat().Add(fromFloat(x), one))
	half := oddSeries(z, newFloat().Mul(z, z))
	return half.Add(half, half)
}

// logarithm returns ln x for a finite x > 0.
func logarithm(x float64) *big.Float {
	// The mantissa is centred on 1, so that nothing cancels when x is near 1.
	mantissa, exponent := math.Frexp(x)
	if mantissa < math.Sqrt2/2 {
		mantissa = math.Ldexp(mantissa, 1)
		exponent--
	}
	sum := newFloat().Mul(fromFloat(float64(exponent)), ln2())
	return sum.Add(sum, logarithmNearOne(mantissa))
}

// exponential returns e^x, rounded.
func exponential(x *big.Float) float64 {
	estimate, _ := x.Float64()
	if estimate > beyondRange {
		return math.Inf(1)
	}
	if estimate < -beyondRange {
		return 0
	}
	doublings := math.Round(estimate / math.Ln2)
	rest := newFloat().Mul(fromFloat(doublings), ln2())
	rest.Sub(x, rest)
	value := factorialSeries(one, rest, 0, 1)
	return nearest(value.SetMantExp(value, int(doublings)))
}

// Exp returns e^x.
func Exp(x float64) float64 {
	if !isOrdinary(x) {
		return math.Exp(x)
	}
	return exponential(fromFloat(x))
}

// Log returns the natural logarithm of x.
func Log(x float64) float64 {
	if !isOrdinary(x) || x < 0 {
		return math.Log(x)
	}
	return nearest(logarithm(x))
}

// Log2 returns the binary logarithm of x.
func Log2(x float64) float64 {
	if !isOrdinary(x) || x < 0 {
		return math.Log(x)
	}
	return nearest(newFloat().Quo(logarithm(x), ln2()))
}

// Pow returns x^y. It is exact whenever the result is a float64.
func Pow(x, y float64) float64 {
	if !isOrdinary(x) || !isOrdinary(y) {
		return math.Pow(x, y)
	}
	if x < 0 && y != math.Trunc(y) {
		return math.NaN()
	}
	exponent := newFloat().Mul(fromFloat(y), logarithm(math.Abs(x)))
	magnitude := exponential(exponent)
	if x < 0 && math.Mod(y, 2) != 0 {
		return -magnitude
	}
	return magnitude
}
