package check

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

// ApproximateBlock is ReplaceBlock for exact gates that may differ from the members
// by share, in the operator norm, for each rotation among those.
func (e *Editor) ApproximateBlock(r Rewrite, share float64) []ir.Op {
	staged := e.readBlock(&r)
	e.requireNear(&e.reader.before, &e.reader.after, share)
	e.replaceMembers(&r, staged)
	return staged
}

// A Conditional explains the rewrite of a gate under an OpenQASM 2 condition.
type Conditional struct {
	// Unfolded is the gate as Editor.Unfold would take it, on the circuit's wires.
	Unfolded *ir.Circuit
	// Pieces holds exact gates for each gate of Unfolded, on the same wires. The
	// rewrite has one fence for each of these.
	Pieces [][]ir.Op
}

// ApproximateConditional makes a rewrite of one conditional gate into fences that
// spell exact gates under the same condition, with an error of share for each of
// its rotations. It returns the fences as they will stand.
func (e *Editor) ApproximateConditional(r Rewrite, how Conditional, share float64) []ir.Op {
	c := e.work
	Require(len(r.Members) == 1, "several conditional gates were approximated as one")
	staged := e.stage(&r)
	op := &c.Ops[r.Anchor]
	Require(op.Kind == ir.Fence && c.Gate(op).If != nil, "a gate gained a condition")

	// A phase under a classical condition is not global, and cannot be observed.
	outside := e.ledger
	e.read(r.Members, nil)
	e.reader.readNew(how.Unfolded, how.Unfolded.Ops)
	e.requireUnfolded(&e.reader.before, &e.reader.after)
	fences := staged
	for k := range how.Unfolded.Ops {
		piece := how.Pieces[k]
		for n := range piece {
			e.requireSpelled(&fences[n], c.Gate(op).If, &piece[n])
		}
		fences = fences[len(piece):]
		e.reader.reset()
		e.reader.readOld(how.Unfolded, &how.Unfolded.Ops[k])
		e.reader.readNew(c, piece)
		if old := &how.Unfolded.Ops[k]; old.Kind.HasAngle() || isOddTurn(old) && len(piece) > 1 {
			e.requireNear(&e.reader.before, &e.reader.after, share)
		} else {
			e.requireEqual(&e.reader.before, &e.reader.after)
		}
	}
	Require(len(fences) == 0, "a conditional gate gained statements that were not checked")
	e.ledger = outside

	e.removeUnlinked(r.Anchor)
	e.insert(r.Anchor, staged)
	return staged
}

// isOddTurn reports whether op is T, up to Cliffords.
func isOddTurn(op *ir.Op) bool { return op.Kind == ir.ZPow && op.Arg()%2 == 1 }

// requireSpelled checks that a fence will be printed as an exact gate under a condition.
func (e *Editor) requireSpelled(fence *ir.Op, condition *ir.Condition, gate *ir.Op) {
	const wrong = "a conditional statement is not the gate that was checked"
	c := e.work
	Require(fence.Kind == ir.Fence && !gate.Kind.HasAngle(), wrong)
	e.requireWritable(gate)
	name, _ := c.Names.Spell(c, gate)
	Require(c.Gate(fence).Text == condition.Text+name, wrong)
	Require(slices.Equal(c.Qubits(fence), c.Qubits(gate)), wrong)
}

// requireNear checks that new gates are within share, for each rotation, of a
// circuit on a few wires. It enters the phase and the distance between the two.
func (e *Editor) requireNear(before, after *ir.Circuit, share float64) {
	Require(before.Width <= maxCompared, "a block reaches outside its wires")
	rotations := len(before.Angles)
	if rotations == 0 && len(before.Ops) == 1 && isOddTurn(&before.Ops[0]) { // which is inexact in Clifford+CS
		rotations = 1
	}
	Require(rotations > 0, "an approximation replaces no rotation")
	budget := share * float64(rotations)
	found := e.gaps.between(before, after, budget)
	Require(found.distance <= budget, "an approximation is outside its share of the error")
	e.ledger.addExact(found.phase)
	e.ledger.addMeasured(found.measured)
	e.distance += found.distance
}

// unitary returns the matrix of exact gates and one-qubit rotations.
func unitary(p precise.Bits, c *ir.Circuit) precise.Matrix {
	m := p.FromExact(exact.Identity(c.Width))
	start := 0 // of the exact gates that are not yet in m
	for i := range c.Ops {
		op := &c.Ops[i]
		if op.Kind.HasAngle() {
			m = p.Product(p.FromExact(exact.Unitary(c.Width, c.Ops[start:i])), m)
			m = p.Product(rotationMatrix(p, c, op), m)
			start = i + 1
		}
	}
	return p.Product(p.FromExact(exact.Unitary(c.Width, c.Ops[start:])), m)
}

// rotationMatrix goes by the definition, and not by a change of basis as the
// passes do: a rotation about P multiplies each of the projectors (1 ± P)/2 by a phase.
func rotationMatrix(p precise.Bits, c *ir.Circuit, op *ir.Op) precise.Matrix {
	angle := c.Angle(op)
	Require(isRotation(op.Kind) && !angle.IsSymbolic(), "something other than a rotation by a number was approximated")
	var onPlus, onMinus precise.Complex
	if op.Kind == ir.Phase {
		onPlus = p.Complex(1)
		onMinus = p.Cis(angle)
	} else {
		onMinus = p.Cis(angle.Times(1, 2))
		onPlus = onMinus.Conj()
	}
	half := p.Complex(0.5)
	ofIdentity := p.Times(half, p.Plus(onPlus, onMinus))
	ofPauli := p.Times(half, p.Minus(onPlus, onMinus))
	m := p.FromExact(exact.Unitary(c.Width, pauliOps(int(axisOf(op.Kind, 0))<<(2*op.Q[0]))))
	for i, row := range m {
		for j := range row {
			row[j] = p.Times(ofPauli, row[j])
		}
		row[i] = p.Plus(row[i], ofIdentity)
	}
	return m
}
