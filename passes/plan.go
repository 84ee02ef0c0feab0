package passes

import (
	"context"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/approximate"
)

// A Plan is Approximate for the circuits of a program, which share one error.
type Plan struct{ plan *approximate.Plan }

// NewPlan plans for the circuits of prog that are in runs, which holds the most times that
// each runs. Their errors, each times its runs, will add up to at most epsilon. A thorough
// plan spends far more time on search. Nothing is synthesised yet.
func NewPlan(prog *ir.Program, runs map[*ir.Circuit]int64, model ir.Model, epsilon float64, thorough bool) Plan {
	var parts []approximate.Part
	for _, c := range prog.Circuits {
		if runs[c] > 0 {
			parts = append(parts, approximate.Part{Circuit: c, Runs: runs[c]})
		}
	}
	return Plan{plan: approximate.NewPlan(parts, approximate.Goal{Epsilon: epsilon, Model: model, Thorough: thorough})}
}

// Estimate returns how much the plan is expected to add to Model.Primary: for the circuits
// as they are written, and with each counted as often as it runs.
func (p Plan) Estimate() (static, executed float64) { return p.plan.Estimate() }

// Apply rewrites one of the circuits, which must be as it was planned for. The Error of the
// result is for one run of it.
func (p Plan) Apply(ctx context.Context, c *ir.Circuit, opts *Options) (Result, error) {
	return inSession(ctx, c, opts, p.plan.Apply)
}
