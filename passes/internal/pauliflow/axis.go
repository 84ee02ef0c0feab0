// Package pauliflow follows the axes of rotations through a circuit.
//
// A rotation about the Pauli P after a Clifford C is one about C†PC before it. So two
// rotations far apart may be about the same axis, and can then be brought together
// if everything between them commutes with it. This package asks that in two ways:
//
//   - Hashes (hashes.go) gives each axis a hash in constant time. Equal axes have
//     equal hashes, so it finds candidates. It knows nothing of signs, or of what
//     lies between.
//   - A Walker (walker.go) moves one axis back gate by gate. It is exact, and decides.
//
// A gate can hold several rotations. A CS or CCX gate is a phase polynomial, with
// one rotation about each parity of its wires, where the target of a CCX counts in
// the X basis. A check.RotationRef names one by its gate and that set of wires.
package pauliflow

import (
	"math/bits"

	"github.com/qresynth/qresynth/internal/conjugate"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
)

// A Letter is a Pauli on one wire.
type Letter = conjugate.Wire[uint8]

// The letters.
var (
	I = Letter{}
	X = Letter{X: 1}
	Y = Letter{X: 1, Z: 1}
	Z = Letter{Z: 1}
)

// toffoliTarget is the place of the target among the wires of a CCX gate.
const toffoliTarget = 2

// SoleRotation names the rotation of a gate on one wire.
func SoleRotation(op int32) check.RotationRef { return check.RotationRef{Op: op, Parity: 1} }

// letterOn returns the Pauli that a rotation has on the k-th wire of its gate.
func letterOn(kind ir.Kind, parity uint8, k int) Letter {
	switch {
	case parity>>k&1 == 0:
		return I
	case kind == ir.RY:
		return Y
	case kind == ir.RX, kind == ir.CCX && k == toffoliTarget:
		return X
	}
	return Z
}

// Commutes reports whether a gate with the given basis on a wire commutes, on that
// wire, with the Paulis in all lanes.
func Commutes(basis ir.Basis, lanes conjugate.Wire[uint8]) bool {
	var needed ir.Basis
	if lanes.X&^lanes.Z != 0 {
		needed |= ir.BasisX
	}
	if lanes.Z&^lanes.X != 0 {
		needed |= ir.BasisZ
	}
	if lanes.X&lanes.Z != 0 {
		needed |= ir.BasisY
	}
	return needed&^basis == 0
}

// An Axis is plus or minus a product of letters, one for each wire.
type Axis struct {
	On       []Letter
	Negative bool
}

// Back takes the axis from after a Clifford gate to before it.
func (a *Axis) Back(g *ir.Op) {
	if conjugate.Back(g, &a.On[g.Q[0]], &a.On[g.Q[1]]) != 0 {
		a.Negative = !a.Negative
	}
}

// Forth takes the axis from before a Clifford gate to after it.
func (a *Axis) Forth(g *ir.Op) {
	if conjugate.Forth(g, &a.On[g.Q[0]], &a.On[g.Q[1]]) != 0 {
		a.Negative = !a.Negative
	}
}

// AppendParityTurn appends gates that turn by some eighths about the parity of a set
// of the given wires: CX gates onto the last of the set, a phase gate, and the CX
// gates again.
func AppendParityTurn(gates []ir.Op, wires []int32, parity uint8, eighths int) []ir.Op {
	last := bits.Len8(parity) - 1
	var ladder []ir.Op
	for k := range last {
		if parity>>k&1 == 1 {
			ladder = append(ladder, ir.Gate2(ir.CX, wires[k], wires[last]))
		}
	}
	gates = append(gates, ladder...)
	gates = append(gates, ir.Turn(wires[last], eighths))
	return ir.AppendInverse(gates, ladder)
}
