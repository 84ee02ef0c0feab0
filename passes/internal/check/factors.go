package check

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A Factor is a gate without controls, or a phase on the states in which some wires are
// all 1. Every controlled gate is a short product of factors, however many controls it has.
type Factor struct {
	// Gate has the kind None for a phase. Its angle, if it has one, is Angle.
	Gate  ir.Op
	Wires []int32 // of a phase; there are none for a global one
	Angle ir.Angle
}

// IsPhase reports whether the factor is a phase on Wires.
func (f *Factor) IsPhase() bool { return f.Gate.Kind == ir.None }

// Factors returns a gate on some operands as factors, in order of time. The gate, and each
// within it, must have a Body or a Polarity. Any condition is left to the caller.
func Factors(g *ir.Gate, operands []int32) []Factor {
	var f factoriser
	f.addGate(nil, g, operands)
	return f.factors
}

type factoriser struct{ factors []Factor }

// addGate adds g under further, positive controls.
func (f *factoriser) addGate(controls []int32, g *ir.Gate, operands []int32) {
	Require(!g.Pinned, "a gate was expanded that must stay as written")
	if g.Body != nil && (len(controls) == 0 || g.Polarity == nil) {
		f.addCircuit(controls, g.Body, operands)
		return
	}
	Require(g.Polarity != nil, "a gate was expanded that is not known")
	var flips []ir.Op
	for k, isPositive := range g.Polarity {
		if !isPositive {
			flips = append(flips, ir.Gate1(ir.X, operands[k]))
		}
	}
	own := len(g.Polarity)
	f.between(flips, func() { f.addCircuit(slices.Concat(controls, operands[:own]), g.Generic, operands[own:]) })
}

// addCircuit leaves the controls off the gates at the start that those at the end undo.
func (f *factoriser) addCircuit(controls []int32, c *ir.Circuit, wires []int32) {
	first, last := 0, len(c.Ops)-1
	for first < last && undoes(&c.Ops[first], &c.Ops[last]) {
		first++
		last--
	}
	for k := range c.Ops {
		op := &c.Ops[k]
		if k < first || k > last {
			f.addOp(nil, c, op, operandsIn(c, op, wires))
		} else {
			f.addOp(controls, c, op, operandsIn(c, op, wires))
		}
	}
	f.addPhase(controls, c.Phase)
}

// undoes reports whether two exact gates are each other's inverse, with operands in one order.
func undoes(a, b *ir.Op) bool {
	switch a.Kind {
	case ir.H, ir.X, ir.Y, ir.CX, ir.CZ, ir.CCX:
		return a.Kind == b.Kind && a.Q == b.Q
	case ir.ZPow:
		return b.Kind == ir.ZPow && a.Q[0] == b.Q[0] && a.Arg()+b.Arg() == 8
	case ir.CS:
		return b.Kind == ir.CS && a.Q[0] == b.Q[0] && a.Q[1] == b.Q[1] && a.Arg()+b.Arg() == 4
	}
	return false
}

func (f *factoriser) addOp(controls []int32, c *ir.Circuit, op *ir.Op, operands []int32) {
	if op.Kind.HasGate() {
		f.addGate(controls, c.Gate(op), operands)
		return
	}
	angle := turnOf(c, op)
	if len(controls) == 0 {
		gate := ir.Op{Kind: op.Kind, Q: op.Q}
		copy(gate.Q[:], operands)
		f.factors = append(f.factors, Factor{Gate: gate, Angle: angle})
		return
	}
	f.between(diagonaliser(op.Kind, operands[len(operands)-1]), func() {
		f.addPhase(slices.Concat(controls, operands), angle)
		if op.Kind == ir.RX || op.Kind == ir.RY || op.Kind == ir.RZ {
			f.addPhase(controls, angle.Times(-1, 2))
		}
	})
}

// turnOf returns the angle between the eigenvalues of a gate.
func turnOf(c *ir.Circuit, op *ir.Op) ir.Angle {
	switch {
	case op.Kind.HasAngle():
		return c.Angle(op)
	case op.Kind == ir.ZPow:
		return ir.Pi(int64(op.Arg()), 4)
	case op.Kind == ir.CS:
		return ir.Pi(int64(op.Arg()), 2)
	}
	return ir.Pi(1, 1)
}

// diagonaliser returns the gates on the last wire of a gate after which it is diagonal.
func diagonaliser(k ir.Kind, q int32) []ir.Op {
	h := ir.Gate1(ir.H, q)
	switch k {
	case ir.X, ir.CX, ir.CCX, ir.RX:
		return []ir.Op{h}
	case ir.Y, ir.RY:
		return []ir.Op{ir.Turn(q, -2), h}
	case ir.H:
		return []ir.Op{ir.Turn(q, 2), h, ir.Turn(q, 1), h}
	}
	return nil
}

// between adds one-qubit gates, then what inner adds, and then their inverse.
func (f *factoriser) between(gates []ir.Op, inner func()) {
	for _, op := range gates {
		f.factors = append(f.factors, Factor{Gate: op})
	}
	inner()
	for _, op := range slices.Backward(gates) {
		if op.Kind == ir.ZPow {
			op = ir.Turn(op.Q[0], -op.Arg())
		}
		f.factors = append(f.factors, Factor{Gate: op})
	}
}

func (f *factoriser) addPhase(wires []int32, angle ir.Angle) {
	if !angle.Wrap().IsZero() {
		f.factors = append(f.factors, Factor{Wires: wires, Angle: angle})
	}
}
