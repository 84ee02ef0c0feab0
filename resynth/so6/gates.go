package so6

import "github.com/qresynth/qresynth/ir"

// tDagger is the argument of the ir.ZPow gate T†.
const tDagger = 7

// controlledPlanes returns the planes of a⊗I, I⊗b and −a⊗b. Turning all three by θ
// gives the phase e^(2iθ) where both a and b are −1: for Z and Z, turns make CS and
// quarter turns make CZ.
func controlledPlanes(a, b Pauli) (Plane, Plane, Plane) {
	return PlaneOf(a, I), PlaneOf(I, b), PlaneOf(a, b).Reverse()
}

var controlledS = csStep(controlledPlanes(Z, Z))

// Gate returns a T, T†, CS or CS† gate on wires 0 and 1 as a step.
func Gate(op ir.Op) Step {
	step := T(planeOnWire(Z, op.Q[0]))
	if op.Kind == ir.CS {
		step = controlledS
	}
	if op.Arg() != 1 {
		return step.inverse()
	}
	return step
}

// Clifford returns a Clifford gate on wires 0 and 1 as a signed permutation. Of a
// phase gate by an odd multiple of π/4, it returns what is left without one T.
func Clifford(op ir.Op) Perm {
	quarter := func(p Pauli) Perm { return planeOnWire(p, op.Q[0]).Quarter() }
	switch op.Kind {
	case ir.H:
		return quarter(Z).Then(quarter(X)).Then(quarter(Z))
	case ir.X:
		return quarter(X).Then(quarter(X))
	case ir.Y:
		return quarter(Y).Then(quarter(Y))
	case ir.ZPow:
		p := Identity
		for range op.Arg() / 2 {
			p = p.Then(quarter(Z))
		}
		return p
	}
	// That leaves CZ, and CX, which is CZ with X in place of Z on the target.
	paulis := [2]Pauli{Z, Z}
	if op.Kind == ir.CX {
		paulis[op.Q[1]] = X
	}
	first, second, joint := controlledPlanes(paulis[0], paulis[1])
	return first.Quarter().Then(second.Quarter()).Then(joint.Quarter())
}

// FromOps returns exact gates on wires 0 and 1 as T-type rotations, of which no
// two can be commuted together and merged.
func FromOps(ops []ir.Op) Word {
	b := NewBuilder()
	for _, op := range ops {
		switch {
		case op.Kind == ir.CS:
			b.appendStep(Gate(op))
		case op.IsT() && op.Arg() == tDagger:
			b.Turn(planeOnWire(Z, op.Q[0]).Reverse())
		case op.IsT():
			b.Turn(planeOnWire(Z, op.Q[0]))
			b.Permute(Clifford(op))
		default:
			b.Permute(Clifford(op))
		}
	}
	return b.Word()
}
