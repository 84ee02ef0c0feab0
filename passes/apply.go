package passes

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// An applier makes the rewrites of one sweep, in order of their anchors.
type applier struct {
	editor
	s             *state
	links         *wiring.Links
	latest        []int32 // for each wire, the last anchor on it, from 1
	before, after ir.Counts
	eighths       int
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
	check.Gather(a.links, r.members, r.anchor, wires)
	now := a.insert(c, r.anchor, r.circuit, r.circuit.Ops, wires)
	if s.Record {
		entry := s.entry(c, r.engine, r.ops(c), now)
		entry.Proof, entry.anchor = r.placed(c, wires), c.Ops[r.anchor].Stmt
		s.Entries = append(s.Entries, entry)
	}
	for _, i := range r.members {
		c.Tally(&a.before, &c.Ops[i])
		a.links.Remove(i)
	}
	for _, q := range wires {
		a.latest[q] = r.anchor + 1
	}
	a.after, a.eighths, s.Error = a.after.Plus(r.counts, 1), a.eighths+r.eighths, s.Error+r.distance
	if phase := r.phase.Add(r.circuit.Phase); !phase.IsZero() {
		c.Phase = c.Phase.Add(phase)
	}
}

// finish reports whether any rewrite was made.
func (a *applier) finish() bool {
	if len(a.splices) == 0 {
		return false
	}
	a.s.c.Phase = a.s.c.Phase.Add(ir.Pi(int64(a.eighths), 4)).Wrap()
	a.s.credit(a.before, a.after)
	a.s.commit(&a.editor)
	return true
}
