// Package passes rewrites circuits. Every pass keeps the operation exactly, with
// any change of global phase added to the circuit's Phase. A pass only proposes
// rewrites: code that had no part in finding them confirms and makes them.
//
// A pass is a function of the circuit alone: not of timing, of the number of
// workers, or of what earlier passes did. Run repeats the passes until none has
// anything to do, so running it on its own result changes nothing.
//
// This package holds the table of passes and their scheduler. Each pass is a
// package under internal, with the name that it has in --passes.
package passes

import (
	"context"
	"errors"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/approximate"
	"github.com/qresynth/qresynth/passes/internal/lower"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// Run rewrites c in place. After an error, c is unusable.
func Run(ctx context.Context, c *ir.Circuit, opts *Options) (Result, error) {
	return inSession(ctx, c, opts, func(s *rewrite.Session) {
		newScheduler(s, selected(opts)).converge()
	})
}

// Lower writes gates with many controls in Clifford+T gates and one-qubit rotations. It is
// exact. It may add wires for borrowed qubits, after which c is only fit to be printed. Unless
// c will be approximated, a gate that would need a rotation stays.
func Lower(ctx context.Context, c *ir.Circuit, opts *Options, willApproximate bool) (Result, error) {
	lower.AddLenders(c)
	return inSession(ctx, c, opts, func(s *rewrite.Session) { lower.Run(s, willApproximate) })
}

// Approximable returns how many rotations Approximate would replace.
func Approximable(c *ir.Circuit) (n int) { return approximate.Count(c) }

// Unfold expands the gates that hold inexact angles into one-qubit rotations, so
// that those can merge before Approximate. It is exact.
func Unfold(ctx context.Context, c *ir.Circuit, opts *Options) (Result, error) {
	return inSession(ctx, c, opts, approximate.Unfold)
}

// Approximate replaces inexact rotations by exact gates, with an error of at most share
// times their number. A run or a block is approximated whole where that costs less.
func Approximate(ctx context.Context, c *ir.Circuit, opts *Options, share float64) (Result, error) {
	goal := approximate.Goal{Epsilon: share * float64(Approximable(c)), Model: opts.Model}
	return inSession(ctx, c, opts, approximate.NewPlan([]approximate.Part{{Circuit: c, Runs: 1}}, goal).Apply)
}

// inSession does some work on c, and gives its outcome in the public types.
func inSession(ctx context.Context, c *ir.Circuit, opts *Options, work func(*rewrite.Session)) (Result, error) {
	result, err := rewrite.Work(ctx, c, opts.forSession(), work)
	var fault *rewrite.InternalError
	if errors.As(err, &fault) {
		err = (*InternalError)(fault)
	}
	return resultOf(result), err
}
