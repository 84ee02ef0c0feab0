package approximate

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// Unfold expands the gates that hold inexact angles into one-qubit rotations, so that
// those can merge before a plan is made. It is exact.
func Unfold(s *rewrite.Session) { unfold(s, false) }

// unfold is Unfold, and with T also expands the gates that hold T gates.
func unfold(s *rewrite.Session, withT bool) {
	s.Start(name, 0, 0)
	c := s.Circuit
	for i := range int32(len(c.Ops)) {
		if isConditional(c, &c.Ops[i]) {
			continue
		}
		if body := writableUnfolding(s, i, withT); body != nil {
			s.Propose(&rewrite.Proposal{Members: []int32{i}, Anchor: i, Gates: body.Ops, From: body, Check: rewrite.ByBody, Engine: "expansion"})
		}
	}
	s.Commit()
}

func isConditional(c *ir.Circuit, op *ir.Op) bool { return op.Kind == ir.Fence && c.Gate(op).If != nil }

// Count returns how many rotations a plan would replace.
func Count(c *ir.Circuit) int { return count(c, false) }

func count(c *ir.Circuit, withT bool) (rotations int) {
	eachRotation(c, withT, func(int32, *ir.Circuit, int) { rotations++ })
	return rotations
}

// isReplaced reports whether op is a rotation of one wire by a number, or a T gate that counts as one.
func isReplaced(c *ir.Circuit, op *ir.Op, withT bool) bool {
	return isLoneRotation(c, op) || withT && op.IsT()
}

// eachRotation visits those rotations. Each is holder.Ops[inner], where the holder is c, or
// the unfolding of operation i if that is a conditional gate.
func eachRotation(c *ir.Circuit, withT bool, visit func(i int32, holder *ir.Circuit, inner int)) {
	for i := range int32(len(c.Ops)) {
		op := &c.Ops[i]
		if isReplaced(c, op, withT) {
			visit(i, c, int(i))
		}
		if !isConditional(c, op) {
			continue
		}
		if body := unfolding(c, op, withT); body != nil {
			eachRotation(body, withT, func(_ int32, _ *ir.Circuit, inner int) { visit(i, body, inner) })
		}
	}
}

// writableUnfolding is unfolding for operation i, if the file has names for its gates.
func writableUnfolding(s *rewrite.Session, i int32, withT bool) *ir.Circuit {
	body := unfolding(s.Circuit, &s.Circuit.Ops[i], withT)
	if body == nil || !s.InScope(rewrite.PaletteOf(body.Ops).Kinds) {
		return nil
	}
	return body
}

// unfolding returns a gate with an inexact angle as Clifford+T gates and one-qubit
// rotations on the wires of c, or nil if it has none or cannot be expanded.
func unfolding(c *ir.Circuit, op *ir.Op, withT bool) *ir.Circuit {
	holdsRotations := op.Kind == ir.CPhase || op.Kind.HasGate() && c.Gate(op).Counts.Rotations > 0
	holdsT := withT && op.Kind.HasGate() && c.Gate(op).Counts.T > 0
	if !holdsRotations && !holdsT {
		return nil
	}
	out := &ir.Circuit{Width: c.Width}
	if !rewrite.Inline(out, c, op, c.Qubits(op)) || out.Phase.IsSymbolic() {
		return nil
	}
	splitControlledPhases(out)
	if !slices.ContainsFunc(out.Ops, func(op ir.Op) bool { return isReplaced(out, &op, withT) }) {
		return nil
	}
	return out
}

// splitControlledPhases writes each with a numeric angle θ by 2·ab = a + b − (a⊕b).
func splitControlledPhases(c *ir.Circuit) {
	ops := c.Ops
	c.Ops = nil
	for _, op := range ops {
		if op.Kind != ir.CPhase || !rewrite.IsNumericRotation(c, &op) {
			c.Ops = append(c.Ops, op)
			continue
		}
		a, b := op.Q[0], op.Q[1]
		half := c.Angle(&op).Times(1, 2)
		c.AddPhase(a, half)
		c.AddPhase(b, half)
		c.Ops = append(c.Ops, ir.Gate2(ir.CX, a, b))
		c.AddPhase(b, half.Neg())
		c.Ops = append(c.Ops, ir.Gate2(ir.CX, a, b))
	}
}
