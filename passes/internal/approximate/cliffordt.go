package approximate

import (
	"context"
	"math"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/approx"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/precise"
)

// The work of a rotation, of multiplying out a run or a block, and of magnitude
// approximation. The engines' estimates are only for their searches.
const (
	rotationWork  = 1_000
	matrixWork    = 4_000
	magnitudeWork = 25_000
)

// cliffordT is the engine for Clifford+T: package approx.
type cliffordT struct{ thorough bool }

func (cliffordT) Rotation() Method {
	return Method{Name: "grid synthesis", Slope: 3, Offset: -3, Work: rotationWork, Synthesise: gridSynthesis}
}

func gridSynthesis(ctx context.Context, target *ir.Circuit, epsilon float64) (Word, error) {
	fit, err := approx.FitRotation(ctx, target.Angles[0], epsilon)
	if err != nil {
		return Word{}, err
	}
	return Word{Gates: clifford.Circuit(fit.Word), Error: fit.Error}, nil
}

func (e cliffordT) Whole(width int, level float64) []Method {
	if width == 1 {
		return e.searches(level)
	}
	methods := []Method{byColumns(level, approx.QuickTwoQubitWork)}
	if e.thorough {
		methods = append(methods, byColumns(level, approx.ThoroughTwoQubitWork))
	}
	return methods
}

// searches returns the methods for one wire. An awkward target takes all the work that its
// search is allowed, so a higher limit is offered only where it is expected to save something.
func (e cliffordT) searches(level float64) []Method {
	const growth, leastGain = 4, 0.25
	limit := int64(growth * approx.QuickOneQubitWork)
	if e.thorough {
		limit = approx.ThoroughOneQubitWork
	}
	methods := []Method{bySearch(level, 0)}
	for budget := int64(approx.QuickOneQubitWork / (growth * growth)); budget <= limit; budget *= growth {
		m := bySearch(level, budget)
		if priceOf(&m, level) <= priceOf(&methods[len(methods)-1], level)-leastGain {
			methods = append(methods, m)
		}
	}
	return methods
}

// bySearch returns the method for one wire that does at most so much work.
func bySearch(level float64, budget int64) Method {
	const usualSlope = 3
	m := fitted("one-qubit search", min(usualSlope*level, maxShare), budget, approx.EstimateOneQubit)
	if m.Slope > usualSlope { // the search may not finish
		m.Work += magnitudeWork
	}
	m.Synthesise = func(ctx context.Context, target *ir.Circuit, epsilon float64) (Word, error) {
		result, err := approx.OneQubit(ctx, precise.For(epsilon).Unitary(target), epsilon, budget)
		return Word{Gates: result.Gates, Error: result.Error}, err
	}
	return m
}

// byColumns returns the method for two wires that does at most so much work.
func byColumns(level float64, budget int64) Method {
	const (
		usualSlope = 8
		// Beyond maxError, the checker's phase is too far from that of the overlap.
		maxError = 0.03
	)
	m := fitted("columns", min(usualSlope*level, maxError), budget, approx.EstimateTwoQubit)
	m.Synthesise = func(ctx context.Context, target *ir.Circuit, epsilon float64) (Word, error) {
		result, err := approx.TwoQubit(ctx, precise.For(epsilon).Unitary(target), min(epsilon, maxError), budget)
		return Word{Gates: result.Gates, Error: result.Error}, err
	}
	return m
}

// fitted returns a method whose cost and work are those that an engine expects at a share.
// The slope is the mean one, which does not jump where the engine changes its way.
func fitted(name string, share float64, budget int64, estimate func(float64, int64) (float64, int64)) Method {
	const leastSlope = 3 // that of the best word for one qubit
	cost, work := estimate(share, budget)
	slope := max(leastSlope, math.Round(cost/bitsOf(share)))
	return Method{Name: name, Slope: slope, Offset: cost - float64(slope*bitsOf(share)), Work: work + matrixWork}
}
