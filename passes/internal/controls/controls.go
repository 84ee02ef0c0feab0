// Package controls joins pairs of controlled gates, with any number of controls.
//
//	ctrl(3) @ x a,b,c,t; ctrl(3) @ x c,a,b,t;               →   nothing
//	ctrl(3) @ x a,b,c,t; negctrl @ ctrl(2) @ x c,a,b,t;     →   ccx a,b,t;
//	ctrl(3) @ x a,b,c,t; ccx a,b,t;                         →   ctrl(2) @ negctrl @ x a,b,c,t;
//
// Preserves: the operation with its global phase. A new gate is on wires of an old one.
//
// Lowers: the number of controlled gates, and with it every count.
//
// Cost: linear in the operands of the circuit's controlled gates, for each sweep.
//
// Paper: none; these are the rules that join two cubes of an exclusive sum of products.
package controls

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

const engine = "controlled pairs"

// reach is how many gates a pair may have between them on one wire. It keeps the pass
// linear where long runs of gates commute.
const reach = 256

// New readies the pass for one circuit.
func New(s *rewrite.Session) rewrite.Runner {
	return func() (changed bool) {
		if !slices.ContainsFunc(s.Circuit.Gates, (*ir.Gate).IsControlled) {
			return false
		}
		// It goes to its own fixed point, as other passes would expand the Toffoli gates on the
		// way. Most sweeps skip the gates that have found no partner, and the last skips none.
		for alone := map[int32]bool{}; sweep(s, alone); clear(alone) {
			changed = true
			for sweep(s, alone) {
			}
		}
		return changed
	}
}

// sweep goes through the circuit once, and reports whether it changed it. alone holds the
// gates to skip, by their first operand in the circuit's pool, which a commit does not change.
func sweep(s *rewrite.Session, alone map[int32]bool) bool {
	c := s.Circuit
	j := &joiner{
		session: s, gates: make([]*gate, len(c.Ops)), isRead: make([]bool, len(c.Ops)),
		pending: slices.Repeat([]int32{-1}, c.Width), hasFlips: make([]bool, c.Width),
	}
	for _, op := range c.Ops {
		if isFlip(op.Kind) {
			j.hasFlips[op.Q[0]] = true
		}
	}
	for i := range int32(len(c.Ops)) {
		if op := c.Ops[i]; op.Kind.HasGate() && !alone[op.Q[0]] && j.gateAt(i) != nil {
			s.AbortIfCancelled()
			j.wasPutOff = false
			j.join(i)
			alone[op.Q[0]] = !j.wasPutOff
		}
	}
	return s.Commit()
}

// isFlip reports whether a gate changes the polarity of a control that moves past it.
func isFlip(k ir.Kind) bool { return k == ir.X || k == ir.Y }

// A joiner makes one sweep.
type joiner struct {
	session *rewrite.Session
	gates   []*gate // by operation; nil for one that is not a controlled gate
	isRead  []bool
	// pending holds, for each wire, the last place where new gates wait on it, or −1.
	pending  []int32
	hasFlips []bool // by wire
	// wasPutOff is set if the present anchor has a partner beyond new gates.
	wasPutOff bool
}

func (j *joiner) gateAt(i int32) *gate {
	if !j.isRead[i] {
		j.gates[i] = readGate(j.session.Circuit, &j.session.Circuit.Ops[i])
		j.isRead[i] = true
	}
	return j.gates[i]
}

// join looks for a partner that can come to the anchor, and has no wire that it lacks.
// Such a gate lacks at most one of its wires, so it is on one of any two.
func (j *joiner) join(anchor int32) {
	g := j.gateAt(anchor)
	if g.doesNothing() {
		j.propose(anchor, g, anchor)
		return
	}
	for _, d := range []wiring.Direction{wiring.Back, wiring.Forth} {
		for _, wire := range g.probes() {
			if j.joinAlong(anchor, wire, d) {
				return
			}
		}
	}
}

// joinAlong tries the gates on one wire of the anchor, nearest first.
func (j *joiner) joinAlong(anchor, wire int32, d wiring.Direction) bool {
	g := j.gateAt(anchor)
	way := j.newWay(anchor, d)
	for {
		i, ok := way.next(wire)
		if !ok {
			return false
		}
		other := j.gateAt(i)
		if other != nil && g.mayJoin(other, j.hasFlips) {
			if moved := way.bring(i, other); moved != nil && j.joinPair(anchor, i, moved) {
				return true
			}
		}
		way.advance(wire)
	}
}

// joinPair proposes the product of the anchor and operation i, which has become moved on its way there.
func (j *joiner) joinPair(anchor, i int32, moved *gate) bool {
	joined := product(j.gateAt(anchor), moved)
	if joined == nil {
		return false
	}
	c := j.session.Circuit
	crossesNewGates := slices.ContainsFunc(c.Qubits(&c.Ops[i]), func(q int32) bool { return j.pending[q] >= min(i, anchor) })
	if crossesNewGates { // the next sweep finds the pair again
		j.wasPutOff = true
		return false
	}
	return j.propose(anchor, joined, min(i, anchor), max(i, anchor))
}

func (j *joiner) propose(anchor int32, joined *gate, members ...int32) bool {
	s := j.session
	written := write(s, joined)
	if written == nil {
		return false
	}
	proposal := &rewrite.Proposal{Members: members, Anchor: anchor, Gates: written.Ops, From: written, Check: rewrite.ByCases, Engine: engine}
	if !paysAsRead(s, members, joined) || !s.Propose(proposal) {
		return false
	}
	for k := range written.Ops {
		for _, q := range written.Qubits(&written.Ops[k]) {
			j.pending[q] = anchor
		}
	}
	// The parser may give a new statement a body, or snap its angle.
	if len(written.Gates)+len(written.Angles) > 0 {
		s.Circuit.Stale = true
	}
	return true
}

// paysAsRead reports whether a gate is still cheaper than the members once the parser has
// snapped its angle, which may turn a rotation into T gates.
func paysAsRead(s *rewrite.Session, members []int32, joined *gate) bool {
	angle, isSnapped := joined.angle.Snap(s.Tolerance)
	if !isSnapped {
		return true
	}
	asRead := *joined
	asRead.angle = angle
	written := write(s, &asRead)
	return written != nil && s.Improves(s.Circuit.Count(rewrite.OpsAt(s.Circuit, members)), written.Count(written.Ops))
}
