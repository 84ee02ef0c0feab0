package passes

import (
	"context"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/approximate"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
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
	return Plan{plan: approximate.NewPlan(parts, approximate.Goal{Epsilon: epsilon, Model: model, Thorough: thorough, Program: prog})}
}

// Estimate returns how much the plan is expected to add to Model.Primary: for the circuits
// as they are written, and with each counted as often as it runs. It also returns how many
// rotations will go.
func (p Plan) Estimate() (static, executed float64, rotations int64) { return p.plan.Estimate() }

// Apply rewrites one of the circuits, which must be as it was planned for. The Error of the
// result is for one run of it. It may add wires for borrowed qubits, after which c is only fit
// to be printed.
func (p Plan) Apply(ctx context.Context, c *ir.Circuit, opts *Options) (Result, error) {
	p.plan.AddLenders(c)
	return inSession(ctx, c, opts, p.plan.Apply)
}

// Compromises returns, for a plan in Clifford+CS, how many pieces get T gates for want of a second
// qubit, and how many borrow one that the file does not couple to theirs.
func (p Plan) Compromises() (unaided, uncoupled int) { return p.plan.Compromises() }

// PrepareLoans readies an unfolded circuit for a plan in Clifford+CS within epsilon: it moves
// rotations ahead of measurements, and expands T gates if they are to be approximated. It is exact.
func PrepareLoans(ctx context.Context, c *ir.Circuit, opts *Options, epsilon float64) (Result, error) {
	return inSession(ctx, c, opts, func(s *rewrite.Session) { approximate.PrepareLoans(s, epsilon) })
}
