package finder

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/passes/internal/wiring"
	"github.com/qresynth/qresynth/resynth/dihedral"
)

// An applier proposes the candidates of one sweep, in order of their anchors.
type applier struct {
	*Finder
	links *wiring.Links
	// free holds, for each wire, the first operation after the last anchor on it.
	free  []int32
	gates []ir.Op // a buffer for those of one candidate
}

// collides reports whether an earlier rewrite took operation i, or has put its
// gates after i on one of its wires. The block was grown without knowing of those.
func (a *applier) collides(i int32) bool {
	c := a.session.Circuit
	op := &c.Ops[i]
	return op.Kind == ir.None || slices.ContainsFunc(c.Qubits(op), func(q int32) bool { return i < a.free[q] })
}

func (a *applier) apply(found *candidate) {
	s, solution := a.session, found.solution
	if a.free == nil {
		a.free = make([]int32, s.Circuit.Width)
	}
	if slices.ContainsFunc(found.members, a.collides) {
		a.links.Stamp(found.anchor) // so that the next sweep comes back to it
		return
	}
	wires := found.wires[:found.width]
	a.gates = rewrite.AppendOn(a.gates[:0], solution.Circuit.Ops, wires)
	proposal := rewrite.Proposal{
		Members: found.members, Anchor: found.anchor, Gates: a.gates, From: solution.Circuit,
		Check: rewrite.ByMatrix, Engine: solution.Engine,
	}
	if a.Approximates {
		proposal.Check = rewrite.ByDistance(a.Share)
	}
	if s.Record {
		proposal.Proof = solution.proofOn(s.Circuit, wires)
	}
	if !s.Propose(&proposal) {
		return
	}
	for _, q := range wires {
		a.free[q] = found.anchor + 1
	}
}

// proofOn returns the proof for a block on the given wires of c. If it covers only
// some pairs of them, its scope names those.
func (s *Solution) proofOn(c *ir.Circuit, wires []int32) rewrite.Proof {
	var pairs []string
	for a := range int32(len(wires)) {
		for b := a + 1; b < int32(len(wires)); b++ {
			if s.OnlyPairs&dihedral.Pair(a, b) != 0 {
				first, second := min(wires[a], wires[b]), max(wires[a], wires[b])
				pairs = append(pairs, fmt.Sprintf("(%s,%s)", c.Wires[first].Name, c.Wires[second].Name))
			}
		}
	}
	allPairs := len(wires) * (len(wires) - 1) / 2
	if s.OnlyPairs == 0 || len(pairs) == allPairs {
		return s.Proof
	}
	return rewrite.Narrowed(s.Proof, "only the qubit pairs "+strings.Join(pairs, " "))
}
