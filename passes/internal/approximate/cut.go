package approximate

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// maxCallGates keeps a short file of nested definitions from making huge pieces.
const maxCallGates = 256

// A span is gates on one or two wires that can all be commuted to the place of one of them.
type span struct {
	members []int32 // ascending
	anchor  int32
	wires   []int32
}

// isLoneRotation reports whether op is a rotation of one wire by a number.
func isLoneRotation(c *ir.Circuit, op *ir.Op) bool {
	return op.Kind != ir.CPhase && rewrite.IsNumericRotation(c, op)
}

// mayJoin reports whether op may be part of a run or a block.
func mayJoin(c *ir.Circuit, op *ir.Op) bool {
	if op.Kind != ir.Call {
		return rewrite.NarrowExact.Kinds.Has(op.Kind) || isLoneRotation(c, op)
	}
	g := c.Gate(op)
	isSmall := len(c.Qubits(op)) <= 2 && len(g.Body.Ops) <= maxCallGates
	return isSmall && g.Counts.Rotations == 0 && rewrite.PaletteOf(g.Body.Ops).Within(rewrite.NarrowExact)
}

// An openRun is the run that a wire has so far. It starts with a rotation.
type openRun struct {
	span
	// length counts the members up to the last rotation. The rest are exact, and are left out
	// unless another rotation follows.
	length int
	// basis is what the members commute with, and passed what the other gates since the anchor do.
	basis, passed ir.Basis
}

// add takes in a gate that commutes with the given Paulis, if the run can meet it.
func (r *openRun) add(i int32, basis ir.Basis) bool {
	endsAtAnchor := r.members[len(r.members)-1] == r.anchor
	switch {
	case endsAtAnchor && (r.passed == ir.BasisAll || r.passed&r.basis != 0): // the run moves on to the gate
		r.anchor = i
		r.passed = ir.BasisAll
	case r.passed&basis == 0:
		return false
	}
	r.members = append(r.members, i)
	r.basis &= basis
	return true
}

// cutRuns returns the runs of c: each starts and ends with a rotation, and they hold all
// rotations that are not taken. No run reaches past a taken gate.
func cutRuns(c *ir.Circuit, taken []bool) (runs []span) {
	open := make([]*openRun, c.Width)
	end := func(q int32) {
		if r := open[q]; r != nil {
			r.members = r.members[:r.length]
			r.anchor = min(r.anchor, r.members[r.length-1])
			runs = append(runs, r.span)
			open[q] = nil
		}
	}
	for i := range int32(len(c.Ops)) {
		op := &c.Ops[i]
		wires := c.Qubits(op)
		if taken[i] || len(wires) != 1 || !mayJoin(c, op) {
			for k, q := range wires {
				if taken[i] || isConditional(c, op) {
					end(q)
				} else if open[q] != nil {
					open[q].passed &= c.Basis(op, k)
				}
			}
			continue
		}
		q, basis := wires[0], c.Basis(op, 0)
		if open[q] != nil && !open[q].add(i, basis) {
			end(q)
		}
		if !op.Kind.HasAngle() {
			continue
		}
		if open[q] == nil {
			open[q] = &openRun{span: span{members: []int32{i}, anchor: i, wires: []int32{q}}, basis: basis, passed: ir.BasisAll}
		}
		open[q].length = len(open[q].members)
	}
	for q := range int32(c.Width) {
		end(q)
	}
	return runs
}

// cutBlocks returns the longest stretches of c on two wires that a gate joins. One-qubit
// gates between two blocks go to the later.
func cutBlocks(c *ir.Circuit) (blocks []*span) {
	last := make([]*span, c.Width)    // the block that each wire is in, or has just left
	loose := make([][]int32, c.Width) // the one-qubit gates since then
	giveLoose := func(q int32) {
		if last[q] != nil {
			last[q].members = append(last[q].members, loose[q]...)
		}
		loose[q] = loose[q][:0]
	}
	for i := range int32(len(c.Ops)) {
		op := &c.Ops[i]
		wires := c.Qubits(op)
		joins := mayJoin(c, op) && (len(wires) == 1 || c.Count(c.Ops[i:i+1]).TwoQubit > 0)
		switch {
		case !joins:
			for _, q := range wires {
				giveLoose(q)
				last[q] = nil
			}
		case len(wires) == 1:
			loose[wires[0]] = append(loose[wires[0]], i)
		default:
			a, b := wires[0], wires[1]
			if last[a] == nil || last[a] != last[b] {
				last[a] = &span{anchor: i, wires: []int32{a, b}}
				last[b] = last[a]
				blocks = append(blocks, last[a])
			}
			giveLoose(a)
			giveLoose(b)
			last[a].members = append(last[a].members, i)
		}
	}
	for q := range int32(c.Width) {
		giveLoose(q)
	}
	for _, b := range blocks {
		slices.Sort(b.members)
	}
	return blocks
}

// extract returns the gates of a span of c without calls, on wires numbered from 0.
func (s *span) extract(c *ir.Circuit) *ir.Circuit {
	out := &ir.Circuit{Width: len(s.wires)}
	var places []int32
	for _, i := range s.members {
		op := &c.Ops[i]
		places = places[:0]
		for _, q := range c.Qubits(op) {
			places = append(places, int32(slices.Index(s.wires, q)))
		}
		rewrite.Inline(out, c, op, places)
	}
	return out
}
