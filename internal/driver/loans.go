package driver

import (
	"context"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
)

// This file has what Approximation does only under Clifford+CS, where a rotation borrows a qubit.

// loans returns the terms for a file. A qubit that is coupled to no other may still borrow
// where the level would keep connectivity, unless the user has asked for that.
func (a Approximation) loans(f *File) passes.Loans {
	return passes.Loans{Epsilon: a.Epsilon, JoinsAny: !f.opts.Passes.KeepConnectivity, JoinsNone: a.KeepsPairs}
}

func (a Approximation) prepareLoans(f *File) error {
	prepare := func(ctx context.Context, c *ir.Circuit, opts *passes.Options) (passes.Result, error) {
		return passes.PrepareLoans(ctx, c, opts, a.loans(f))
	}
	return f.RewriteOnce(func(prog *ir.Program) Rewriter {
		return Rewriter{Selects: selectsBounded(a.Runs.bounded(prog)), Rewrite: prepare}
	})
}

// warnOfLoans says where an applied plan left the gate set, or the file's connectivity.
func (a Approximation) warnOfLoans(f *File, plan passes.Plan) {
	unaided, uncoupled := plan.Compromises()
	if unaided > 0 {
		f.Warnf("%d inexact gates became T gates: Clifford+CS needs a second qubit for each, and none could be borrowed", unaided)
	}
	if uncoupled > 0 && !a.loans(f).JoinsAny {
		f.Warnf("%d inexact gates borrowed a qubit that the file does not couple to theirs; --keep-connectivity forbids that", uncoupled)
	}
}
