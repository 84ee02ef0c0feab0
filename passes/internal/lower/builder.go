package lower

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// A cube is a phase on the states in which some wires are all 1.
type cube struct {
	wires []int32
	angle ir.Angle
}

// A builder lowers one gate. It changes the basis of each target so that what is controlled
// is diagonal, and so a product of cubes, which cubes.go then writes.
type builder struct {
	out *ir.Circuit
	// runs holds, for each run of cubes, the lengths of the pieces that it became.
	runs [][]int

	available []int32
	room      int // for gates, and for the steps that find them
	waiting   []cube

	isNeeded bool // some gate had no body
	isExact  bool // no cube took a rotation
	failed   bool
}

// finish reports whether the result is complete, and worth having.
func (b *builder) finish() bool {
	b.flush()
	return b.isNeeded && !b.failed
}

// spend takes room, and reports whether work may go on.
func (b *builder) spend(gates int) bool {
	b.room -= gates
	b.failed = b.failed || b.room < 0
	return !b.failed
}

// gate adds g under further controls, and reports false if it cannot be expanded.
func (b *builder) gate(controls []int32, g *ir.Gate, operands []int32) bool {
	switch {
	case g.Pinned || g.Body == nil && g.Polarity == nil:
		return false
	case g.Polarity == nil || g.Body != nil && len(controls) == 0:
		return b.circuit(controls, g.Body, operands)
	}
	b.isNeeded = true
	var flips []ir.Op
	for k, q := range operands[:g.Controls] {
		if !g.Polarity[k] {
			flips = append(flips, ir.Gate1(ir.X, q))
		}
	}
	b.plain(flips)
	ok := b.circuit(slices.Concat(controls, operands[:g.Controls]), g.Generic, operands[g.Controls:])
	b.plain(ir.AppendInverse(nil, flips))
	return ok
}

// circuit adds c, whose wire q is wires[q], under controls.
func (b *builder) circuit(controls []int32, c *ir.Circuit, wires []int32) bool {
	outer := c.Conjugation()
	for k := range c.Ops {
		op := &c.Ops[k]
		var operands, own []int32
		for _, q := range c.Qubits(op) {
			operands = append(operands, wires[q])
		}
		if k >= outer && k < len(c.Ops)-outer {
			own = controls
		}
		switch {
		case !b.spend(1):
			return false
		case op.Kind.HasGate():
			if !b.gate(own, c.Gate(op), operands) {
				return false
			}
		case len(own) == 0:
			b.flush()
			rewrite.Inline(b.out, c, op, operands)
		default:
			b.controlled(own, c, op, operands)
		}
	}
	b.await(controls, c.Phase)
	return true
}

// controlled adds a plain gate of c under controls.
func (b *builder) controlled(controls []int32, c *ir.Circuit, op *ir.Op, operands []int32) {
	target := operands[len(operands)-1]
	angle := ir.Pi(1, 1)
	var into []ir.Op
	switch op.Kind {
	case ir.X, ir.CX, ir.CCX:
		into = ir.IntoZ(ir.RX, target)
	case ir.Y:
		into = ir.IntoZ(ir.RY, target)
	case ir.H: // S, H and T turn it into X
		into = []ir.Op{ir.Turn(target, 2), hadamard(target), ir.Turn(target, 1), hadamard(target)}
	case ir.ZPow, ir.CS, ir.CZ:
		angle = c.AnyAngle(op)
	default:
		into = ir.IntoZ(op.Kind, target)
		angle = c.Angle(op)
	}
	b.plain(into)
	b.await(slices.Concat(controls, operands), angle)
	if ir.KindsOf(ir.RX, ir.RY, ir.RZ).Has(op.Kind) {
		b.await(controls, angle.Times(-1, 2))
	}
	b.plain(ir.AppendInverse(nil, into))
}

// plain adds exact gates that need no control.
func (b *builder) plain(gates []ir.Op) {
	if len(gates) > 0 {
		b.flush()
		b.out.Ops = append(b.out.Ops, gates...)
	}
}

// await adds a cube to the present run. The checker accounts for a global phase.
func (b *builder) await(wires []int32, angle ir.Angle) {
	if angle.IsSymbolic() {
		b.failed = true
	} else if len(wires) > 0 && !angle.Wrap().IsZero() {
		b.waiting = append(b.waiting, cube{wires: wires, angle: angle})
	}
}

// flush writes the present run. Two cubes that make a controlled rotation go together.
func (b *builder) flush() {
	if len(b.waiting) == 0 {
		return
	}
	b.runs = append(b.runs, nil)
	for rest := b.waiting; len(rest) > 0; rest = rest[1:] {
		if len(rest) > 1 && isRotation(rest[0], rest[1]) {
			b.rotation(rest[1].wires, rest[0].wires[len(rest[1].wires)], rest[1].angle.Times(-2, 1))
			rest = rest[1:]
		} else {
			b.phase(rest[0].wires, rest[0].angle)
		}
	}
	b.waiting = nil
}

// isRotation reports whether two cubes are RZ on the last wire of the first, under the others.
func isRotation(wide, narrow cube) bool {
	return slices.Equal(wide.wires[:len(wide.wires)-1], narrow.wires) && wide.angle.Add(narrow.angle.Times(2, 1)).Wrap().IsZero()
}

// write adds pieces to the present run.
func (b *builder) write(pieces ...piece) {
	last := len(b.runs) - 1
	for _, p := range pieces {
		if len(p) > 0 && b.spend(len(p)) {
			b.out.Ops = append(b.out.Ops, p...)
			b.runs[last] = append(b.runs[last], len(p))
		}
	}
}

// spare returns the wires that a step on some wires may borrow.
func (b *builder) spare(busy []int32) []int32 {
	return slices.DeleteFunc(slices.Clone(b.available), func(q int32) bool { return slices.Contains(busy, q) })
}
