// Package fold merges phases on wires that hold the same Boolean function, or its
// complement, though Toffoli gates have changed them in between.
//
//	t c; ccx a,b,c; cx c,d; ccx a,b,c; t c;   →   ccx a,b,c; cx c,d; ccx a,b,c; s c;
//
// Preserves: the operation with its global phase, and the pairs of wires that are joined.
//
// Lowers: the T count and the number of inexact rotations; under Clifford+CS the CS
// count, and under Toffoli-Hadamard the Toffoli count. It proves nothing optimal.
//
// Cost: linear in the circuit, and a proof for each stretch that gains. Nothing, beyond maxGates.
//
// Paper: Amy and Lunderville, arXiv:2410.23493.
//
// # Method
//
// Package boolean gives the function under each phase (sites.go). Phases on one function
// are paired in order, and the earlier of each pair moves onto the later (write.go). A
// Toffoli gate is a relative-phase one times CS on its controls, and is expanded only
// if a part of that CS is in a pair.
//
// The pass runs once merge is quiet, and so only adds to what that finds. The analysis
// sees through the Toffoli gates that merge has expanded.
package fold

import (
	"cmp"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// maxGates is the largest circuit that is folded. The limit is that of verify, whose sum
// over paths must take in the whole of a circuit that other passes have then rewritten.
const maxGates = 4096

// A pair is two phases on one function, in different operations.
type pair struct{ early, late site }

func (p pair) span() int32 { return p.late.op - p.early.op }

// A folder makes one run.
type folder struct {
	session *rewrite.Session
	batch   *rewrite.Batch
	view    *ir.Circuit // the circuit with its calls expanded
}

// New readies the pass for one circuit.
func New(s *rewrite.Session) rewrite.Runner {
	return func() bool {
		// The machine's gates would have to be spelled again, and CNOT-dihedral cost is in CX gates.
		if s.IsNative() || s.Model.Set == ir.CNOTDihedral || len(s.Circuit.Ops) > maxGates {
			return false
		}
		batch := s.OpenBatch(func(int32) bool { return s.Model.Set != ir.ToffoliH })
		f := &folder{session: s, batch: batch, view: batch.C}
		if len(f.view.Ops) <= maxGates {
			f.foldAll(f.findPairs())
		}
		return batch.Commit("non-linear folding")
	}
}

// foldAll takes pairs in stretches that do not overlap, so that no gate is in two proofs.
func (f *folder) foldAll(pairs []pair) {
	slices.SortStableFunc(pairs, func(p, q pair) int { return cmp.Compare(p.early.op, q.early.op) })
	for len(pairs) > 0 {
		f.session.AbortIfCancelled()
		count, end := 1, pairs[0].late.op
		for count < len(pairs) && pairs[count].early.op <= end {
			end = max(end, pairs[count].late.op)
			count++
		}
		f.foldStretch(pairs[:count])
		pairs = pairs[count:]
	}
}

// foldStretch falls back on the shorter half of the pairs, if the checker cannot prove them all.
func (f *folder) foldStretch(pairs []pair) {
	if f.propose(pairs) {
		return
	}
	slices.SortStableFunc(pairs, func(p, q pair) int { return cmp.Compare(p.span(), q.span()) })
	f.foldAll(pairs[:len(pairs)/2])
}
