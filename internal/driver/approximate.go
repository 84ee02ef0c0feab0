package driver

import (
	"context"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
)

// roundingMargin is the part of epsilon that is kept back for the rounding of the
// shares and of their sum.
const roundingMargin = 1e-9

// Approximation is the stage that turns inexact rotations into Clifford+T gates.
// Errors in the operator norm add up at worst, so each rotation gets an equal
// share of Epsilon, and the file as a whole stays within it.
type Approximation struct {
	Epsilon float64
}

// Run first unfolds composite gates into one-qubit rotations, so that the passes
// can merge those and leave fewer to share the error.
func (a Approximation) Run(f *File) error {
	if err := f.RewriteOnce(planUnfolding); err != nil {
		return err
	}
	if err := f.RewriteOnce(a.plan); err != nil {
		return err
	}
	if left := f.Counts().Rotations; left > 0 {
		f.Warnf("%d inexact gates were not approximated: they are symbolic, unknown, kept, "+
			"in a loop or subroutine, beyond the gates of a file on physical qubits, or of a disputed phase (see phase_convention)", left)
	}
	return nil
}

// runsAtMostOnce reports whether an error in c counts only once toward the file's.
func runsAtMostOnce(c *ir.Circuit) bool { return !c.Repeats }

func planUnfolding(*ir.Program) Rewriter {
	return Rewriter{Selects: runsAtMostOnce, Rewrite: passes.Unfold}
}

func (a Approximation) plan(prog *ir.Program) Rewriter {
	rotations := 0
	for _, c := range prog.Circuits {
		if !c.Frozen && runsAtMostOnce(c) {
			rotations += passes.Approximable(c)
		}
	}
	budget := &errorBudget{
		total: a.Epsilon,
		share: a.Epsilon / float64(max(rotations, 1)) * (1 - roundingMargin),
	}
	return Rewriter{Selects: runsAtMostOnce, Rewrite: budget.approximate}
}

// An errorBudget adds up the errors as the checker measured them, so that even a
// wrong share cannot take the file further than the total from its input.
type errorBudget struct {
	total, spent float64
	share        float64 // for each rotation
}

func (b *errorBudget) approximate(ctx context.Context, c *ir.Circuit, opts *passes.Options) (passes.Result, error) {
	result, err := passes.Approximate(ctx, c, opts, b.share)
	if err != nil {
		return result, err
	}
	b.spent += result.Error
	if c.Repeats && result.Error > 0 {
		return result, approximationFault("gates that may run many times were approximated")
	}
	if b.spent > b.total {
		return result, approximationFault("the errors add up to more than epsilon")
	}
	return result, nil
}

func approximationFault(cause string) error {
	return &passes.InternalError{Pass: "approximate", Cause: cause}
}
