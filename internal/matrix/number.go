package matrix

import (
	"math/big"

	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

// functionPrecision is that of values outside the field, such as cos(1). It is well
// beyond the least error that an approximation may ask for.
const functionPrecision precise.Bits = 512

// A number is an element of Q(ω), in lowest terms and with a positive denominator.
type number struct {
	numerator   exact.Omega
	denominator exact.Int
}

// omegaPower returns ω^k.
func omegaPower(k int) number {
	return number{exact.Root(k), exact.NewInt(1)}
}

func imaginaryUnit() number { return omegaPower(2) }

func fromRational(r *big.Rat) number {
	return number{exact.Omega{exact.FromBig(r.Num())}, exact.FromBig(r.Denom())}
}

// fromParts returns re + i·im.
func fromParts(re, im *big.Rat) number {
	return fromRational(re).add(fromRational(im).mul(imaginaryUnit()))
}

func fromComplex(z precise.Complex) number {
	re, _ := z.Re.Rat(nil)
	im, _ := z.Im.Rat(nil)
	return fromParts(re, im)
}

// fraction returns a quotient in lowest terms. The denominator must be positive.
func fraction(numerator exact.Omega, denominator exact.Int) number {
	common := new(big.Int).Set(denominator.Big())
	for _, coefficient := range numerator {
		common.GCD(nil, nil, common, coefficient.Big())
	}
	reduce := func(n exact.Int) exact.Int {
		return exact.FromBig(new(big.Int).Quo(n.Big(), common))
	}
	for i, coefficient := range numerator {
		numerator[i] = reduce(coefficient)
	}
	return number{numerator, reduce(denominator)}
}

func (x number) add(y number) number {
	left := x.numerator.Mul(exact.Omega{y.denominator})
	right := y.numerator.Mul(exact.Omega{x.denominator})
	return fraction(left.Add(right), x.denominator.Mul(y.denominator))
}

func (x number) mul(y number) number {
	return fraction(x.numerator.Mul(y.numerator), x.denominator.Mul(y.denominator))
}

func (x number) neg() number {
	return number{x.numerator.Turn(4), x.denominator} // ω⁴ = −1
}

// inverse returns 1/x. x must not be 0.
func (x number) inverse() number {
	conjugates, norm := x.numerator.Inverse()
	return fraction(conjugates.Mul(exact.Omega{x.denominator}), norm)
}

func (x number) isZero() bool { return x.numerator.IsZero() }

func (x number) isRational() bool { return x.numerator.Equal(exact.Omega{x.numerator[0]}) }

func (x number) hasDenominator(d int64) bool { return x.denominator.Equal(exact.NewInt(d)) }

// bitLen returns the length of the longest integer in x.
func (x number) bitLen() int {
	longest := x.denominator.Big().BitLen()
	for _, coefficient := range x.numerator {
		longest = max(longest, coefficient.Big().BitLen())
	}
	return longest
}

func (x number) value(p precise.Bits) precise.Complex {
	reciprocal := p.Quo(p.Float(1), p.Int(x.denominator.Big()))
	return p.Scale(p.Omega(x.numerator, 0), reciprocal)
}

// sqrt returns the principal root.
func (x number) sqrt() number {
	if root, ok := x.exactSqrt(); ok {
		return root
	}
	const p = functionPrecision
	z := x.value(p)
	root := p.Scale(p.HalfPhase(z), p.Sqrt(p.Abs(z)))
	if root.Re.Sign() < 0 {
		return fromComplex(root).neg()
	}
	return fromComplex(root)
}

// exactSqrt returns the root of a rational that is ± a square or twice one. Those
// are the rationals whose roots are in the field.
func (x number) exactSqrt() (number, bool) {
	if !x.isRational() {
		return number{}, false
	}
	// With n = a·b and k of 0 or 1, √(a/b) = √(2^k·n)·√2^k / (2^k·b).
	n := x.numerator[0].Mul(x.denominator).Big()
	for k := range 2 {
		square := new(big.Int).Lsh(new(big.Int).Abs(n), uint(k))
		side := new(big.Int).Sqrt(square)
		if new(big.Int).Mul(side, side).Cmp(square) != 0 {
			continue
		}
		root := fraction(exact.Omega{exact.FromBig(side)}.Scale(k), x.denominator.Shift(k))
		if n.Sign() < 0 {
			root = root.mul(imaginaryUnit())
		}
		return root, true
	}
	return number{}, false
}
