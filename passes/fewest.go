package passes

import (
	"context"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/approximate"
	"github.com/qresynth/qresynth/passes/internal/fewest"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// The T count of a generic one-qubit gate over log₂(1/ε), by each method.
const (
	costByMagnitude = 7
	costBySearch    = 3
)

// Reduce is Unfold, after which it rewrites c into fewer inexact rotations where it can.
// That moves c by at most budget, and as a rule by rounding errors only. thorough says that
// any one-qubit gate will cost no more to approximate than a rotation.
func Reduce(ctx context.Context, c *ir.Circuit, opts *Options, budget float64, thorough bool) (Result, error) {
	goal := fewest.Options{Budget: budget, UnitaryCost: costByMagnitude}
	if thorough {
		goal.UnitaryCost = costBySearch
	}
	return inSession(ctx, c, opts, func(s *rewrite.Session) {
		approximate.Unfold(s)
		fewest.Run(s, goal)
	})
}

// Gather brings rotations about anticommuting axes together on one wire, so that they can be
// approximated as one gate. It is exact, and may add CX gates.
func Gather(ctx context.Context, c *ir.Circuit, opts *Options) (Result, error) {
	return inSession(ctx, c, opts, fewest.Gather)
}
