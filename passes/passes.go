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

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/approximate"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

type (
	// Options says what Run does.
	Options = rewrite.Options
	// A Result says what Run did.
	Result = rewrite.Result
	// An Entry describes one rewrite, or one block that could not be improved.
	Entry = rewrite.Entry
	// A Proof is a lower bound on the cost of a block, and the circuits that it holds for.
	Proof = rewrite.Proof
	// An Alphabet is the gates of the circuits among which an engine finds the best.
	Alphabet = rewrite.Alphabet
	// An InternalError is a rewrite that failed its check, or another fault of the program.
	InternalError = rewrite.InternalError

	// An Engine offers circuits for one- and two-qubit blocks, beside the built-in
	// engines. Its offer is taken if it is the cheapest, and is checked like any other.
	//
	//	Name() string
	//	Resynthesise(width int, ops []ir.Op) (better []ir.Op, ok bool)
	Engine = rewrite.Engine
	// A Pass rewrites runs of exact gates, after the built-in passes and in turn with
	// them. Its result is taken if it is cheaper, and is proven equal to the run.
	//
	//	Name() string
	//	Rewrite(width int, ops []ir.Op) (better []ir.Op, ok bool)
	Pass = rewrite.Pass
)

// The alphabets of the engines.
const (
	CliffordTCircuits  = rewrite.CliffordTCircuits
	CliffordCSCircuits = rewrite.CliffordCSCircuits
	DihedralCircuits   = rewrite.DihedralCircuits
	ParityCircuits     = rewrite.ParityCircuits
)

// Run rewrites c in place. After an error, c is unusable.
func Run(ctx context.Context, c *ir.Circuit, opts *Options) (Result, error) {
	return rewrite.Work(ctx, c, opts, func(s *rewrite.Session) {
		newScheduler(s, selected(opts)).converge()
	})
}

// Approximable returns how many rotations Approximate would replace.
func Approximable(c *ir.Circuit) (n int) { return approximate.Count(c) }

// Unfold expands the gates that hold inexact angles into one-qubit rotations, so
// that those can merge before Approximate. It is exact.
func Unfold(ctx context.Context, c *ir.Circuit, opts *Options) (Result, error) {
	return rewrite.Work(ctx, c, opts, approximate.Unfold)
}

// Approximate replaces inexact rotations by Clifford+T gates, with an error of at
// most share for each. A block is approximated whole where that takes fewer T gates.
func Approximate(ctx context.Context, c *ir.Circuit, opts *Options, share float64) (Result, error) {
	return rewrite.Work(ctx, c, opts, func(s *rewrite.Session) { approximate.Run(s, share) })
}
