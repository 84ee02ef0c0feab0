package parser

import (
	"math/big"
	"slices"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// modify applies one modifier to h. Where the result has no exact form in the
// IR's gates, h loses its body and stays as written.
func (l *lowerer) modify(h *head, m *node, operands int) {
	arg := ir.Radians(big.NewRat(1, 1))
	known := true
	if len(m.kids) > 0 {
		arg, known = l.angle(m.kids[0])
	}
	r, rational := arg.Rational()
	n, whole := exactly(arg).int()
	kind := l.kind(m.first)
	if kind == grammar.QasmLexerCTRL || kind == grammar.QasmLexerNEGCTRL {
		if !known {
			*h = head{Gate: opaque("", 0), width: -1, sealed: true}
			return
		}
		if !whole || n < 1 || n > operands {
			l.fail(m.first, "the number of controls must be between 1 and the number of operands")
		}
		for range n {
			h.control(kind == grammar.QasmLexerNEGCTRL)
		}
		return
	}
	if kind == grammar.QasmLexerINV {
		n = -1
	}
	switch {
	case h.Body == nil || !known || !rational:
	case h.width == 0 && whole:
		h.Body = &ir.Circuit{Phase: h.Body.Phase.Scale(big.NewRat(int64(n), 1))}
		return
	case h.Definition == "" && h.phasePower(r, n, whole):
		return
	case whole && max(n, -n) <= maxCallSize/(len(h.Body.Ops)+1) && l.afford(max(n, -n)*len(h.Body.Ops)) && h.repeat(n):
		return
	}
	h.Body, h.sealed = nil, true
	if kind == grammar.QasmLexerPOW {
		h.Counts = ir.Counts{Gates: 1, TwoQubit: min(1, h.Counts.TwoQubit), Rotations: 1}
	}
}

// phaseOf returns the angle of a body that is one plain or controlled phase gate.
func phaseOf(c *ir.Circuit) (angle ir.Angle, ok bool) {
	if len(c.Ops) != 1 || c.Ops[0].Kind.Arity() != c.Width {
		return angle, false
	}
	switch op := &c.Ops[0]; op.Kind {
	case ir.ZPow:
		return ir.Pi(int64(op.Arg()), 4), true
	case ir.CS:
		return ir.Pi(int64(op.Arg()), 2), true
	case ir.CZ:
		return ir.Pi(1, 1), true
	case ir.Phase, ir.CPhase:
		return c.Angle(op), true
	}
	return angle, false
}

// phasePower raises a phase gate to the power r, which is n if whole. A
// fractional power is taken only where the branch is beyond doubt.
func (h *head) phasePower(r *big.Rat, n int, whole bool) bool {
	angle, ok := phaseOf(h.Body)
	if !ok {
		return false
	}
	if whole {
		r = big.NewRat(int64(n), 1)
	} else if _, _, exact := angle.OverPi(); !exact || !h.Body.Phase.IsZero() {
		return false
	}
	c := &ir.Circuit{Width: h.width, Phase: h.Body.Phase.Scale(r)}
	if angle = angle.Wrap().Scale(r); h.width == 1 {
		c.AddPhase(0, angle)
	} else {
		c.AddControlledPhase(0, 1, angle)
	}
	h.setStandard(c)
	return true
}

// repeat raises h to a whole power.
func (h *head) repeat(n int) bool {
	once := h.Body
	if n < 0 {
		once = &ir.Circuit{Width: h.width, Phase: h.Body.Phase.Neg()}
		for _, op := range slices.Backward(h.Body.Ops) {
			switch {
			case op.Kind == ir.Fence:
				return false
			case op.Kind.HasAngle():
				op = once.Rotation(op.Kind, op.Q[0], op.Q[1], h.Body.Angle(&op).Neg())
			default:
				op = op.Inverse()
			}
			once.Ops = append(once.Ops, op)
		}
	}
	c, wires := &ir.Circuit{Width: h.width}, ir.Consecutive(0, h.width)
	for range max(n, -n) {
		c.Append(once, wires)
	}
	gates := h.Counts.Gates
	h.Body, h.Counts = c, ir.Counts{}.Plus(h.Counts, int64(max(n, -n)))
	if h.Definition == "" {
		h.Counts.Gates = gates
	}
	return true
}

// control adds a control wire in front of the others.
func (h *head) control(negative bool) {
	if h.width < 0 {
		h.Counts = ir.Counts{Gates: 1, Rotations: 1}
		return
	}
	basis := append([]ir.Basis{ir.BasisZ}, h.Basis...)
	basis = append(basis, make([]ir.Basis, h.width+1-len(basis))...)
	h.width++
	b := body{&ir.Circuit{Width: h.width}}
	if negative {
		b.add(ir.Gate1(ir.X, 0))
	}
	if h.Body == nil || !b.controlled(h.Body) {
		h.Body, h.sealed, h.Basis, h.Counts = nil, true, basis, opaque("", h.width).Counts
		h.Counts.Rotations = 1
		return
	}
	if negative {
		b.add(ir.Gate1(ir.X, 0))
	}
	h.setStandard(b.Circuit)
	h.Basis = basis
}

// controlled adds c, moved up one wire, under the control of wire 0.
func (b body) controlled(c *ir.Circuit) bool {
	if phases, flip, ok := monomial(c); ok {
		b.AddPhase(0, phases[0])
		if c.Width == 1 {
			b.AddControlledPhase(0, 1, phases[1].Sub(phases[0]))
		}
		if flip {
			b.add(cx(0, 1))
		}
		return true
	}
	// Of a gate between a circuit and its inverse, only the gate needs the control.
	ops, wires := c.Ops, ir.Consecutive(1, c.Width)
	if len(ops)%2 == 0 {
		return false
	}
	middle := len(ops) / 2
	var into []ir.Op
	for i, op := range ops[:middle] {
		if op.Kind > ir.CS || op.Inverse() != ops[len(ops)-1-i] {
			return false
		}
		into = append(into, op.On(wires))
	}
	b.AddPhase(0, c.Phase)
	b.add(into...)
	op := ops[middle].On(wires)
	switch q := op.Q; op.Kind {
	case ir.X:
		b.add(cx(0, q[0]))
	case ir.Y:
		b.add(controlledY(0, q[0])...)
	case ir.H:
		b.add(controlledH(0, q[0])...)
	case ir.ZPow:
		b.AddControlledPhase(0, q[0], ir.Pi(int64(op.Arg()), 4))
	case ir.CX:
		b.add(ir.Toffoli(0, q[0], q[1]))
	case ir.CZ:
		b.add(h(q[1]), ir.Toffoli(0, q[0], q[1]), h(q[1]))
	case ir.RX, ir.RY, ir.RZ:
		b.controlledRotation(op.Kind, 0, q[0], c.Angle(&op))
	default:
		return false
	}
	b.Ops = ir.AppendInverse(b.Ops, into)
	return true
}

// monomial describes a circuit of X and phase gates on at most one wire: it
// gives the input |b⟩ the phase phases[b], and then flips it or not.
func monomial(c *ir.Circuit) (phases [2]ir.Angle, flip, ok bool) {
	phases = [2]ir.Angle{c.Phase, c.Phase}
	one := 1 // the input that is now |1⟩
	for i := range c.Ops {
		switch op := &c.Ops[i]; op.Kind {
		case ir.X:
			one = 1 - one
		case ir.ZPow:
			phases[one] = phases[one].Add(ir.Pi(int64(op.Arg()), 4))
		case ir.Phase:
			phases[one] = phases[one].Add(c.Angle(op))
		default:
			return phases, false, false
		}
	}
	return phases, one == 0, c.Width <= 1
}
