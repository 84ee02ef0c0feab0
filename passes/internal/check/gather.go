package check

import "github.com/qresynth/qresynth/ir"

// GatherOnWire makes a rewrite of one-qubit rotations by any angles, the first being the
// anchor, whose axes a Clifford brings onto one wire. The new gates are that Clifford, in
// frameLength gates, then a rotation on that wire for each member, then the Clifford's
// inverse. It returns them as they will stand.
func (e *Editor) GatherOnWire(r Rewrite, frameLength int) []ir.Op {
	c := e.work
	staged := e.stage(&r)
	Require(r.Anchor == r.Members[0] && len(staged) == 2*frameLength+len(r.Members), "gathered rotations are not one for each member, at the first")
	enter := staged[:frameLength]
	inner := staged[frameLength : len(staged)-frameLength]
	leave := staged[len(staged)-frameLength:]
	for k := range enter {
		e.requireInverse(enter[k], leave[frameLength-1-k])
	}
	for k, i := range r.Members {
		old, now := c.Ops[i], inner[k]
		Require(isRotation(old.Kind) && isRotation(now.Kind), "something other than a rotation was gathered")
		e.pull(RotationRef{Op: i, Parity: 1}, r.Anchor-1)
		axis, negative := e.axisInFrame(leave, [2]int32{now.Q[0], now.Q[0]})
		Require(axis == axisOf(now.Kind, 0), "a gathered rotation is about another axis")
		before, after := e.startOneWire()
		appendAboutZ(before, c, old, negative)
		appendAboutZ(after, c, now, false)
		e.requireEqual(before, after)
		// It now stands before the anchor, so the later members need not pass it.
		e.remove(i)
	}
	e.insert(r.Anchor, staged)
	return staged
}
