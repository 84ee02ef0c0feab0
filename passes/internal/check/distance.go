package check

import (
	"math"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check/simulate"
	"github.com/qresynth/qresynth/resynth/precise"
)

const (
	// roundingPart is the most of a distance that may be such rounding. A smaller
	// distance is measured again in long arithmetic.
	roundingPart = 1.0 / 2048
	// afterFloats is the precision of what is done with matrices of float64.
	afterFloats precise.Bits = 128
)

// A gap says that before is within a distance of e^(i·phase)·after.
type gap struct {
	distance float64
	phase    ir.Angle
	measured simulate.Phase
}

// gaps remembers those of the pairs of circuits that it has seen, by all their gates and angles.
type gaps struct {
	known map[string]gap
	key   []byte
}

// between returns the gap between two circuits. The budget only
// decides the precision: any result is an upper bound.
func (g *gaps) between(before, after *ir.Circuit, budget float64) gap {
	g.key = g.key[:0]
	for _, side := range [2]*ir.Circuit{before, after} {
		for i := range side.Ops {
			op := &side.Ops[i]
			g.key = append(g.key, byte(op.Kind), byte(op.Q[0]), byte(op.Q[1]))
			if op.Kind.HasAngle() {
				Require(isRotation(op.Kind) && !side.Angle(op).IsSymbolic(), "something other than a rotation by a number was approximated")
				pi, radians := side.Angle(op).Parts()
				g.key = append(g.key, pi.String()+" "+radians.String()+";"...)
			} else {
				g.key = append(g.key, byte(op.Q[2]))
			}
		}
		g.key = append(g.key, byte(ir.None))
	}
	found, isKnown := g.known[string(g.key)]
	if isKnown {
		return found
	}
	if g.known == nil || len(g.known) == maxRemembered {
		g.known = map[string]gap{}
	}
	found = measureGap(before, after, budget)
	g.known[string(g.key)] = found
	return found
}

func measureGap(before, after *ir.Circuit, budget float64) gap {
	found, isSharp := gapInFloats(before, after)
	if !isSharp {
		found = gapInLongFloats(precise.For(budget), before, after)
	}
	found.measured = measure(before, after, found.distance)
	return found
}

// gapInFloats also reports whether rounding is only a small part of the distance.
func gapInFloats(before, after *ir.Circuit) (found gap, isSharp bool) {
	if before.Width > maxNearlyEqual {
		return found, false
	}
	old, now := multiplyOut(before), multiplyOut(after)
	found = gapOf(afterFloats, old.transposed(before.Width), now.transposed(after.Width), ir.Angle{})
	found.phase = found.phase.Add(old.rootOfDeterminant).Sub(now.rootOfDeterminant)
	rounding := old.rounding + now.rounding
	isSharp = rounding <= found.distance*roundingPart
	found.distance += rounding
	return found, isSharp
}

// transposed returns the transpose of the product, which has the same distances.
func (p *floatProduct) transposed(width int) precise.Matrix {
	m := make(precise.Matrix, 1<<width)
	for k, entry := range p.entries {
		m[k>>width] = append(m[k>>width], afterFloats.Complex(entry))
	}
	return m
}

func gapInLongFloats(p precise.Bits, before, after *ir.Circuit) gap {
	return gapOf(p, unitary(p, before), unitary(p, after), rootOfDeterminant(before).Sub(rootOfDeterminant(after)))
}

// rootOfDeterminant returns the part of the phase of c that its inexact angles give.
func rootOfDeterminant(c *ir.Circuit) (phase ir.Angle) {
	for i := range c.Ops {
		op := &c.Ops[i]
		if op.Kind == ir.Phase {
			phase = phase.Add(c.Angle(op).Times(1, 2))
		}
	}
	return phase
}

// gapOf returns the gap between two matrices, whose determinants fix the phase to a given
// one plus a multiple of π/8.
func gapOf(p precise.Bits, a, b precise.Matrix, phase ir.Angle) gap {
	rest := elementary.Phase(p.Times(p.Overlap(a, b), p.Cis(phase.Neg())).Value())
	phase = phase.Add(ir.Pi(int64(math.Round(rest*8/math.Pi)), 8))
	return gap{distance: p.Distance(a, b, p.Cis(phase)), phase: phase}
}
