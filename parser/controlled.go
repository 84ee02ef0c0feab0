package parser

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// control adds a control wire in front of the others. A negative one is active on |0⟩.
func (g *resolvedGate) control(negative bool) {
	if g.width == anyNumber {
		g.Counts = ir.Counts{Gates: 1, Rotations: 1}
		return
	}
	form := g.formUnder(negative)
	defer func() { g.form = form }() // it outlives the body
	inner := g.Basis
	if inner == nil {
		inner = make([]ir.Basis, g.width)
	}
	g.Basis = slices.Concat(diagonal, inner)
	g.Controls++
	g.width++

	b := body{&ir.Circuit{Width: g.width}}
	var flip []ir.Op
	if negative {
		flip = []ir.Op{ir.Gate1(ir.X, 0)}
	}
	b.add(flip...)
	if g.Body == nil || !b.controlled(g.Body) {
		g.forgetBody()
		// These counts stand only if the gate under the controls is not known.
		g.Counts = opaque("", g.width).Counts.Plus(ir.JoinedControls(g.Controls-1), 1)
		g.Counts.Rotations = 1
		return
	}
	b.add(flip...)
	g.setBody(b.Circuit)
}

// controlled adds c, moved up one wire, under the control of wire 0. It fails if
// the IR has no gates for that.
func (b body) controlled(c *ir.Circuit) bool {
	if m, ok := asMonomial(c); ok {
		b.controlledMonomial(m, c.Width)
		return true
	}
	// Of a gate between a circuit and its inverse, only the gate needs the control.
	middle, ok := conjugatedGate(c.Ops)
	if !ok {
		return false
	}
	wires := ir.Consecutive(1, c.Width)
	var into []ir.Op
	for _, op := range c.Ops[:middle] {
		into = append(into, op.On(wires))
	}
	b.AddPhase(0, c.Phase)
	b.add(into...)
	if !b.controlledGate(c, c.Ops[middle].On(wires)) {
		return false
	}
	b.Ops = ir.AppendInverse(b.Ops, into)
	return true
}

// conjugatedGate returns the index of the gate in the middle of ops, if those after
// it are the inverse of those before, and exact.
func conjugatedGate(ops []ir.Op) (middle int, ok bool) {
	if len(ops)%2 == 0 {
		return 0, false
	}
	middle = len(ops) / 2
	for i, op := range ops[:middle] {
		if !op.Kind.IsExact() || op.Inverse() != ops[len(ops)-1-i] {
			return 0, false
		}
	}
	return middle, true
}

// controlledGate adds op, whose angle is in c, under the control of wire 0.
func (b body) controlledGate(c *ir.Circuit, op ir.Op) bool {
	q := op.Q
	switch op.Kind {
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
	return true
}

// A monomial is a circuit of X and phase gates on at most one wire: it gives the
// input |b⟩ the phase phases[b], and then flips it or not.
type monomial struct {
	phases [2]ir.Angle
	flips  bool
}

func asMonomial(c *ir.Circuit) (m monomial, ok bool) {
	if c.Width > 1 {
		return m, false
	}
	m.phases = [2]ir.Angle{c.Phase, c.Phase}
	one := 1 // the input that is now |1⟩
	for i := range c.Ops {
		switch op := &c.Ops[i]; op.Kind {
		case ir.X:
			one = 1 - one
		case ir.ZPow:
			m.phases[one] = m.phases[one].Add(ir.Pi(int64(op.Arg()), 4))
		case ir.Phase:
			m.phases[one] = m.phases[one].Add(c.Angle(op))
		default:
			return m, false
		}
	}
	m.flips = one == 0
	return m, true
}

func (b body) controlledMonomial(m monomial, width int) {
	b.AddPhase(0, m.phases[0])
	if width == 1 {
		b.AddControlledPhase(0, 1, m.phases[1].Sub(m.phases[0]))
	}
	if m.flips {
		b.add(cx(0, 1))
	}
}
