// Package elementary provides the elementary functions with the same bits on
// every machine.
//
// The functions of package math differ in the last place between machines:
// some are written in assembly, and the compiler fuses the multiplications and
// additions of the others where the processor can. These are evaluated with
// math/big, which is integer arithmetic, and rounded to the nearest float64.
// A call takes some tens of microseconds.
//
// Zeros, infinities, NaN and arguments outside a function's domain give what
// package math gives, since its special cases are the same everywhere.
package elementary

import (
	"math"
	"math/big"
)

const (
	// workingBits is the precision of every intermediate value.
	workingBits = 192

	// trustedBits is how much of a result survives the rounding errors of its
	// evaluation. The arguments known to be hardest to round need fewer.
	trustedBits = 168
)

// one is shared, and so never written to.
var one = fromFloat(1)

func newFloat() *big.Float {
	return new(big.Float).SetPrec(workingBits)
}

func fromFloat(x float64) *big.Float {
	return newFloat().SetFloat64(x)
}

// nearest rounds a result to float64. It drops the untrusted bits first, so
// that a result exactly halfway between two floats, as a power can be, is seen
// to be a tie and goes to the even one.
func nearest(x *big.Float) float64 {
	trusted := new(big.Float).SetPrec(trustedBits).Set(x)
	rounded, _ := trusted.Float64()
	return rounded
}

// isOrdinary reports whether x is finite and not zero.
func isOrdinary(x float64) bool {
	return x != 0 && !math.IsInf(x, 0) && !math.IsNaN(x)
}

// isNegligible reports whether term lies below the last bit of sum.
func isNegligible(term, sum *big.Float) bool {
	return term.Sign() == 0 || sum.MantExp(nil)-term.MantExp(nil) > int(sum.Prec())
}

// factorialSeries returns the sum over k ≥ 0 of first·ratio^k / (order + k·stride)!,
// for an order of 0 or 1: the form of the series of exp, sin and cos.
func factorialSeries(first, ratio *big.Float, order, stride int64) *big.Float {
	sum := newFloat().Set(first)
	term := newFloat().Set(first)
	product := newFloat()
	divisor := new(big.Float)
	for !isNegligible(term, sum) {
		factors := int64(1)
		for range stride {
			order++
			factors *= order
		}
		product.Mul(term, ratio)
		term.Quo(product, divisor.SetInt64(factors))
		sum.Add(sum, term)
	}
	return sum
}

// oddSeries returns the sum over k ≥ 0 of x·ratio^k / (2k+1), at the precision
// of x. That is atan x for a ratio of -x², and atanh x for x².
func oddSeries(x, ratio *big.Float) *big.Float {
	sum := new(big.Float).Copy(x)
	power := new(big.Float).Copy(x)
	term := new(big.Float).Copy(x)
	divisor := new(big.Float)
	for order := int64(3); !isNegligible(term, sum); order += 2 {
		power.Mul(power, ratio)
		term.Quo(power, divisor.SetInt64(order))
		sum.Add(sum, term)
	}
	return sum
}
