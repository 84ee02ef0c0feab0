package cs

import (
	"context"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// What a unit of work buys. A node of a search is one unit.
const (
	// workPerTry pays for one more direction for every reflection of every attempt.
	workPerTry = 400_000
	leastTries = 2
	mostTries  = 64
)

// An effort is what a budget of work allows.
type effort struct {
	nodes int // for the search for each column
	tries int // for each reflection of two basis states
}

func effortFor(work int64) effort {
	const mostNodes = 1 << 30
	return effort{nodes: int(min(work, mostNodes)), tries: int(min(max(work/workPerTry, leastTries), mostTries))}
}

// A Result is Clifford and CS gates on wires 0 and 1, and their distance from a unitary.
type Result struct {
	Gates []ir.Op
	CS    int
	Error float64
}

// Precision returns the precision at which Unitary works, and needs its image.
func Precision(epsilon float64) precise.Bits { return precise.For(epsilon * leastScale) }

// IsNearlyUnitary reports whether a 4×4 matrix may be within epsilon of a unitary, and is far from singular.
func IsNearlyUnitary(u precise.Matrix, epsilon float64) bool {
	p := Precision(epsilon)
	defect := p.Distance(p.Product(u, adjoint(u)), p.FromExact(exact.Identity(2)), p.Complex(1))
	return defect < min(3*epsilon, 0.5)
}

// Unitary returns gates within epsilon of a 4×4 unitary, whose image is m. More work buys
// fewer CS gates. It fails if u is too far from unitary, or if ctx ends.
func Unitary(ctx context.Context, u precise.Matrix, m *Image, epsilon float64, work int64) (best Result, found bool) {
	p, e := Precision(epsilon), effortFor(work)
	offer := func(w so6.Word) {
		if found && len(w.Steps) >= best.CS {
			return
		}
		gates := clifford.Circuit(w)
		distance := distanceUpToPhase(p, u, p.FromExact(exact.Unitary(2, gates)))
		if distance <= epsilon*usableError {
			best, found = Result{Gates: gates, CS: len(w.Steps), Error: distance}, true
		}
	}
	parts, last, splits := split(p, m, epsilon*negligible, e)
	if splits {
		// What was neglected adds to the error, but seldom all of it.
		for scale := usableError * usableError; !found && scale > leastScale; scale *= shrinkage {
			offer(byParts(parts, last, epsilon*scale))
		}
	}
	if found && totalWeight(parts) < columnsWeight {
		return best, true
	}
	if w, ok := byColumns(ctx, p, u, epsilon*usableError, e); ok {
		offer(w)
	}
	return best, found
}

// distanceUpToPhase returns how far b is from a, once it has the phase of their overlap.
func distanceUpToPhase(p precise.Bits, a, b precise.Matrix) float64 {
	const farthest = 2
	overlap := p.Overlap(a, b)
	if p.Abs(overlap).Sign() == 0 {
		return farthest
	}
	half := p.HalfPhase(overlap)
	return p.Distance(a, b, p.Times(half, half))
}

// The CS counts of generic targets, less their weights times log₂(1/ε), as measured.
const (
	rotationOffset = -3
	oneQubitOffset = -3
	columnsOffset  = 2
	// magnitudeWeight is what a column costs more when it is not searched directly.
	magnitudeWeight = 9.6
)

// EstimateRotation returns the mean CS count of Rotation.
func EstimateRotation(epsilon float64) float64 {
	return estimate(rotationWeight, rotationOffset, epsilon)
}

// EstimateOneQubit returns the mean CS count of Unitary for a gate on one qubit.
func EstimateOneQubit(epsilon float64) float64 {
	return estimate(oneQubitWeight, oneQubitOffset, epsilon)
}

// EstimateTwoQubit returns the mean CS count of Unitary.
func EstimateTwoQubit(epsilon float64, work int64) float64 {
	weight := columnsWeight
	for _, entries := range []int{states, states - 1} {
		if directNodes(entries, epsilon*columnRadius) > float64(effortFor(work).nodes) {
			weight += magnitudeWeight
		}
	}
	return estimate(weight, columnsOffset, epsilon)
}

func estimate(weight, offset, epsilon float64) float64 {
	return max(0, offset-float64(weight*elementary.Log2(epsilon)))
}
