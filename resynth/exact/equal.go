package exact

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// Same returns k if two lists of exact Clifford+T gates on a few qubits satisfy
// a = ω^k·b.
func Same(qubits int, a, b []ir.Op) (k int, ok bool) {
	if hasHadamard(a) || hasHadamard(b) {
		return Unitary(qubits, a).Ratio(Unitary(qubits, b))
	}
	// Without H each column of a matrix has one entry, so it is enough to follow each
	// basis state. The first sets the ratio, and the others must agree.
	size := 1 << qubits
	for input := range size {
		outputA, powerA := follow(a, size, input)
		outputB, powerB := follow(b, size, input)
		ratio := (powerA - powerB) & (omegaOrder - 1)
		if input == 0 {
			k = ratio
		}
		if outputA != outputB || ratio != k {
			return 0, false
		}
	}
	return k, true
}

func hasHadamard(ops []ir.Op) bool {
	return slices.ContainsFunc(ops, func(op ir.Op) bool { return op.Kind == ir.H })
}

// follow returns the basis state and the power of ω to which exact gates other than
// H take one of size basis states.
func follow(ops []ir.Op, size, state int) (output, power int) {
	for i := range ops {
		op := &ops[i]
		gate := monomialOf(op, size)
		power += gate.phaseOn(state) + globalPhase(op.Kind)
		state = gate.image(state)
	}
	return state, power
}

// Equal returns φ if two circuits on a few qubits satisfy a = e^(iφ)·b. They must
// both be exact Clifford+T, or both have only gates that keep basis states; of any
// other pair it reports false.
func Equal(a, b *ir.Circuit) (phase ir.Angle, ok bool) {
	phase = a.Phase.Sub(b.Phase)
	if isExact(a) && isExact(b) {
		k, ok := Same(a.Width, a.Ops, b.Ops)
		return phase.Add(angleOfPower(k)).Wrap(), ok
	}
	// This is the method of Same, with angles in place of powers of ω.
	var first ir.Angle
	for input := range 1 << a.Width {
		outputA, phaseA, okA := followAngles(a, input)
		outputB, phaseB, okB := followAngles(b, input)
		if !okA || !okB || outputA != outputB {
			return phase, false
		}
		difference := phaseA.Sub(phaseB)
		if input == 0 {
			first = difference
		}
		if !difference.Sub(first).Wrap().IsZero() {
			return phase, false
		}
	}
	return phase.Add(first).Wrap(), true
}

// isExact reports whether c has no free angle, call or fence.
func isExact(c *ir.Circuit) bool {
	return !slices.ContainsFunc(c.Ops, func(op ir.Op) bool { return op.Kind.HasAngle() || op.Kind.HasGate() })
}

// angleOfPower returns the argument of ω^k.
func angleOfPower(k int) ir.Angle { return ir.Pi(int64(k), 4) }

// followAngles is follow for a circuit that may have phase gates by any angle. It
// reports false at a gate that may not keep basis states.
func followAngles(c *ir.Circuit, state int) (output int, phase ir.Angle, ok bool) {
	size := 1 << c.Width
	totalPower := 0
	for i := range c.Ops {
		op := &c.Ops[i]
		switch op.Kind {
		case ir.H, ir.RX, ir.RY, ir.Call, ir.Fence:
			return 0, phase, false
		case ir.Phase, ir.RZ, ir.CPhase:
			if allAreSet(c.Qubits(op), size, state) {
				phase = phase.Add(c.Angle(op))
			}
			if op.Kind == ir.RZ {
				// RZ(θ) = e^(−iθ/2)·Phase(θ).
				phase = phase.Add(c.Angle(op).Times(-1, 2))
			}
		default:
			next, power := follow(c.Ops[i:i+1], size, state)
			state = next
			totalPower += power
		}
	}
	return state, phase.Add(angleOfPower(totalPower)), true
}

// allAreSet reports whether all the wires are 1 in one of size basis states.
func allAreSet(wires []int32, size, state int) bool {
	for _, wire := range wires {
		if state&wireBit(wire, size) == 0 {
			return false
		}
	}
	return true
}
