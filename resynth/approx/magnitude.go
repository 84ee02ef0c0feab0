package approx

import (
	"context"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/approx/internal/magnitude"
	"github.com/qresynth/qresynth/resynth/approx/internal/su2"
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
	"github.com/qresynth/qresynth/resynth/precise"
)

// FitByMagnitude returns a word on wire 0 within epsilon of a 2×2 unitary, up to a global
// phase. It takes about 7·log₂(1/ε) T gates, and a few milliseconds down to 1e-11. A target
// that is one rotation, or two, between Cliffords and at most one T gate on each side takes
// 3 or 6·log₂(1/ε). It fails if epsilon is not positive, or ctx ends first.
//
// The error is measured from the unitary nearest to u, so u must be unitary well within it.
func FitByMagnitude(ctx context.Context, u precise.Matrix, epsilon float64) (Fit, error) {
	if !(epsilon > 0) {
		return Fit{}, errEpsilon
	}
	p := magnitude.Precision(epsilon * usableError)
	best, err := magnitude.Approximate(ctx, p, su2.FromMatrix(p, u), epsilon*usableError)
	if err != nil {
		return Fit{}, err
	}
	return newFit(best.Word, best.Error, epsilon), nil
}

// FitBetween approximates RX(angle) where the Z rotations on both sides of it can absorb
// any angle. RZ(before), the word and RZ(after), in that order, are within epsilon of
// RX(angle). The word has about log₂(1/ε) T gates, and up to twice as many for an angle
// near a multiple of π. It fails if epsilon is not positive, or ctx ends first.
//
// Any two Pauli operators that anticommute can stand for X and Z.
func FitBetween(ctx context.Context, angle ir.Angle, epsilon float64) (fit Fit, before, after ir.Angle, err error) {
	if !(epsilon > 0) {
		return Fit{}, before, after, errEpsilon
	}
	p := wide.For(epsilon * usableError)
	half := firstEntry(p, angle)
	zero := p.Float(0)
	target := su2.Unit{U: wide.Complex{Re: half.Re, Im: zero}, T: wide.Complex{Re: zero, Im: half.Im}}
	angleOf := func(z wide.Complex) ir.Angle { return p.Arg(z.Mul(z).Conj()) }
	for m := range magnitude.Middles(ctx, p, target, epsilon*usableError) {
		return newFit(m.Word(), m.Error, epsilon), angleOf(m.Before), angleOf(m.After), nil
	}
	return Fit{}, before, after, ctx.Err()
}
