package controls

import (
	"cmp"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A control is a wire, and the value on which it is active.
type control struct {
	wire  int32
	value bool
}

// A gate does something to its targets where all its controls are active.
type gate struct {
	controls []control // in order of wire
	// axis says what it does:
	//
	//	Phase       a phase of angle. It has no target: every wire is a control.
	//	RX, RY, RZ  a rotation by angle
	//	None        circuit
	axis    ir.Kind
	angle   ir.Angle
	circuit *ir.Circuit
	targets []int32
	bases   []ir.Basis // what it commutes with on each target
	// source is the statement that it came from, if that has a Gate, and order the wires there.
	source *ir.Gate
	order  []int32
	// mayGetModifiers is unset for a plain named gate such as cry. Not every reader knows
	// modifiers, so two such gates are never joined into a statement that has one.
	mayGetModifiers bool
}

var (
	plainX = &ir.Circuit{Width: 1, Ops: []ir.Op{ir.Gate1(ir.X, 0)}}
	// swapGates is the body of swap, which is the same gate with its wires exchanged.
	swapGates = []ir.Op{ir.Gate2(ir.CX, 0, 1), ir.Gate2(ir.CX, 1, 0), ir.Gate2(ir.CX, 0, 1)}
)

// readGate returns an operation of c as a controlled gate, or nil.
func readGate(c *ir.Circuit, op *ir.Op) *gate {
	wires := slices.Clone(c.Qubits(op))
	g := &gate{order: wires}
	polarity := slices.Repeat([]bool{true}, len(wires))
	switch op.Kind {
	case ir.X, ir.CX, ir.CCX:
		g.setTarget(plainX, wires[len(wires)-1:])
	case ir.ZPow, ir.CZ, ir.CS, ir.Phase, ir.CPhase:
		g.axis = ir.Phase
		g.angle = c.AnyAngle(op)
	case ir.Call, ir.Fence:
		g.source = c.Gate(op)
		if !g.source.IsControlled() || g.source.If != nil || len(g.source.Generic.Gates) > 0 {
			return nil
		}
		g.mayGetModifiers = g.source.Target != "" || g.source.Body == nil
		copy(polarity, g.source.Polarity)
		g.setTarget(g.source.Generic, wires[g.source.Controls:])
	default:
		return nil
	}
	for k, wire := range wires[:len(wires)-len(g.targets)] {
		g.controls = append(g.controls, control{wire: wire, value: polarity[k]})
	}
	slices.SortFunc(g.controls, func(a, b control) int { return cmp.Compare(a.wire, b.wire) })
	return g
}

// setTarget makes the gate do c on some wires, as a phase or a rotation if it is one.
func (g *gate) setTarget(c *ir.Circuit, wires []int32) {
	hasPhase := !c.Phase.Wrap().IsZero()
	isPhaseGate := c.Width == 1 && len(c.Ops) == 1 && ir.KindsOf(ir.ZPow, ir.Phase).Has(c.Ops[0].Kind)
	switch {
	case c.Width == 0:
		g.axis, g.angle = ir.Phase, c.Phase
		return
	case isPhaseGate && !hasPhase:
		g.axis, g.angle = ir.Phase, c.AnyAngle(&c.Ops[0])
		return
	case isPhaseGate && isWholeTurn(c.AnyAngle(&c.Ops[0]).Add(c.Phase.Times(2, 1))): // rz by an exact angle
		g.axis, g.angle = ir.RZ, c.Phase.Times(-2, 1)
	case c.Width == 1 && len(c.Ops) == 1 && c.Ops[0].Kind.HasAngle() && !hasPhase:
		g.axis, g.angle = c.Ops[0].Kind, c.Angle(&c.Ops[0])
	}
	g.circuit = c
	g.bases = c.Bases()
	if len(c.Ops) == 0 { // as the checker does, take a mere phase for a diagonal gate
		g.bases = slices.Repeat([]ir.Basis{ir.BasisZ}, c.Width)
	}
	g.targets = wires
	if slices.Equal(c.Ops, swapGates) {
		g.targets = slices.Sorted(slices.Values(wires))
	}
}

func isWholeTurn(angle ir.Angle) bool { return angle.Wrap().IsZero() }

// isNoTurn reports whether an angle about an axis is the identity.
func isNoTurn(axis ir.Kind, angle ir.Angle) bool {
	if axis == ir.Phase {
		return isWholeTurn(angle)
	}
	return isWholeTurn(angle.Times(1, 2))
}

func (g *gate) doesNothing() bool {
	if g.axis != ir.None {
		return isNoTurn(g.axis, g.angle)
	}
	return 2*g.circuit.Conjugation() == len(g.circuit.Ops) && isWholeTurn(g.circuit.Phase)
}

// probes returns wires of which every partner has one.
func (g *gate) probes() []int32 {
	if len(g.targets) > 0 {
		return g.targets[:1]
	}
	return g.order[max(0, len(g.order)-2):]
}

// mayJoin reports whether other is of the same sort, on all wires of g but at most one control.
// It also rules out most gates that differ in two controls, which spares finding their way.
func (g *gate) mayJoin(other *gate, hasFlips []bool) bool {
	lacking := len(g.controls) - len(other.controls)
	if g.axis != other.axis || lacking < 0 || lacking > 1 || !slices.Equal(g.targets, other.targets) {
		return false
	}
	differing, rest := 0, other.controls
	for _, c := range g.controls {
		if len(rest) == 0 || rest[0].wire != c.wire {
			differing++
		} else {
			if rest[0].value != c.value && !hasFlips[c.wire] {
				differing++
			}
			rest = rest[1:]
		}
		if differing > 1 {
			return false
		}
	}
	return len(rest) == 0
}

// indexOf returns the place of a wire among the controls, or −1.
func (g *gate) indexOf(wire int32) int {
	k, found := slices.BinarySearchFunc(g.controls, wire, func(c control, wire int32) int { return cmp.Compare(c.wire, wire) })
	if !found {
		return -1
	}
	return k
}

// product returns two gates as one, or nil. narrow is one that wide may join.
func product(wide, narrow *gate) *gate {
	var differing []int // among the controls of wide
	for k, c := range wide.controls {
		if at := narrow.indexOf(c.wire); at < 0 || narrow.controls[at] != c {
			differing = append(differing, k)
		}
	}
	joined := *wide
	joined.mayGetModifiers = wide.mayGetModifiers || narrow.mayGetModifiers
	switch {
	case len(differing) > 1:
		return nil
	case len(differing) == 0 && wide.axis != ir.None:
		joined.angle = wide.angle.Add(narrow.angle)
		joined.source = nil
	case len(differing) == 0 && wide.undoes(narrow):
		return &gate{axis: ir.Phase}
	case len(differing) == 0:
		return nil
	case len(wide.controls) == len(narrow.controls) && wide.doesSameAs(narrow): // on either value of one control
		joined.controls = slices.Delete(slices.Clone(wide.controls), differing[0], differing[0]+1)
	case len(wide.controls) > len(narrow.controls) && wide.undoes(narrow): // which leaves narrow on the other value
		if !wide.doesSameAs(narrow) {
			joined.angle, joined.circuit = narrow.angle, narrow.circuit
			joined.source = nil // the text of narrow may name what is not yet declared here
		}
		joined.controls = slices.Clone(wide.controls)
		joined.controls[differing[0]].value = !wide.controls[differing[0]].value
	default:
		return nil
	}
	return &joined
}

// doesSameAs reports whether two gates with one axis do the same to their targets.
func (g *gate) doesSameAs(other *gate) bool {
	if g.axis != ir.None {
		return isNoTurn(g.axis, g.angle.Sub(other.angle))
	}
	a, b := g.circuit, other.circuit
	return isWholeTurn(a.Phase.Sub(b.Phase)) && slices.EqualFunc(a.Ops, b.Ops, func(x, y ir.Op) bool {
		if x.Kind.HasAngle() {
			return onSameWires(x, y) && a.Angle(&x).Sub(b.Angle(&y)).IsZero()
		}
		return x == y
	})
}

// undoes reports whether two gates with one axis do opposite things to their targets.
func (g *gate) undoes(other *gate) bool {
	if g.axis != ir.None {
		return isNoTurn(g.axis, g.angle.Add(other.angle))
	}
	a, b := g.circuit, other.circuit
	if len(a.Ops) != len(b.Ops) || !isWholeTurn(a.Phase.Add(b.Phase)) {
		return false
	}
	for k, x := range a.Ops {
		y := b.Ops[len(b.Ops)-1-k]
		isInverse := x.Inverse() == y
		if x.Kind.HasAngle() {
			isInverse = onSameWires(x, y) && a.Angle(&x).Add(b.Angle(&y)).IsZero()
		}
		if !isInverse {
			return false
		}
	}
	return true
}

// onSameWires reports whether two plain gates are of one kind, with the same operands.
func onSameWires(x, y ir.Op) bool {
	n := x.Kind.Arity()
	return x.Kind == y.Kind && slices.Equal(x.Q[:n], y.Q[:n])
}
