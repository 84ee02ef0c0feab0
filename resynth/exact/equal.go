package exact

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// Same returns k if two lists of exact Clifford+T gates on a few qubits satisfy
// a = ω^k·b.
func Same(qubits int, a, b []ir.Op) (k int, ok bool) {
	isH := func(op ir.Op) bool { return op.Kind == ir.H }
	if slices.ContainsFunc(a, isH) || slices.ContainsFunc(b, isH) {
		return Unitary(qubits, a).Ratio(Unitary(qubits, b))
	}
	n := 1 << qubits
	for input := range n {
		x, i := follow(a, n, input)
		y, j := follow(b, n, input)
		if input == 0 {
			k = (i - j) & 7
		}
		if x != y || (i-j)&7 != k {
			return 0, false
		}
	}
	return k, true
}

// follow returns the basis state and the power of ω to which gates without H
// take one of n basis states.
func follow(ops []ir.Op, n, state int) (_, turns int) {
	for _, op := range ops {
		mask, turn, control, flip := action(op, n)
		if state&mask == mask {
			turns += turn
		}
		if op.Kind == ir.Y {
			turns += 2
		}
		if state&control == control {
			state ^= flip
		}
	}
	return state, turns
}

// Equal returns φ if two circuits on a few qubits satisfy a = e^(iφ)·b. They must
// both be exact Clifford+T, or both have only gates that keep basis states.
func Equal(a, b *ir.Circuit) (phase ir.Angle, ok bool) {
	phase = a.Phase.Sub(b.Phase)
	inexact := func(op ir.Op) bool { return op.Kind > ir.CS }
	if !slices.ContainsFunc(a.Ops, inexact) && !slices.ContainsFunc(b.Ops, inexact) {
		k, ok := Same(a.Width, a.Ops, b.Ops)
		return phase.Add(ir.Pi(int64(k), 4)).Wrap(), ok
	}
	var first ir.Angle
	for input := range 1 << a.Width {
		x, i, okA := followAngles(a, input)
		y, j, okB := followAngles(b, input)
		if input == 0 {
			first = i.Sub(j)
		}
		if !okA || !okB || x != y || !i.Sub(j).Sub(first).Wrap().IsZero() {
			return phase, false
		}
	}
	return phase.Add(first).Wrap(), true
}

func followAngles(c *ir.Circuit, state int) (_ int, phase ir.Angle, ok bool) {
	n, turns := 1<<c.Width, 0
	for i := range c.Ops {
		switch op := &c.Ops[i]; op.Kind {
		case ir.H, ir.RX, ir.RY, ir.Call, ir.Fence:
			return 0, phase, false
		case ir.Phase, ir.RZ, ir.CPhase:
			if !slices.ContainsFunc(c.Qubits(op), func(q int32) bool { return state&(n>>(q+1)) == 0 }) {
				phase = phase.Add(c.Angle(op))
			}
			if op.Kind == ir.RZ {
				phase = phase.Add(c.Angle(op).Times(-1, 2))
			}
		default:
			var k int
			state, k = follow(c.Ops[i:i+1], n, state)
			turns += k
		}
	}
	return state, phase.Add(ir.Pi(int64(turns), 4)), true
}
