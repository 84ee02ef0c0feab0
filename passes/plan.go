package passes

import (
	"context"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/approximate"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// A Plan is Approximate for the circuits of a program, which share one error.
type Plan struct{ plan *approximate.Plan }

// Loans are the terms on which a gate on one qubit borrows a second, as it must in Clifford+CS.
type Loans struct {
	// Epsilon is the error of the whole file. With the weights, it decides whether exact T gates
	// are approximated too. They are not if it is 0.
	Epsilon float64
	// A qubit borrows one that the file couples to it, or any if there is none. JoinsAny lets it
	// borrow any in every case, and JoinsNone in none.
	JoinsAny, JoinsNone bool
}

func (l Loans) withT(model ir.Model) bool {
	return l.Epsilon > 0 && approximate.ReplacesT(model, l.Epsilon)
}

// A Search says which methods a plan may try.
type Search struct {
	// Thorough spends far more time.
	Thorough bool
	// NoBlocks leaves out the methods for two qubits, which add two-qubit gates.
	NoBlocks bool
}

// NewPlan plans for the circuits of prog that are in runs, which holds the most times that
// each runs. Their errors, each times its runs, will add up to at most epsilon. Nothing is
// synthesised yet.
func NewPlan(prog *ir.Program, runs map[*ir.Circuit]int64, model ir.Model, epsilon float64, search Search, loans Loans) Plan {
	var parts []approximate.Part
	for _, c := range prog.Circuits {
		if runs[c] > 0 {
			parts = append(parts, approximate.Part{Circuit: c, Runs: runs[c]})
		}
	}
	goal := approximate.Goal{
		Epsilon:  epsilon,
		Model:    model,
		Thorough: search.Thorough,
		NoBlocks: search.NoBlocks,
		Program:  prog,
		WithT:    loans.withT(model),
	}
	switch {
	case loans.JoinsNone:
		goal.Joining = approximate.JoinNone
	case loans.JoinsAny:
		goal.Joining = approximate.JoinAny
	}
	return Plan{plan: approximate.NewPlan(parts, goal)}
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

// HasMiddles reports whether Absorb would change any circuit.
func (p Plan) HasMiddles() bool { return p.plan.HasMiddles() }

// Absorb is Apply for only the rotations whose neighbours can absorb an angle. The passes
// must then merge those angles, and the rest needs a new plan.
func (p Plan) Absorb(ctx context.Context, c *ir.Circuit, opts *Options) (Result, error) {
	return inSession(ctx, c, opts, p.plan.Absorb)
}

// Compromises returns, for a plan in Clifford+CS, how many pieces get T gates for want of a second
// qubit, and how many borrow one that the file does not couple to theirs.
func (p Plan) Compromises() (unaided, uncoupled int) { return p.plan.Compromises() }

// PrepareLoans readies an unfolded circuit for a plan in Clifford+CS: it moves
// rotations ahead of measurements, and expands T gates if they are to be approximated. It is exact.
func PrepareLoans(ctx context.Context, c *ir.Circuit, opts *Options, loans Loans) (Result, error) {
	return inSession(ctx, c, opts, func(s *rewrite.Session) { approximate.PrepareLoans(s, loans.withT(opts.Model)) })
}
