package magnitude

import (
	"context"
	"iter"

	"github.com/qresynth/qresynth/resynth/approx/internal/grid"
	"github.com/qresynth/qresynth/resynth/approx/internal/norm"
	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/approx/internal/su2"
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
)

// padding widens the ranges by this part of ε², so that rounding loses no end, such as 0.
const padding = 0x1p-16

// A Middle is an exact operator whose entries have nearly the magnitudes of a target's.
// So the target is within Error of diag(After, After†)·Exact·diag(Before, Before†).
type Middle struct {
	su2.Exact
	TCount        int
	Before, After wide.Complex
	Error         float64
}

// Middles yields middles within epsilon of the target, one for each magnitude, by rising T
// count until ctx ends. The first has about log₂(1/ε) T gates, and up to twice as many near
// a diagonal or antidiagonal target.
//
// For each norm N, the choices for t†t are a one-dimensional grid problem: it must be near
// N·|T|², and its bullet must be between 0 and N•. Two norm equations then give t and u.
func Middles(ctx context.Context, p wide.Precision, target su2.Unit, epsilon float64) iter.Seq[Middle] {
	return func(yield func(Middle) bool) {
		squares, bullets := squareRanges(p, target, min(epsilon, 1))
		for tCount := 0; ctx.Err() == nil; tCount++ {
			n := su2.Norm(tCount)
			value, bullet := p.Quadratic(n)
			for square := range grid.Points(p, scaled(squares, value), scaled(bullets, bullet)) {
				if ctx.Err() != nil {
					return
				}
				if tCount > 1 && square.HasRoot2() && !square.B.IsOdd() {
					continue // half of it came two counts ago
				}
				e, ok := solve(n, square)
				if !ok {
					continue
				}
				m := newMiddle(p, target, e)
				if m.Error <= epsilon && !yield(m) {
					return
				}
			}
		}
	}
}

// squareRanges returns the ranges of t†t/N and of its bullet. With |T| = sin φ, the first
// runs from sin²(φ − δ) to sin²(φ + δ), where the angle δ has the chord ε.
func squareRanges(p wide.Precision, target su2.Unit, epsilon float64) (squares, bullets grid.Interval) {
	zero, one := p.Float(0), p.Float(1)
	epsilonSquared := p.Float(epsilon).Mul(p.Float(epsilon))
	cosine := one.Sub(epsilonSquared.Half())
	delta := wide.Complex{Re: cosine, Im: one.Sub(cosine.Mul(cosine)).Sqrt()}
	phi := wide.Complex{Re: target.U.Abs(), Im: target.T.Abs()}
	low := wide.Max(phi.Mul(delta.Conj()).Im, zero)
	highCosine := wide.Max(phi.Mul(delta).Re, zero)

	pad := epsilonSquared.Mul(p.Float(padding))
	squares = grid.Interval{Low: low.Mul(low).Sub(pad), High: one.Sub(highCosine.Mul(highCosine)).Add(pad)}
	return squares, grid.Interval{Low: pad.Neg(), High: one.Add(pad)}
}

func scaled(i grid.Interval, factor wide.Real) grid.Interval {
	return grid.Interval{Low: i.Low.Mul(factor), High: i.High.Mul(factor)}
}

// solve returns an operator of norm n with t†t = square.
func solve(n, square ring.Quadratic) (e su2.Exact, ok bool) {
	forT, ok := norm.Factor(square)
	if !ok {
		return e, false
	}
	e.U, ok = norm.Solve(n.Sub(square))
	if !ok {
		return e, false
	}
	e.T, ok = forT.Solve()
	return e, ok
}

// newMiddle finds the rotations that give e the phases of the target. They multiply u by
// After·Before, and t by After†·Before.
func newMiddle(p wide.Precision, target su2.Unit, e su2.Exact) Middle {
	e, tCount := e.Shorter()
	v := e.Unit(p)
	forU := p.Phase(target.U.Mul(v.U.Conj()))
	forT := p.Phase(target.T.Mul(v.T.Conj()))
	after := p.HalfPhase(forU.Mul(forT.Conj()))
	before := forU.Mul(after.Conj())
	whole := su2.Diagonal(p, after).Mul(v).Mul(su2.Diagonal(p, before))
	return Middle{e, tCount, before, after, p.UpperBound(whole.Distance(target))}
}
