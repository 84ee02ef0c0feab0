package passes

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// An applier makes the rewrites of one sweep, in order of their anchors.
type applier struct {
	s             *state
	links         *wiring.Links
	latest        []int32 // for each wire, the last anchor on it, from 1
	before, after ir.Counts
	gates         []ir.Op // of the rewrite in hand, on the circuit's wires
}

// collides reports whether an earlier rewrite took operation i, or stands after it on one of its wires.
func (a *applier) collides(i int32) bool {
	op := &a.s.c.Ops[i]
	return op.Kind == ir.None || slices.ContainsFunc(a.s.c.Qubits(op), func(q int32) bool { return a.latest[q] > i })
}

func (a *applier) apply(r *rewrite) {
	s, c := a.s, a.s.c
	if a.latest == nil {
		a.latest = make([]int32, c.Width)
	}
	if slices.ContainsFunc(r.members, a.collides) {
		a.links.Stamp(r.anchor) // so that the next sweep comes back to it
		return
	}
	wires := r.wires[:r.width]
	var old []ir.Op
	if s.Record {
		old = r.ops(c)
	}
	for _, i := range r.members {
		c.Tally(&a.before, &c.Ops[i])
	}
	a.gates = appendOn(a.gates[:0], r.circuit.Ops, wires)
	proposal := check.Rewrite{Members: r.members, Anchor: r.anchor, Gates: a.gates, From: r.circuit}
	var now []ir.Op
	if r.approximate {
		now = s.editor.ApproximateBlock(proposal, s.share)
	} else {
		now = s.editor.ReplaceBlock(proposal)
	}
	if s.Record {
		entry := s.entry(c, r.engine, old, now)
		entry.Proof, entry.anchor = r.placed(c, wires), c.Ops[r.anchor].Stmt
		s.Entries = append(s.Entries, entry)
	}
	for _, q := range wires {
		a.latest[q] = r.anchor + 1
	}
	a.after = a.after.Plus(r.counts, 1)
}

// finish reports whether any rewrite was made.
func (a *applier) finish() bool {
	changed := a.s.editor.Commit()
	if changed {
		a.s.credit(a.before, a.after)
	}
	return changed
}

// appendOn appends gates with each wire w replaced by wires[w].
func appendOn(out, gates []ir.Op, wires []int32) []ir.Op {
	for _, op := range gates {
		out = append(out, op.On(wires))
	}
	return out
}
