package passes

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/wiring"
	"github.com/qresynth/qresynth/resynth/so6"
)

// frames finds two-qubit blocks that Cliffords have spread over many wires: T
// gates whose axes lie in one two-qubit Pauli group, and which can be commuted
// together. If the exact engines find a cheaper circuit for them, it goes in at
// the first of them, between a change of frame and its inverse. The change of
// frame joins only wires that the circuit already joins.
func frames(s *state) bool {
	c := s.c
	if c.Width <= 2 && len(c.Gates) == 0 || s.Model.Set != ir.CliffordT && s.Model.Set != ir.CliffordCS || !s.writable(ir.KindsOf(ir.H, ir.CX), 0) {
		return false
	}
	l, hashes, f := s.editor.DAG(), make([]uint64, len(c.Ops)), newFrame(c.Width)
	for i := range c.Ops {
		if op := &c.Ops[i]; isT(op) {
			hashes[i] = f[op.Q[0]].z
		} else {
			f.apply(op)
		}
	}
	groups := make([][][]int32, (len(c.Ops)+chunkSize-1)/chunkSize)
	s.parallel(0, len(groups), len(groups), func(_ *worker, task int) {
		g := &gatherer{links: l, hashes: hashes, lanes: make([][2]uint8, c.Width), met: make([]bool, c.Width)}
		for i := int32(min((task+1)*chunkSize, len(c.Ops))) - 1; i >= int32(task*chunkSize); i-- {
			if !isT(&c.Ops[i]) || g.taken[i] {
				continue
			}
			if g.gather(i, true) || g.chose && g.gather(i, false) {
				groups[task] = append(groups[task], g.take())
			}
		}
		slices.Reverse(groups[task])
	})
	if s.Model.Set == ir.CliffordCS {
		groups = append(groups, triples(c, hashes))
	}
	r := &reframer{s: s, links: l}
	for _, members := range slices.Concat(groups...) {
		r.rewrite(members)
	}
	return s.editor.Commit()
}

func isT(op *ir.Op) bool { return op.Kind == ir.ZPow && op.Arg()%2 == 1 }

// A reframer rewrites groups, one after the other.
type reframer struct {
	s        *state
	links    *wiring.Links
	walker   *walker
	coupling [][]int32
}

func (r *reframer) rewrite(members []int32) {
	s, c, anchor := r.s, r.s.c, members[0]
	if slices.ContainsFunc(members, func(i int32) bool { return c.Ops[i].Kind == ir.None }) {
		return
	}
	if r.walker == nil {
		r.walker = newWalker(r.links, &s.editor.Polynomials)
		r.walker.floor = slices.Repeat([]int32{-2}, c.Width)
		r.walker.skip = map[int32]bool{}
	}
	// The axes are taken just before the anchor.
	clear(r.walker.skip)
	var axes []sparseAxis
	for _, i := range members {
		if !r.walker.pull(check.RotationRef{Op: i, Parity: 1}, anchor-1, minReach) {
			return
		}
		axes, r.walker.skip[i] = append(axes, r.walker.sparse()), true
	}
	// Most groups save nothing, which any frame shows; only then find one on coupled wires.
	old := (&block{members: members}).ops(c)
	before := ir.Count(old)
	if _, best := r.solve(axes, old, nil); best == nil {
		return
	}
	if r.coupling == nil {
		r.coupling = couplingOf(c)
	}
	f, best := r.solve(axes, old, r.coupling)
	if best == nil {
		return
	}
	gates := appendOn(slices.Clone(f.gates), best.circuit.Ops, f.pair[:])
	gates = ir.AppendInverse(gates, f.gates)
	if !s.accepts(before, ir.Count(gates)) {
		return
	}
	gates = s.editor.ReplaceInFrame(check.Rewrite{Members: members, Anchor: anchor, Gates: gates}, len(f.gates), f.pair)
	for _, q := range f.wires {
		r.walker.floor[q] = max(r.walker.floor[q], anchor)
	}
	if s.credit(before, ir.Count(gates)); s.Record {
		e := s.entry(c, best.engine, old, gates)
		e.Proof = best.inFrame()
		s.Entries = append(s.Entries, e)
	}
}

// solve returns a frame for the axes of the T gates in old, and in it a circuit
// of lower primary cost, or nil.
func (r *reframer) solve(axes []sparseAxis, old []ir.Op, coupling [][]int32) (*localFrame, *solution) {
	f, ok := localiseAxes(axes, coupling)
	if !ok {
		return nil, nil
	}
	s, w, word := r.s, r.s.workers[0], &ir.Circuit{Width: 2}
	for k := range f.axes {
		word.Ops = append(word.Ops, f.rotation(k, old[k].Arg())...)
	}
	nodes := s.Nodes / 32 // groups overlap, so each gets a share of the budget
	if s.Model.Set == ir.CliffordT && len(s.Engines) == 0 && len(s.minimise(so6.FromOps(word.Ops), nodes).Word.Steps) == len(old) {
		return nil, nil
	}
	w.keyByGates('f', word)
	best := w.remember(func() *solution { return s.bestExact(word, nodes) })
	if best == nil || s.Model.Primary(best.counts) >= s.Model.Primary(ir.Count(old)) {
		return nil, nil
	}
	return f, best
}
