package check

import "github.com/qresynth/qresynth/ir"

// pullThroughGate takes a product of Paulis, given by wire of the circuit, from after op
// to before it, and reports whether its sign changes. A gate that it does not commute
// with must be a Clifford, or have a body that it can pass in the same way. The gate
// itself stays as written, so its global phase does not matter.
func (t *commutation) pullThroughGate(op *ir.Op, paulis []uint8) (negative bool) {
	if isClifford(op) {
		return t.images.conjugate(op, paulis)
	}
	wires := t.c.Qubits(op)
	commutes := true
	for k, q := range wires {
		commutes = commutes && contains(t.basis(op, k), paulis[q])
	}
	if commutes {
		return false
	}
	const blocked = "a rotation was moved past something that it does not commute with"
	Require(op.Kind.HasGate(), blocked)
	g := t.c.Gate(op)
	Require(g.If == nil && g.Body != nil && (op.Kind == ir.Call || g.Composite != nil), blocked)

	inside := make([]uint8, len(wires))
	for k, q := range wires {
		inside[k] = paulis[q]
	}
	body := newCommutation(g.Body)
	for k := len(g.Body.Ops) - 1; k >= 0; k-- {
		negative = negative != body.pullThroughGate(&g.Body.Ops[k], inside)
	}
	for k, q := range wires {
		paulis[q] = inside[k]
	}
	return negative
}
