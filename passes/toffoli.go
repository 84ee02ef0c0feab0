package passes

import (
	"encoding/binary"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/dihedral"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/toffoli"
)

// toffoliBlocks resynthesises three-qubit blocks of real gates around a CCX gate
// from their matrices, by the global algorithm of Li and Ross.
func toffoliBlocks(s *state) bool {
	if !s.c.Names.Writable.Has(ir.CCX) || !slices.ContainsFunc(s.c.Ops, func(op ir.Op) bool { return op.Kind == ir.CCX || op.Kind == ir.Call }) {
		return false
	}
	return sweep{kinds: ir.KindsOf(ir.H, ir.X, ir.ZPow, ir.CX, ir.CZ, ir.CCX), visit: toffoliSeeds, solve: solveToffoli}.run(s)
}

func toffoliSeeds(w *worker, from, to int32, solve solver) {
	for i := from; i < to; i++ {
		if w.isSeed(i, 3, 3) {
			w.seed(i)
			w.try(solve)
		}
	}
}

func solveToffoli(w *worker, c *ir.Circuit) *solution {
	// Under other gate sets, a lone Toffoli gate has more to gain from merging.
	if n := ir.Count(c.Ops); n.CCX == 0 || n.CCX == 1 && (w.s.Model.Set != ir.ToffoliH || n.Gates == 1) {
		return nil
	}
	w.keyByGates('t', c)
	return w.remember(func() *solution {
		m, _, err := toffoli.FromExact(exact.Unitary(3, c.Ops))
		if err != nil {
			return nil
		}
		ops, err := toffoli.CircuitContext(w.s.ctx, m)
		stopOn(err)
		return newSolution("toffoli+h", &ir.Circuit{Width: 3, Ops: ops}, Proof{})
	})
}

// layeredBlocks gives four-qubit CNOT-dihedral blocks the fewest CX gates, where
// meeting in the middle reaches (Theorem 3 of Garion and Cross).
func layeredBlocks(s *state) bool {
	return sweep{kinds: dihedralKinds | complexTurn, visit: wideBlocks(4), solve: solveFour, promising: tangled}.run(s)
}

func solveFour(w *worker, c *ir.Circuit) *solution {
	limit, pairs := int(ir.Count(c.Ops).TwoQubit), pairsIn(c)
	if limit < 4 {
		return nil
	}
	e, _ := dihedral.FromCircuit(c)
	// Blocks are many and overlap, so a larger circuit gives each less of the budget.
	// The share grows as the circuit shrinks, and a search that failed may then succeed.
	nodes := w.s.Nodes / (4 * len(w.s.c.Ops))
	w.keyByElement('4', &e, pairs)
	w.key = binary.AppendVarint(w.key, int64(limit))
	w.key = binary.AppendVarint(w.key, int64(nodes))
	return w.remember(func() *solution {
		found, bound, err := dihedral.SearchContext(w.s.ctx, e, pairs, limit, nodes)
		stopOn(err)
		if found == nil {
			return nil
		}
		return newSolution("cnot-dihedral", found, ParityCircuits.Proof(bound).onPairs(pairs))
	})
}
