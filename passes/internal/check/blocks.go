package check

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// ReplaceBlock makes a rewrite on a few wires. The members must commute to the
// anchor, and there equal the new gates. It returns those as they will stand.
func (e *Editor) ReplaceBlock(r Rewrite) []ir.Op {
	staged := e.readBlock(&r)
	e.requireEqual(&e.reader.before, &e.reader.after)
	e.replaceMembers(&r, staged)
	return staged
}

// JoinGates is ReplaceBlock for no new gate, or for one on just the wires of the
// anchor. That gate is linked at once, so that later rewrites can use it.
func (e *Editor) JoinGates(r Rewrite) {
	staged := e.readBlock(&r)
	e.requireEqual(&e.reader.before, &e.reader.after)
	e.leaveAtMostOne(&r, staged)
}

// readBlock checks that the members of a rewrite can be gathered at its anchor,
// fills the reader with both sides, and returns the staged gates.
func (e *Editor) readBlock(r *Rewrite) []ir.Op {
	e.DAG()
	staged := e.stage(r)
	for _, i := range r.Members {
		op := &e.work.Ops[i]
		Require(op.Kind != ir.Fence, "a block holds something that cannot be moved")
		if i == r.Anchor {
			continue
		}
		for _, q := range e.work.Qubits(op) {
			Require(e.lastSplice[q] < min(i, r.Anchor), "a gate was moved past a rewritten block")
		}
	}
	e.read(r.Members, staged)
	anchor := slices.Index(r.Members, r.Anchor)
	for _, q := range e.reader.wires {
		e.requireCommuting(r.Members[:anchor], r.Anchor, q, wiring.Forth)
		e.requireCommuting(r.Members[anchor+1:], r.Anchor, q, wiring.Back)
	}
	e.bookCalls(r.Members)
	return staged
}

// requireCommuting checks that members on one side of the anchor can move to it,
// as far as one wire goes. It sweeps from the farthest member, and carries the
// Paulis that all members so far commute with. Each other operation on the way
// must commute with one of those.
func (e *Editor) requireCommuting(members []int32, anchor, wire int32, toward wiring.Direction) {
	carried := ir.BasisAll
	for p := e.farthestPort(members, wire, toward); p != wiring.End; p = e.Links.Step(p, toward) {
		i, k := e.Links.Op(p)
		isPastAnchor := (i > anchor) == (toward == wiring.Forth)
		if i == anchor || isPastAnchor {
			return
		}
		basis := e.commutation.basis(&e.work.Ops[i], k)
		_, isMember := slices.BinarySearch(members, i)
		if isMember {
			carried &= basis
			continue
		}
		// What commutes with every Pauli does nothing to the wire.
		Require(carried&basis != 0 || basis == ir.BasisAll, "a gate was moved past one that it does not commute with")
	}
}

// farthestPort returns the first port of a member on a wire, as one goes in the
// given direction, or End.
func (e *Editor) farthestPort(members []int32, wire int32, toward wiring.Direction) wiring.Port {
	for n, i := range members {
		if toward == wiring.Back {
			i = members[len(members)-1-n]
		}
		k := slices.Index(e.work.Qubits(&e.work.Ops[i]), wire)
		if k >= 0 {
			return e.Links.Port(i, k)
		}
	}
	return wiring.End
}

// replaceMembers makes a rewrite that has passed its checks.
func (e *Editor) replaceMembers(r *Rewrite, staged []ir.Op) {
	for _, i := range r.Members {
		e.remove(i)
	}
	e.insert(r.Anchor, staged)
}
