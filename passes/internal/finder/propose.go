package finder

import (
	"fmt"
	"strings"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/dihedral"
)

// propose hands a candidate to the session, on the circuit's own wires.
func (f *Finder) propose(found *candidate) {
	s, solution := f.session, found.solution
	wires := found.wires[:found.width]
	f.gates = rewrite.AppendOn(f.gates[:0], solution.Circuit.Ops, wires)
	proposal := rewrite.Proposal{
		Members: found.members, Anchor: found.anchor, Gates: f.gates, From: solution.Circuit,
		Check: rewrite.ByMatrix, Engine: solution.Engine,
	}
	if f.Approximates {
		proposal.Check = rewrite.ByDistance(f.Share)
	}
	if s.Record {
		proposal.Proof = solution.proofOn(s.Circuit, wires)
	}
	s.Propose(&proposal)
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
