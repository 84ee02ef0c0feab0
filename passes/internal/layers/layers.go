// Package layers searches four-qubit blocks without Hadamard gates for their fewest
// CX gates.
//
//	cx a,b; cx b,c; cx c,d; cx b,c; cx a,b; cx a,d; cx b,d;   →   cx c,d;
//
// Preserves: the operation with its global phase, and the pairs of wires that are joined.
//
// Lowers: the two-qubit gates. Where the search ends within its budget, they are
// proven least among circuits of CX and one-qubit gates on the same pairs.
//
// Cost: a meet-in-the-middle search for each distinct block. All of them together
// get about Options.Nodes nodes for each sweep.
//
// Paper: Theorem 3 of Garion and Cross, Synthesis of CNOT-Dihedral circuits with
// optimal number of two qubit gates, whose layers are the circuits of each CX count.
package layers

import (
	"encoding/binary"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/finder"
	"github.com/qresynth/qresynth/passes/internal/phasepoly"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/dihedral"
)

const (
	width = 4
	// minGates is the fewest two-qubit gates with one to spare: four wires need three.
	minGates = 4
	// blocksPerGate is about how many overlapping blocks a gate seeds.
	blocksPerGate = 4
)

// New readies the pass for one circuit.
func New(s *rewrite.Session) rewrite.Runner {
	return finder.New(s, finder.Config{
		Gates:     phasepoly.ExactGates,
		Seeds:     finder.Widened(width),
		Promising: phasepoly.HasCXCycle,
		Solve:     func(block *ir.Circuit, cache *finder.Cache) *finder.Solution { return solve(s, block, cache) },
	}).Sweep
}

func solve(s *rewrite.Session, block *ir.Circuit, cache *finder.Cache) *finder.Solution {
	limit := int(ir.Count(block.Ops).TwoQubit)
	if limit < minGates {
		return nil
	}
	e, _ := dihedral.FromCircuit(block)
	pairs := phasepoly.PairsIn(block)
	// A block's share grows as the circuit shrinks, and a search that failed may then
	// succeed. So the share is part of the key.
	nodes := s.Nodes / (blocksPerGate * len(s.Circuit.Ops))
	phasepoly.KeyByElement(cache, &e, pairs)
	cache.Key = binary.AppendVarint(cache.Key, int64(limit))
	cache.Key = binary.AppendVarint(cache.Key, int64(nodes))
	return cache.Remember(func() *finder.Solution {
		found, bound, err := dihedral.SearchContext(s.Context(), e, pairs, limit, nodes)
		rewrite.AbortOn(err)
		if found == nil {
			return nil
		}
		solution := finder.NewSolution(phasepoly.Engine, found)
		solution.Proof = rewrite.ParityCircuits.Proof(bound)
		solution.OnlyPairs = pairs
		return solution
	})
}
