package merge

import (
	"math/bits"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/pauliflow"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// This file merges rotations by multiples of π/4, whose angles are in eighths of a turn.

func (m *merger) eighths(r rotation) int { return m.polynomials.Poly(r.Op).At(r.Parity) }

// isT reports whether a rotation is, at present, by an odd multiple of π/4.
func (m *merger) isT(r rotation) bool { return m.eighths(r)%2 == 1 }

// isQuarter reports whether it is a Clifford that changes axes: S or its inverse.
func (m *merger) isQuarter(r rotation) bool { return m.eighths(r)%4 == 2 }

// isOwnGate reports whether a rotation is a gate by itself, so that removing it saves one.
func (m *merger) isOwnGate(r rotation) bool {
	return m.view.Ops[r.Op].Kind == ir.ZPow && !m.batch.InWholeCall(r.Op)
}

// wireCount returns how many wires of its gate a rotation is on. Each beyond the first
// takes CX gates to write.
func wireCount(r rotation) int { return bits.OnesCount8(r.Parity) }

// A pair is two rotations about one axis that can be commuted together. late is in
// the gate being visited.
type pair struct {
	early, late rotation
	opposed     bool // their axes have opposite signs
}

// meet returns the pair, if the walk from late to early succeeds within so many steps.
func (m *merger) meet(early, late rotation, steps int) (pair, bool) {
	opposed, meets := m.walker.Meets(late, early, steps)
	return pair{early: early, late: late, opposed: opposed}, meets
}

// sum returns the angle that the late rotation would have with the early one added.
func (m *merger) sum(p pair) int {
	if p.opposed {
		return (m.eighths(p.late) - m.eighths(p.early)) & 7
	}
	return (m.eighths(p.late) + m.eighths(p.early)) & 7
}

// moveForth moves some eighths from the early rotation to the late one.
func (m *merger) moveForth(p pair, eighths int) { m.move(p, p.early, p.late, eighths) }

// moveBack moves some eighths from the late rotation to the early one.
func (m *merger) moveBack(p pair, eighths int) { m.move(p, p.late, p.early, eighths) }

// move keeps the hashes in step: they have passed every Clifford so far, so they must
// also pass a quarter turn that appears or vanishes. Both rotations are about the
// same axis, so it does not matter which of them that is.
func (m *merger) move(p pair, from, to rotation, eighths int) {
	hasOneQuarter := func() bool { return m.isQuarter(p.early) != m.isQuarter(p.late) }
	lateGate := m.view.Ops[p.late.Op] // a copy, since the move may delete it
	m.noteChange(from.Op)
	m.noteChange(to.Op)
	before := hasOneQuarter()
	m.batch.MoveTurns(from, to, eighths, p.opposed)
	if hasOneQuarter() != before {
		m.hashes.CrossQuarterTurn(&lateGate, p.late.Parity)
	}
}

// join merges two T-type rotations into whichever is on fewer wires.
func (m *merger) join(p pair) {
	if wireCount(p.early) < wireCount(p.late) {
		m.moveBack(p, m.eighths(p.late))
	} else {
		m.moveForth(p, m.eighths(p.early))
	}
}

// mergePhaseGate merges t, s, z or an inverse with the earlier rotations about its axis.
func (m *merger) mergePhaseGate(i int32) {
	late := pauliflow.SoleRotation(i)
	earlier := m.index.find(m.hashes.OfZ(m.view.Ops[i].Q[0]))
	if m.followsTAndH(i) {
		m.enter(earlier, late)
		return
	}
	if early, ok := m.index.latest(&earlier.tGates, m.isT); ok && m.isT(late) {
		if p, meets := m.meet(early, late, m.reach); meets && m.mayJoin(p) {
			m.join(p)
		}
	}
	// Cliffords merge wherever that leaves one gate for two: first the earlier ones
	// into this gate, and then this gate, if it is one, into an earlier T gate.
	for {
		p, ok := m.cliffordPair(&earlier.others, m.isOwnGate, late)
		if !ok {
			break
		}
		m.moveForth(p, m.eighths(p.early))
	}
	if !m.isT(late) {
		if p, ok := m.cliffordPair(&earlier.tGates, m.isT, late); ok {
			m.moveBack(p, m.eighths(late))
		}
	}
	m.enter(earlier, late)
}

// enter puts a phase gate, unless it is gone, into the bucket of its axis.
func (m *merger) enter(b *bucket, r rotation) {
	switch {
	case m.isT(r):
		m.index.push(&b.tGates, r)
	case m.isOwnGate(r):
		m.index.push(&b.others, r)
	}
}

// followsTAndH reports whether a T gate and a Hadamard come just before operation i on its
// wire. No phase gate gets past those, and nearly all in an approximated circuit follow them.
func (m *merger) followsTAndH(i int32) bool {
	links := m.batch.Links
	p := links.Step(links.Port(i, 0), wiring.Back)
	if p == wiring.End {
		return false
	}
	if previous, _ := links.Op(p); m.view.Ops[previous].Kind != ir.H {
		return false
	}
	p = links.Step(p, wiring.Back)
	if p == wiring.End {
		return false
	}
	beforeThat, _ := links.Op(p)
	return m.view.Ops[beforeThat].IsT()
}

// cliffordPair pairs late with the latest live rotation of a stack, if both are gates
// of their own and their sum is one gate at most.
func (m *merger) cliffordPair(s *stack, isLive func(rotation) bool, late rotation) (pair, bool) {
	early, ok := m.index.latest(s, isLive)
	if !ok || !m.isOwnGate(early) || !m.isOwnGate(late) {
		return pair{}, false
	}
	p, meets := m.meet(early, late, cliffordReach)
	return p, meets && !needsTwoGates(m.sum(p)) && m.mayJoin(p)
}

// mayJoin reports whether the batch takes the sum of a pair whose late rotation is a
// phase gate. One within a CS or CCX gate is judged with the whole batch.
func (m *merger) mayJoin(p pair) bool {
	return m.view.Ops[p.early.Op].Kind != ir.ZPow || m.batch.MayJoinTurns(p.early.Op, p.late.Op, m.sum(p))
}

// needsTwoGates reports whether a phase gate by so many eighths has no name: s·t and z·t.
func needsTwoGates(eighths int) bool { return eighths == 3 || eighths == 5 }
