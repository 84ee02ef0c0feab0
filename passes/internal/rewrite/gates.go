package rewrite

import "github.com/qresynth/qresynth/ir"

// Inline appends an operation of from to out, on the given operands, with each call
// replaced by its body and the body's phase added to out. It fails on a gate that
// has no body or may not be expanded, which a Call never holds.
//
// This is the only expansion of calls that the passes have. The checkers have their own.
func Inline(out, from *ir.Circuit, op *ir.Op, operands []int32) bool {
	if !op.Kind.HasGate() {
		placed := ir.Op{Kind: op.Kind, Q: op.Q}
		for k := range min(len(operands), len(placed.Q)) { // for so few, quicker than copy
			placed.Q[k] = operands[k]
		}
		if op.Kind.HasAngle() {
			placed = out.Rotation(op.Kind, placed.Q[0], placed.Q[1], from.Angle(op))
		}
		out.Ops = append(out.Ops, placed)
		return true
	}
	g := from.Gate(op)
	if g.Body == nil || g.Pinned {
		return false
	}
	out.Phase = out.Phase.Add(g.Body.Phase)
	var inner []int32
	for k := range g.Body.Ops {
		bodyOp := &g.Body.Ops[k]
		inner = inner[:0]
		for _, q := range g.Body.Qubits(bodyOp) {
			inner = append(inner, operands[q])
		}
		if !Inline(out, g.Body, bodyOp, inner) {
			return false
		}
	}
	return true
}

// AppendOn appends gates with each wire w replaced by wires[w].
func AppendOn(out, gates []ir.Op, wires []int32) []ir.Op {
	for _, op := range gates {
		out = append(out, op.On(wires))
	}
	return out
}

// OpsAt returns copies of the operations of c at some indices.
func OpsAt(c *ir.Circuit, indices []int32) []ir.Op {
	ops := make([]ir.Op, len(indices))
	for k, i := range indices {
		ops[k] = c.Ops[i]
	}
	return ops
}

// HasAny reports whether c has an operation of one of the kinds.
func HasAny(c *ir.Circuit, kinds ir.Kinds) bool {
	for i := range c.Ops {
		if kinds.Has(c.Ops[i].Kind) {
			return true
		}
	}
	return false
}

// IsNumericRotation reports whether op has an angle, and no parameter in it.
func IsNumericRotation(c *ir.Circuit, op *ir.Op) bool {
	return op.Kind.HasAngle() && !c.Angle(op).IsSymbolic()
}
