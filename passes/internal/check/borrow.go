package check

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// ApproximateBorrowing is ApproximateBlock for members on one wire, whose new gates also use
// another. They are measured against the members and the identity on that wire.
//
// Later rewrites may move gates past them there. The circuit with the members at the anchor is
// exactly what it was, whatever moves on the borrowed wire, and the result differs from that
// circuit only by this replacement.
func (e *Editor) ApproximateBorrowing(r Rewrite, borrowed int32, share float64) []ir.Op {
	for _, i := range r.Members {
		Require(!slices.Contains(e.work.Qubits(&e.work.Ops[i]), borrowed), "a wire was borrowed from the block itself")
	}
	lastSplice := e.lastSplice[borrowed]
	staged := e.ApproximateBlock(r, share)
	e.lastSplice[borrowed] = lastSplice
	return staged
}

// Gather makes a rewrite that only moves its members, in their order, to the anchor.
func (e *Editor) Gather(r Rewrite) []ir.Op {
	const changed = "a gate was changed as it was moved"
	staged := e.readBlock(&r)
	Require(len(staged) == len(r.Members), changed)
	for k, i := range r.Members {
		Require(!staged[k].Kind.HasGate() && sameGate(e.work, &e.work.Ops[i], e.work, &staged[k]), changed)
	}
	e.replaceMembers(&r, staged)
	return staged
}
