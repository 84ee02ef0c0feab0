package passes

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// A Result says what Run did.
type Result struct {
	// Saved holds, for each pass that changed something, the counts that it removed.
	Saved   map[string]ir.Counts
	Entries []Entry
	// Error bounds the distance that Approximate moved the circuit, in the operator norm.
	Error float64
}

// An Entry describes one rewrite, or one block that could not be improved.
type Entry struct {
	Pass, Engine  string
	Changed       bool
	Stmts         []int32 // ascending indices into the circuit's Stmts
	Wires         []int32 // ascending
	Before, After ir.Counts
	Proof
	// Old and New are the gates as OpenQASM, if Options.Draw is set and they are few.
	Old, New string
	// Anchor is the one of Stmts where the new gates stand, if they stand together.
	Anchor int32
}

// Proven reports whether the block as it now stands meets its lower bound.
func (e *Entry) Proven() bool { return e.MetBy(e.After) }

func resultOf(r rewrite.Result) Result {
	result := Result{Saved: r.Saved, Error: r.Error}
	result.Entries = slices.Grow(result.Entries, len(r.Entries))
	for _, e := range r.Entries {
		result.Entries = append(result.Entries, Entry{
			Pass: e.Pass, Engine: e.Engine, Changed: e.Changed,
			Stmts: e.Stmts, Wires: e.Wires,
			Before: e.Before, After: e.After,
			Proof: proofOf(e.Proof),
			Old:   e.Old, New: e.New,
			Anchor: e.Anchor,
		})
	}
	return result
}

// A Proof is what an engine knows of the best possible block: no circuit within
// Scope does the same, up to a global phase, with fewer than Bound of the gates
// that Metric counts. A circuit outside the scope may.
type Proof struct {
	// Metric is "t", "cs" or "cx": what Bound is a lower bound on. It is empty if nothing is known.
	Metric string
	Bound  int64
	// Scope names the circuits that the bound holds for, in words that can follow "among".
	Scope string
}

func proofOf(p rewrite.Proof) Proof { return Proof{Metric: p.Metric, Bound: p.Bound, Scope: p.Scope} }

// MetBy reports whether a circuit with the given counts meets the bound, without
// the help of a gate that the metric leaves out.
func (p Proof) MetBy(n ir.Counts) bool {
	return rewrite.Proof{Metric: p.Metric, Bound: p.Bound}.MetBy(n)
}

// An Alphabet is the gates of the circuits among which an engine finds the best.
type Alphabet string

// The alphabets of the engines. docs/engines.md says what is proven over each.
const (
	CliffordTCircuits  = Alphabet(rewrite.CliffordTCircuits)
	CliffordCSCircuits = Alphabet(rewrite.CliffordCSCircuits)
	DihedralCircuits   = Alphabet(rewrite.DihedralCircuits)
	ParityCircuits     = Alphabet(rewrite.ParityCircuits)
)

// Proof returns the claim that every circuit over the alphabet, on an operator's
// own qubits, has at least bound of the alphabet's costly gates.
func (a Alphabet) Proof(bound int) Proof { return proofOf(rewrite.Alphabet(a).Proof(bound)) }

// An InternalError is a rewrite that failed its check, or another fault of the program.
type InternalError struct {
	Pass  string
	Cause any
}

// Error names the pass and the fault.
func (e *InternalError) Error() string { return (*rewrite.InternalError)(e).Error() }
