package lower

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// This file writes cubes and controlled rotations. Below, f is the product of the controls.

// phase writes a phase on the states in which the wires are all 1.
func (b *builder) phase(wires []int32, angle ir.Angle) {
	angle = angle.Wrap()
	if angle.IsZero() || b.failed {
		return
	}
	last := len(wires) - 1
	controls, target := wires[:last], wires[last]
	spare := b.spare(wires)
	eighths, isExact := angle.Eighths()
	switch {
	case last == 0:
		b.turn(target, angle)
	case isExact && eighths == 4 && (last <= 2 || len(spare) > 0):
		b.write(toffoli(sign, controls, target, spare)...)
	case isExact && last >= 2 && len(spare) >= borrowedFor(eighths):
		b.phaseByBorrowing(wires, angle, spare)
	default: // Phase(θ) = e^(iθ/2)·RZ(θ)
		b.rotation(controls, target, angle)
		b.phase(controls, angle.Times(1, 2))
	}
}

// borrowedFor returns how many qubits phaseByBorrowing takes: one for each doubling of the
// angle until it is π, and one for that sign.
func borrowedFor(eighths int) int {
	if eighths%2 == 0 {
		return 2
	}
	return 3
}

// phaseByBorrowing writes a phase of θ on a borrowed wire a, so that no angle is halved:
// θ·((a ⊕ f) − a) is θ·f less 2θ·f·a.
func (b *builder) phaseByBorrowing(wires []int32, angle ir.Angle, spare []int32) {
	borrowed := spare[0]
	b.turnOfParity(wires, borrowed, spare[1:], angle)
	b.turn(borrowed, angle.Neg())
	b.phase(append(slices.Clone(wires), borrowed), angle.Times(2, 1))
}

// rotation writes RZ(θ) on a target t under controls, which is a phase of θ·f·t − θ·f/2.
func (b *builder) rotation(controls []int32, target int32, angle ir.Angle) {
	spare := b.spare(append(slices.Clone(controls), target))
	if len(controls) <= 2 || len(spare) > 0 { // that is θ/2·(t − (t ⊕ f))
		b.turn(target, angle.Times(1, 2))
		b.turnOfParity(controls, target, spare, angle.Times(-1, 2))
		return
	}
	// With nothing to borrow, f is g·h for two halves, each of which borrows the other. The
	// phase is θ/4·(t − (t ⊕ g) + (t ⊕ g ⊕ h) − (t ⊕ h)).
	g, h := controls[:len(controls)/2], controls[len(controls)/2:]
	for range 2 {
		b.turn(target, angle.Times(1, 4))
		b.write(toffoli(flip, g, target, h)...)
		b.turn(target, angle.Times(-1, 4))
		b.write(toffoli(flip, h, target, g)...)
	}
}

// turnOfParity writes a phase on t ⊕ f. Whatever else computing that does is undone with it.
func (b *builder) turnOfParity(controls []int32, target int32, spare []int32, angle ir.Angle) {
	compute := toggle(controls, target, spare)
	b.write(compute...)
	b.turn(target, angle)
	b.write(inverse(compute)...)
}

// turn writes a phase gate.
func (b *builder) turn(wire int32, angle ir.Angle) {
	eighths, isExact := angle.Eighths()
	if isExact {
		b.write(ir.AppendTurn(nil, wire, eighths))
		return
	}
	b.isExact = false
	b.write(piece{b.out.Rotation(ir.Phase, wire, 0, angle.Wrap())})
}
