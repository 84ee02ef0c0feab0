// Package prover lets the checker's Editor use the equivalence checker, for
// rewrites that are too wide for matrices. It stands apart because verify imports
// the checker.
package prover

import (
	"context"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/verify"
)

// New returns a prover that gives up when the context ends.
func New(ctx context.Context) check.Prover {
	return func(before, after *ir.Circuit) (ir.Angle, bool) {
		result := verify.Circuits(ctx, before, after)
		check.Require(result.Verdict != verify.Different, "gates were replaced by a different operation")
		return result.Phase, result.Verdict == verify.Equivalent && result.HasPhase
	}
}
