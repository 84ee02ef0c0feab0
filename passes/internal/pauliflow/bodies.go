package pauliflow

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// An axis can pass a call or a composite gate as it would pass the gates of its body,
// while the gate stays as written. That lets it through gates that change it, such as
// U(pi,0,pi), which no Basis can express.

// maxCrossed is the most gates in a body that is followed. Each walk pays for them again.
const maxCrossed = 64

// bodyOf returns the gates that an axis meets in op, or nil if it is not followed there.
func bodyOf(c *ir.Circuit, op *ir.Op) *ir.Circuit {
	composite := c.Composite(op)
	switch {
	case composite != nil:
		return composite.Flat
	case op.Kind == ir.Call && len(c.Gate(op).Body.Ops) <= maxCrossed:
		return c.Gate(op).Body
	}
	return nil
}

// CrossBody goes past a call or a fence of c, for a Walker with ThroughBodies set.
func (h Hashes) CrossBody(c *ir.Circuit, op *ir.Op) {
	body := bodyOf(c, op)
	if body == nil {
		return
	}
	wires := c.Qubits(op)
	for _, gate := range body.Ops {
		gate = gate.On(wires)
		h.Cross(&gate)
	}
}

// backThroughBody takes the axis from after a body on some wires to before it. If it does
// not commute with a gate other than a Clifford, it is left on the way.
func (a *Axis) backThroughBody(body *ir.Circuit, wires []int32) bool {
	for _, gate := range slices.Backward(body.Ops) {
		gate = gate.On(wires)
		if gate.IsClifford() {
			a.Back(&gate)
			continue
		}
		for k, q := range gate.Q[:gate.Kind.Arity()] {
			if !Commutes(body.Basis(&gate, k), a.On[q]) {
				return false
			}
		}
	}
	return true
}

var lettersByBasis = map[ir.Basis]Letter{ir.BasisX: X, ir.BasisY: Y, ir.BasisZ: Z}

// BasesOfBody returns, for each wire, the Paulis that pass a body of plain gates and
// arrive as themselves. Cliffords may change one and change it back, as in rxx.
func BasesOfBody(body *ir.Circuit) []ir.Basis {
	wires := ir.Consecutive(0, body.Width)
	bases := make([]ir.Basis, body.Width)
	for q := range bases {
		for basis, letter := range lettersByBasis {
			start := make([]Letter, body.Width)
			start[q] = letter
			axis := Axis{On: slices.Clone(start)}
			if axis.backThroughBody(body, wires) && !axis.Negative && slices.Equal(axis.On, start) {
				bases[q] |= basis
			}
		}
	}
	return bases
}
