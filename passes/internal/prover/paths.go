package prover

import (
	"context"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/verify"
)

// ByPaths returns a prover that uses only a sum over paths. It refutes nothing.
func ByPaths(ctx context.Context) check.Prover {
	return func(before, after *ir.Circuit) (ir.Angle, bool) {
		result := verify.ByPaths(ctx, before, after)
		return result.Phase, result.Verdict == verify.Equivalent
	}
}
