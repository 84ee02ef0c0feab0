package passes

import (
	"encoding/binary"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/cliffordcs"
	"github.com/qresynth/qresynth/resynth/cliffordt"
	"github.com/qresynth/qresynth/resynth/dihedral"
	"github.com/qresynth/qresynth/resynth/so6"
)

var (
	exactKinds    = ir.KindsOf(ir.H, ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ, ir.CS)
	dihedralKinds = exactKinds & dihedral.Kinds
)

// exactBlocks resynthesises maximal one- and two-qubit blocks of Clifford+T gates
// from their exact matrices, with the fewest T or CS gates and then few others.
func exactBlocks(s *state) bool {
	s.kept[s.pass] = nil
	return sweep{kinds: exactKinds | complexTurn, visit: narrowBlocks, solve: solveExact}.run(s)
}

func solveExact(w *worker, c *ir.Circuit) *solution {
	w.keyByGates('e', c)
	return w.remember(func() *solution { return w.s.bestExact(c, w.s.Nodes) })
}

// bestExact returns the best of what the engines make of a one- or two-qubit block.
func (s *state) bestExact(c *ir.Circuit, nodes int) *solution {
	s.heed()
	old := kindsIn(c.Ops)
	var best *solution
	var proof Proof
	offer := func(engine string, ops []ir.Op) {
		found := newSolution(engine, &ir.Circuit{Width: c.Width, Ops: s.withoutCZ(ops)}, Proof{})
		if s.writable(found.kinds, old) && (best == nil || s.Model.Compare(found.counts, best.counts) < 0) {
			best = found
		}
	}
	word := so6.FromOps(c.Ops)
	inGroup := false
	switch {
	case len(word.Steps) == 0:
		offer("clifford", clifford.Circuit(word))
		proof = CliffordTCircuits.Proof(0)
	case s.Model.Set == ir.CliffordCS && c.Width == 2:
		if form, err := cliffordcs.Synthesise(word.Matrix()); err == nil {
			offer("clifford+cs", clifford.Circuit(form.Word()))
			proof = CliffordCSCircuits.Proof(len(form.Generators))
			inGroup = best != nil && s.Model.WeightCS <= s.Model.WeightT
		}
		offer("clifford+cs", clifford.Circuit(word.GroupCS()))
	}
	if len(word.Steps) > 0 && !inGroup {
		least := s.minimise(word, nodes)
		offer("clifford+t", clifford.Circuit(least.Word))
		if s.Model.Set == ir.CliffordCS && c.Width == 2 {
			offer("clifford+t", clifford.Circuit(least.Word.GroupCS()))
		}
		if proof.Metric == "" {
			proof = CliffordTCircuits.Proof(least.Bound)
		}
	}
	if e, ok := dihedral.FromCircuit(c); ok {
		for _, candidate := range dihedral.Candidates(e) {
			offer("cnot-dihedral", candidate.Ops)
		}
		if s.Model.Set == ir.CNOTDihedral {
			proof = dihedralProof(e)
		}
	}
	for _, engine := range s.Engines {
		if ops, ok := engine.Resynthesise(c.Width, slices.Clone(c.Ops)); ok {
			offer(engine.Name(), vetted(c.Width, ops))
		}
	}
	if best != nil {
		best.Proof = proof
	}
	return best
}

// minimise runs the search for the least T count. Long words are remembered
// across workers and rounds, as each can take the whole budget.
func (s *state) minimise(word so6.Word, nodes int) cliffordt.Result {
	search := func() cliffordt.Result {
		least, err := cliffordt.MinimiseContext(s.ctx, word, nodes)
		stopOn(err)
		return least
	}
	if len(word.Steps) < 16 {
		return search()
	}
	key := binary.AppendVarint(slices.Clone(word.Clifford[:]), int64(nodes))
	for _, step := range word.Steps {
		key = append(key, step.Planes[0].From<<3|step.Planes[0].To)
	}
	found, ok := s.searches.Load(string(key))
	if !ok {
		found, _ = s.searches.LoadOrStore(string(key), search())
	}
	return found.(cliffordt.Result)
}

// stopOn stops the pass, as heed does, if an engine was cancelled. Nothing from
// an unfinished search reaches a cache that way.
func stopOn(cancelled error) {
	if cancelled != nil {
		panic(cancelled)
	}
}

// dihedralProof gives the fewest two-qubit gates of any CNOT-dihedral circuit for e.
func dihedralProof(e dihedral.Element) Proof {
	if e.Wires == 1 {
		return DihedralCircuits.Proof(0)
	}
	return DihedralCircuits.Proof(dihedral.Canonical(e).TwoQubitGates())
}

// dihedralBlocks resynthesises blocks without Hadamard gates: on one or two wires
// with phases by any fraction of π, and on three wires with those of Clifford+T.
func dihedralBlocks(s *state) bool {
	changed := false
	if len(s.c.Angles) > 0 && slices.ContainsFunc(s.c.Ops, func(op ir.Op) bool { return op.Kind.HasAngle() }) {
		changed = sweep{kinds: dihedral.Kinds | complexTurn, visit: narrowBlocks, solve: solveFractions}.run(s)
	}
	return sweep{kinds: dihedralKinds | complexTurn, visit: wideBlocks(3), solve: solveThree, promising: tangled}.run(s) || changed
}

func solveFractions(w *worker, c *ir.Circuit) (best *solution) {
	e, ok := dihedral.FromCircuit(c)
	if !ok || len(c.Angles) == 0 {
		return nil
	}
	s, before := w.s, c.Count(c.Ops)
	for _, candidate := range dihedral.Candidates(e) {
		found := newSolution("cnot-dihedral", candidate, dihedralProof(e))
		if found.counts.Rotations <= before.Rotations && s.writable(found.kinds, kindsIn(c.Ops)) &&
			(best == nil || s.Model.Compare(found.counts, best.counts) < 0) {
			best = found
		}
	}
	return best
}

// pairsIn returns the pairs of wires that the gates of a block join.
func pairsIn(c *ir.Circuit) (pairs dihedral.Pairs) {
	for _, op := range c.Ops {
		if op.Kind.Arity() >= 2 {
			pairs |= dihedral.Pair(op.Q[0], op.Q[1])
		}
		if op.Kind == ir.CCX {
			pairs |= dihedral.Pair(op.Q[0], op.Q[2]) | dihedral.Pair(op.Q[1], op.Q[2])
		}
	}
	return pairs
}

func solveThree(w *worker, c *ir.Circuit) *solution {
	e, pairs := dihedral.Identity(3, 8), pairsIn(c)
	if pairs&(pairs-1) == 0 || len(c.Ops) == 3 && ir.Count(c.Ops).TwoQubit == 2 {
		return nil // a block on two wires, or one with nothing to gain
	}
	for _, op := range c.Ops {
		e.Apply(op)
	}
	w.keyByElement('3', &e, pairs)
	return w.remember(func() *solution {
		ops, ok := w.s.atlas(pairs).Circuit(e)
		if !ok {
			return nil
		}
		found := newSolution("cnot-dihedral", &ir.Circuit{Width: 3, Ops: ops}, Proof{})
		// The atlas tries every circuit without CZ and CS gates, but only some with them.
		if !found.kinds.Has(ir.CZ) && !found.kinds.Has(ir.CS) {
			found.Proof = ParityCircuits.Proof(int(found.counts.TwoQubit)).onPairs(pairs)
		}
		return found
	})
}

// keyByElement sets w.key to an element with M = 8, and the pairs that it may use.
// The tag keeps the solvers apart. Each must append whatever else its result
// depends on that can change during a run.
func (w *worker) keyByElement(tag byte, e *dihedral.Element, pairs dihedral.Pairs) {
	w.key = append(w.key[:0], tag, byte(e.Wires), e.Flips)
	w.key = append(w.key, e.Rows[:]...)
	w.key = binary.LittleEndian.AppendUint16(w.key, uint16(pairs))
	for _, k := range e.Coef[1 : 1<<e.Wires] {
		w.key = append(w.key, byte(k))
	}
}
