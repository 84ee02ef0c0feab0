package approximate

import (
	"context"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/approx"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/precise"
)

// cliffordT is the engine for Clifford+T: package approx.
type cliffordT struct{ thorough bool }

func (cliffordT) Rotation() Method {
	return Method{Name: "grid synthesis", Slope: 3, Offset: -1, Work: 5_000, Synthesise: gridSynthesis}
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
		return nil
	}
	methods := []Method{byColumns(level, approx.QuickTwoQubitWork)}
	if e.thorough {
		methods = append(methods, byColumns(level, approx.ThoroughTwoQubitWork))
	}
	return methods
}

// byColumns returns the method for two wires that does at most so much work.
func byColumns(level float64, budget int64) Method {
	const (
		usualSlope = 8
		// Beyond maxError, the checker's phase is too far from that of the overlap.
		maxError = 0.03
	)
	share := min(usualSlope*level, maxError)
	t, work := approx.EstimateTwoQubit(share, budget)
	synthesise := func(ctx context.Context, target *ir.Circuit, epsilon float64) (Word, error) {
		result, err := approx.TwoQubit(ctx, precise.For(epsilon).Unitary(target), min(epsilon, maxError), budget)
		return Word{Gates: result.Gates, Error: result.Error}, err
	}
	return Method{Name: "columns", Slope: t / bitsOf(share), Work: work, Synthesise: synthesise}
}
