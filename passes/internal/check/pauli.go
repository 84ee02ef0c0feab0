package check

import (
	"math"
	"slices"
	"sync"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

// The one-qubit Paulis, as x + 2z. A code holds these in two bits for each wire,
// with wire 0 in the lowest.
const (
	pauliI uint8 = iota
	pauliX
	pauliZ
	pauliY
)

// contains reports whether a Pauli is the identity or a member of the basis.
func contains(basis ir.Basis, p uint8) bool { return p == pauliI || basis>>p&1 == 1 }

// pauliOps returns the Pauli operator with the given code, as gates.
func pauliOps(code int) (ops []ir.Op) {
	for q := int32(0); code>>(2*q) != 0; q++ {
		switch uint8(code >> (2 * q) & 3) {
		case pauliX:
			ops = append(ops, ir.Gate1(ir.X, q))
		case pauliY:
			ops = append(ops, ir.Gate1(ir.Y, q))
		case pauliZ:
			ops = append(ops, ir.Turn(q, 4))
		}
	}
	return ops
}

// axisOf returns the Pauli that a gate rotates about on its k-th wire.
func axisOf(kind ir.Kind, k int) uint8 {
	switch {
	case kind == ir.RX, kind == ir.CCX && k == 2:
		return pauliX
	case kind == ir.RY:
		return pauliY
	}
	return pauliZ
}

// pauliRotation returns gates for exp(iθ(1 − P)/2), where θ is k·π/4 and P is the
// Pauli on two wires with the given code, or minus that. The code must not be 0.
func pauliRotation(code uint8, negative bool, k int) []ir.Op {
	var into []ir.Op
	for q := range int32(2) {
		switch code >> (2 * q) & 3 {
		case pauliX:
			into = append(into, ir.Gate1(ir.H, q))
		case pauliY:
			into = append(into, ir.Turn(q, -2), ir.Gate1(ir.H, q))
		}
	}
	wire := int32(0)
	if code>>2 != pauliI {
		wire = 1
	}
	if wire == 1 && code&3 != pauliI {
		into = append(into, ir.Gate2(ir.CX, 0, 1))
	}
	if negative {
		into = append(into, ir.Gate1(ir.X, wire))
	}
	return conjugated(into, ir.Turn(wire, k))
}

// conjugated returns the Clifford gates into, then middle, then their inverse.
func conjugated(into []ir.Op, middle ir.Op) []ir.Op {
	ops := append(slices.Clone(into), middle)
	for _, op := range slices.Backward(into) {
		if op.Kind == ir.ZPow {
			op = ir.Turn(op.Q[0], -op.Arg())
		}
		ops = append(ops, op)
	}
	return ops
}

// sampleOf returns exact gates that commute with the same Paulis as any gate of
// a kind. A rotation by one angle stands in for those by all others.
func sampleOf(kind ir.Kind) []ir.Op {
	switch kind {
	case ir.ZPow, ir.Phase, ir.RZ, ir.RX, ir.RY:
		return pauliRotation(axisOf(kind, 0), false, 1)
	case ir.CS, ir.CPhase:
		return []ir.Op{ir.ControlledS(0, 1, 1)}
	}
	return []ir.Op{{Kind: kind, Q: [3]int32{0, 1, 2}}}
}

// kindLimit is more than any ir.Kind, so a table of this length needs no bounds check.
const kindLimit = math.MaxUint8 + 1

// knownKinds are the gates that the checker can reason about. It takes any other
// kind to commute with nothing.
var knownKinds = []ir.Kind{
	ir.H, ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ, ir.CCX, ir.CS, ir.Phase, ir.RZ, ir.RX, ir.RY, ir.CPhase,
}

// A commutingTable holds, for each kind and wire, the Paulis that the gate commutes with.
type commutingTable [kindLimit][3]ir.Basis

// commuting fills its table by trial, with exact matrices.
var commuting = sync.OnceValue(func() *commutingTable {
	table := new(commutingTable)
	for _, kind := range knownKinds {
		for q := range kind.Arity() {
			table[kind][q] = commutingOnWire(kind, q)
		}
	}
	return table
})

func commutingOnWire(kind ir.Kind, q int) (basis ir.Basis) {
	sample := sampleOf(kind)
	for p := pauliX; p <= pauliY; p++ {
		pauli := pauliOps(int(p) << (2 * q))
		eighths, ok := exact.Same(kind.Arity(), slices.Concat(pauli, sample), slices.Concat(sample, pauli))
		if ok && eighths == 0 {
			basis |= 1 << p
		}
	}
	return basis
}

// An imageTable holds the code of G†PG for each Clifford gate G, by its kind and
// argument, and for each Pauli P, by its code.
type imageTable [kindLimit][8][16]uint8

// minusSign is set in an entry of an imageTable if the image is negative.
const minusSign = 1 << 4

// images finds each image Q by trial, as the Pauli with PG = ±GQ.
var images = sync.OnceValue(func() *imageTable {
	cliffords := []ir.Op{
		ir.Gate1(ir.H, 0), ir.Gate1(ir.X, 0), ir.Gate1(ir.Y, 0), ir.Turn(0, 2), ir.Turn(0, 4), ir.Turn(0, 6),
		ir.Gate2(ir.CX, 0, 1), ir.Gate2(ir.CZ, 0, 1),
	}
	table := new(imageTable)
	for _, op := range cliffords {
		width := op.Kind.Arity()
		for p := range 1 << (2 * width) {
			gateFirst := append([]ir.Op{op}, pauliOps(p)...)
			for image := range 1 << (2 * width) {
				eighths, ok := exact.Same(width, gateFirst, append(pauliOps(image), op))
				if !ok {
					continue
				}
				table[op.Kind][op.Arg()][p] = uint8(image)
				if eighths != 0 {
					table[op.Kind][op.Arg()][p] |= minusSign
				}
			}
		}
	}
	return table
})

// isClifford reports whether op is one of the Clifford gates that images covers. It is
// not ir.Op.IsClifford, since a gate that the table lacks would wipe out any Pauli.
func isClifford(op *ir.Op) bool {
	switch op.Kind {
	case ir.H, ir.X, ir.Y, ir.CX, ir.CZ:
		return true
	case ir.ZPow:
		return op.Arg()%2 == 0
	}
	return false
}

// conjugate replaces the Pauli P, given wire by wire, with ±G†PG for a Clifford
// gate G, and reports whether the sign is a minus.
func (t *imageTable) conjugate(op *ir.Op, paulis []uint8) (negative bool) {
	code := paulis[op.Q[0]]
	twoWires := op.Kind.Arity() == 2
	if twoWires {
		code |= paulis[op.Q[1]] << 2
	}
	image := t[op.Kind][op.Arg()][code]
	paulis[op.Q[0]] = image & 3
	if twoWires {
		paulis[op.Q[1]] = image >> 2 & 3
	}
	return image&minusSign != 0
}
