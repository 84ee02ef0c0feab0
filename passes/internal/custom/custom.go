// Package custom runs a pass that a user of the library has supplied, on each maximal
// run of exact gates.
//
// Preserves: the operation with its global phase, since a result is used only once the
// equivalence checker has proven it. It joins no new pair of wires where that is forbidden.
//
// Lowers: the cost of the gate set; any other result is dropped.
//
// Cost: that of the user's pass, and of the proof.
package custom

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/coupling"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// A Pass is what is needed of a passes.Pass.
type Pass interface {
	Name() string
	Rewrite(width int, ops []ir.Op) (better []ir.Op, ok bool)
}

// New readies a user's pass for one circuit.
func New(s *rewrite.Session, p Pass) rewrite.Runner {
	return func() bool {
		c := s.Circuit
		router := coupling.NewRouter(s)
		for first := 0; first < len(c.Ops); {
			run := exactRun(c.Ops[first:])
			offer(s, p, router, first, run)
			first += len(run) + 1
		}
		return s.Commit()
	}
}

// exactRun returns the exact gates at the start of ops, with nothing that ties them to the file.
func exactRun(ops []ir.Op) []ir.Op {
	run := []ir.Op{}
	for _, op := range ops {
		if !op.Kind.IsExact() {
			break
		}
		run = append(run, ir.Op{Kind: op.Kind, Q: op.Q})
	}
	return run
}

// offer shows the pass the run that starts at operation first, and proposes what it gives.
func offer(s *rewrite.Session, p Pass, router *coupling.Router, first int, old []ir.Op) {
	gates, ok := p.Rewrite(s.Circuit.Width, slices.Clone(old))
	if !ok {
		return
	}
	gates = rewrite.Vet(s.Circuit.Width, gates)

	// The gates that both have at either end keep their text. One must go, as the anchor.
	canTrim := func() bool { return len(gates) > 0 && len(old) > 1 }
	for canTrim() && gates[0] == old[0] {
		gates = gates[1:]
		old = old[1:]
		first++
	}
	for canTrim() && gates[len(gates)-1] == old[len(old)-1] {
		gates = gates[:len(gates)-1]
		old = old[:len(old)-1]
	}
	if !s.CanWrite(rewrite.PaletteOf(gates), rewrite.PaletteOf(old)) || slices.ContainsFunc(gates, router.Forbids) {
		return
	}
	members := ir.Consecutive(first, len(old))
	s.Propose(&rewrite.Proposal{Members: members, Anchor: int32(first), Gates: gates, Check: rewrite.ByProof, Engine: p.Name()})
}
