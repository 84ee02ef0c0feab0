package check

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// Rotations about one axis are compared as rotations about Z on a single wire,
// where one about the opposite axis stands between two X gates.

// startOneWire empties the reader's circuits for such a comparison.
func (e *Editor) startOneWire() (before, after *ir.Circuit) {
	e.reader.reset()
	before, after = &e.reader.before, &e.reader.after
	before.Width = 1
	after.Width = 1
	return before, after
}

// appendAboutZ appends a one-qubit rotation of c, turned onto Z or minus Z.
func appendAboutZ(out, c *ir.Circuit, op ir.Op, opposed bool) {
	if op.Kind == ir.RX || op.Kind == ir.RY {
		op.Kind = ir.RZ
	}
	if opposed {
		out.Ops = append(out.Ops, ir.Gate1(ir.X, 0))
	}
	appendGate(out, c, &op, []int32{0})
	if opposed {
		out.Ops = append(out.Ops, ir.Gate1(ir.X, 0))
	}
}

// MoveTurns takes k eighth turns from one rotation to another, in ZPow, CS or CCX
// gates. opposed says that the caller found their axes to have opposite signs.
func (e *Editor) MoveTurns(from, to RotationRef, k int, opposed bool) {
	for _, ref := range [2]RotationRef{from, to} {
		kind := e.work.Ops[ref.Op].Kind
		hasPolynomial := kind == ir.ZPow || kind == ir.CS || kind == ir.CCX
		Require(hasPolynomial && ref.Parity > 0 && ref.Parity < 1<<kind.Arity(), "a rotation has no such slot")
	}
	Require(e.opposed(from, to) == opposed, "a rotation was merged with the wrong sign")
	arriving := k
	if opposed {
		arriving = -k
	}
	taken := -e.addTurns(from, -k)
	given := e.addTurns(to, arriving)
	before, after := e.startOneWire()
	appendAboutZ(before, nil, ir.Turn(0, taken), opposed)
	appendAboutZ(after, nil, ir.Turn(0, given), false)
	e.requireEqual(before, after)
}

// addTurns adds k eighth turns to a rotation, and returns the change as it reads back.
func (e *Editor) addTurns(ref RotationRef, k int) int {
	op := &e.work.Ops[ref.Op]
	old := e.Polynomials.Poly(ref.Op)
	poly := old.plus(ref.Parity, k)
	switch {
	case op.Kind != ir.ZPow:
		e.Polynomials.set(ref.Op, poly)
		e.changed = true
	case poly == 0:
		e.remove(ref.Op)
	default:
		e.overwrite(ref.Op, ir.Turn(op.Q[0], poly.At(ref.Parity)))
	}
	now := e.Polynomials.Poly(ref.Op)
	ownBits := Poly(7) << (4 * ref.Parity)
	Require((old^now)&^ownBits == 0, "a move changed another rotation of its gate")
	return now.At(ref.Parity) - old.At(ref.Parity)
}

// ReverseToffoli turns all rotations of an unchanged CCX gate the other way.
func (e *Editor) ReverseToffoli(i int32) {
	Require(e.work.Ops[i].Kind == ir.CCX && e.Polynomials.Poly(i) == ccz, "only a whole CCZ is its own inverse")
	e.Polynomials.set(i, cczReversed)
	e.changed = true
}

// MergeAngles makes a rewrite of two one-qubit rotations by any angles, the later
// being the anchor, into no gate or one about the axis of the anchor.
func (e *Editor) MergeAngles(r Rewrite) {
	Require(len(r.Members) == 2 && r.Anchor == r.Members[1], "a merge is not of one rotation into a later one")
	c := e.work
	staged := e.stage(&r)
	early, late := c.Ops[r.Members[0]], c.Ops[r.Anchor]
	Require(isRotation(early.Kind) && isRotation(late.Kind), "something other than a rotation was merged")
	opposed := e.opposed(RotationRef{Op: r.Members[0], Parity: 1}, RotationRef{Op: r.Anchor, Parity: 1})
	before, after := e.startOneWire()
	appendAboutZ(before, c, early, opposed)
	appendAboutZ(before, c, late, false)
	for _, op := range staged {
		sameAxis := isRotation(op.Kind) && op.Q[0] == late.Q[0] && axisOf(op.Kind, 0) == axisOf(late.Kind, 0)
		Require(sameAxis, "rotations were merged into one about another axis")
		appendAboutZ(after, c, op, false)
	}
	e.requireEqual(before, after)
	e.leaveAtMostOne(&r, staged)
}

// isRotation reports whether a kind is a rotation on one wire.
func isRotation(kind ir.Kind) bool {
	return kind == ir.ZPow || kind.HasAngle() && kind.Arity() == 1
}

// ReplaceInFrame makes a rewrite of ZPow gates, the first being the anchor, whose
// axes a Clifford brings onto a pair of wires. The new gates are that Clifford, in
// frameLength gates, then a circuit on the pair, then the Clifford's inverse. It
// returns them as they will stand.
func (e *Editor) ReplaceInFrame(r Rewrite, frameLength int, pair [2]int32) []ir.Op {
	Require(r.Anchor == r.Members[0] && pair[0] != pair[1], "a frame is not at its first rotation, on two wires")
	staged := e.stage(&r)
	enter := staged[:frameLength]
	inner := staged[frameLength : len(staged)-frameLength]
	leave := staged[len(staged)-frameLength:]
	for k := range enter {
		e.requireInverse(enter[k], leave[frameLength-1-k])
	}
	e.reader.reset()
	e.reader.number(pair[:])
	e.reader.readNew(e.work, inner)
	before, after := &e.reader.before, &e.reader.after
	Require(after.Width == len(pair), "a block does not fit on two wires")
	for _, i := range r.Members {
		op := e.work.Ops[i]
		Require(op.Kind == ir.ZPow, "a frame holds something other than a rotation")
		e.pull(RotationRef{Op: i, Parity: 1}, r.Anchor-1)
		code, negative := e.axisInFrame(leave, pair)
		before.Ops = append(before.Ops, pauliRotation(code, negative, op.Arg())...)
		// It now stands before the anchor, so the later members need not pass it.
		e.remove(i)
	}
	e.requireEqual(before, after)
	e.insert(r.Anchor, staged)
	return staged
}

// requireInverse checks that two Clifford gates undo each other, up to a phase
// that goes in the ledger.
func (e *Editor) requireInverse(a, b ir.Op) {
	Require(isClifford(&a) && isClifford(&b), "a change of frame is not a Clifford")
	e.reader.reset()
	e.reader.readOld(e.work, &a)
	e.reader.readOld(e.work, &b)
	e.requireEqual(&e.reader.after, &e.reader.before)
}

// axisInFrame pulls the puller's axis back through the gates that leave a frame,
// after which it must lie on the pair. It returns its code there.
func (e *Editor) axisInFrame(leave []ir.Op, pair [2]int32) (code uint8, negative bool) {
	p := &e.puller
	for _, op := range slices.Backward(leave) {
		p.negative = p.negative != e.commutation.images.conjugate(&op, p.paulis)
		p.support = append(p.support, op.Q[:op.Kind.Arity()]...)
	}
	for k, q := range pair {
		code |= p.paulis[q] << (2 * k)
		p.paulis[q] = pauliI
	}
	p.requireIdentity("a block does not fit on two wires")
	return code, p.negative
}
