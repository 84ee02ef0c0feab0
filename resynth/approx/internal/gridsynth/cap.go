package gridsynth

import (
	"iter"

	"github.com/qresynth/qresynth/resynth/approx/internal/grid"
	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
	"github.com/qresynth/qresynth/resynth/exact"
)

// padding widens both discs by this part of ε², which is still well above rounding. So no
// point is lost that lies on a circle, as those of exact gates do.
const padding = 0x1p-16

// A capGrid lists, for a norm N, the u in Z[ω] such that
//
//   - u/√N is in the unit disc, with Re(z†·u/√N) ≥ 1 − ε²/2. That is a thin cap around z;
//   - u•/√N• is in the unit disc, since otherwise the norm equation has no solution.
//
// Write u = α·along + β·across, and √2·along†·u = s + iβ. Then s = α·step + β·shear. The
// cap and the disc bound β and β•, which is one grid problem. Each β leaves a chord of
// either, and so a grid problem for α. No time goes on points outside the cap, even near
// special angles, where nearly all lines are empty and the rest hold billions of points.
type capGrid struct {
	p wide.Precision
	basis
	value, bullet frame
	// toTarget is z in the coordinates s + iβ, as a unit vector.
	toTarget wide.Complex
	// chord is how far the cap's chord is from 0, and heights is the range of β over the
	// cap. Both are for a disc of radius 1.
	chord   wide.Real
	heights grid.Interval
}

// A frame holds the constants of the plane of u, or their bullets.
type frame struct {
	step, shear wide.Real
	// scale is the squared radius of the padded disc for N = 1.
	scale wide.Real
}

func newCapGrid(p wide.Precision, z wide.Complex, epsilon float64) *capGrid {
	g := &capGrid{p: p, basis: reducedBasis(p, z, epsilon)}
	one := p.Float(1)
	epsilonSquared := p.Float(epsilon).Mul(p.Float(epsilon))
	padded := one.Add(epsilonSquared.Mul(p.Float(padding)))

	length := ring.AbsSquared(g.along)
	shear, _ := ring.Parts(g.along.Conj().Mul(g.across))
	g.value.step, g.bullet.step = p.Quadratic(length.Scale(1))
	g.value.shear, g.bullet.shear = p.Quadratic(shear)
	scale, bulletScale := p.Quadratic(length.Scale(2))
	g.value.scale, g.bullet.scale = scale.Mul(padded), bulletScale.Mul(padded)

	along, _ := p.Omega(g.along)
	g.toTarget = p.Phase(along.Conj().Mul(z))
	g.chord = one.Sub(epsilonSquared.Half()).Quo(padded.Sqrt())
	// The cap is highest at a corner, unless it holds the top of the disc.
	halfChord := one.Sub(g.chord.Mul(g.chord)).Sqrt()
	highest := func(height wide.Real) wide.Real {
		if g.chord.Less(height) {
			return one
		}
		return height.Mul(g.chord).Add(g.toTarget.Re.Abs().Mul(halfChord))
	}
	g.heights = grid.Interval{Low: highest(g.toTarget.Im.Neg()).Neg(), High: highest(g.toTarget.Im)}
	return g
}

// points yields the u for a norm, at most so many from each line. It may add a few that
// are just outside.
func (g *capGrid) points(norm ring.Quadratic, perLine int) iter.Seq[exact.Omega] {
	return func(yield func(exact.Omega) bool) {
		value, bullet := g.p.Quadratic(norm)
		square, bulletSquare := value.Mul(g.value.scale), bullet.Mul(g.bullet.scale)
		radius, bulletRadius := square.Sqrt(), bulletSquare.Sqrt()
		heights := grid.Interval{Low: g.heights.Low.Mul(radius), High: g.heights.High.Mul(radius)}
		for beta := range grid.Points(g.p, heights, around(bulletRadius)) {
			height, bulletHeight := g.p.Quadratic(beta)
			inCap, ok := g.beyondChord(inDisc(square, height), radius, height)
			if !ok {
				continue
			}
			alphas := g.value.alphas(inCap, height)
			bulletAlphas := g.bullet.alphas(inDisc(bulletSquare, bulletHeight), bulletHeight)
			count := 0
			for alpha := range grid.Points(g.p, alphas, bulletAlphas) {
				if !yield(times(g.along, alpha).Add(times(g.across, beta))) {
					return
				}
				count++
				if count == perLine {
					break
				}
			}
		}
	}
}

func around(reach wide.Real) grid.Interval { return grid.Interval{Low: reach.Neg(), High: reach} }

// inDisc returns the range of s at some height in a disc.
func inDisc(radiusSquared, height wide.Real) grid.Interval {
	return around(radiusSquared.Sub(height.Mul(height)).Sqrt())
}

// beyondChord returns the part of a range of s, at some height, that is in the cap.
func (g *capGrid) beyondChord(s grid.Interval, radius, height wide.Real) (grid.Interval, bool) {
	// The condition is s·slope ≥ least. The slope may be 0, so it divides only where needed.
	slope := g.toTarget.Re
	least := g.chord.Mul(radius).Sub(height.Mul(g.toTarget.Im))
	lowIsOut, highIsOut := s.Low.Mul(slope).Less(least), s.High.Mul(slope).Less(least)
	switch {
	case lowIsOut && highIsOut:
		return s, false
	case lowIsOut:
		s.Low = least.Quo(slope)
	case highIsOut:
		s.High = least.Quo(slope)
	}
	return s, true
}

// alphas returns the range of α for a range of s at some height.
func (f *frame) alphas(s grid.Interval, height wide.Real) grid.Interval {
	offset := height.Mul(f.shear)
	first, second := s.Low.Sub(offset).Quo(f.step), s.High.Sub(offset).Quo(f.step)
	return grid.Interval{Low: wide.Min(first, second), High: wide.Max(first, second)}
}
