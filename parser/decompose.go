package parser

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// This file writes the standard gates in the gates of the IR. Each circuit equals its
// gate with the global phase included, since a control would make that phase visible.

// A body is a circuit under construction on wires 0, 1, and so on.
type body struct{ *ir.Circuit }

func (b body) add(ops ...ir.Op) { b.Ops = append(b.Ops, ops...) }

// A decomposition fills an empty body with a gate, given the gate's parameters.
type decomposition func(b body, params []ir.Angle)

func h(q int32) ir.Op                { return ir.Gate1(ir.H, q) }
func cx(control, target int32) ir.Op { return ir.Gate2(ir.CX, control, target) }

// fixed is for a gate without parameters.
func fixed(ops ...ir.Op) decomposition {
	return func(b body, _ []ir.Angle) { b.add(ops...) }
}

func rotation(axis ir.Kind) decomposition {
	return func(b body, params []ir.Angle) { b.AddRotation(axis, 0, params[0]) }
}

func controlledRotation(axis ir.Kind) decomposition {
	return func(b body, params []ir.Angle) { b.controlledRotation(axis, 0, 1, params[0]) }
}

func globalPhaseGate(b body, params []ir.Angle)     { b.Phase = params[0] }
func phaseGate(b body, params []ir.Angle)           { b.AddPhase(0, params[0]) }
func controlledPhaseGate(b body, params []ir.Angle) { b.AddControlledPhase(0, 1, params[0]) }
func u3Gate(b body, params []ir.Angle)              { b.euler(params[0], params[1], params[2]) }
func u2Gate(b body, params []ir.Angle)              { b.euler(ir.Pi(1, 2), params[0], params[1]) }

// rzzGate uses that CX turns Z on its target into Z⊗Z.
func rzzGate(b body, params []ir.Angle) {
	b.add(cx(0, 1))
	b.AddRotation(ir.RZ, 1, params[0])
	b.add(cx(0, 1))
}

// rxxGate uses that CX turns X on its control into X⊗X.
func rxxGate(b body, params []ir.Angle) {
	b.add(cx(0, 1))
	b.AddRotation(ir.RX, 0, params[0])
	b.add(cx(0, 1))
}

// conjugated returns the exact gates outer, then middle, then the inverse of outer.
func conjugated(middle ir.Op, outer ...ir.Op) []ir.Op {
	ops := slices.Concat(outer, []ir.Op{middle})
	return ir.AppendInverse(ops, outer)
}

// controlledY uses Y = S·X·S†.
func controlledY(control, target int32) []ir.Op {
	return conjugated(cx(control, target), ir.Turn(target, -2))
}

// controlledH uses H = V†·X·V, for V = T·H·S.
func controlledH(control, target int32) []ir.Op {
	return conjugated(cx(control, target), ir.Turn(target, 2), h(target), ir.Turn(target, 1))
}

// controlledSwap controls only the middle one of the three CX gates of a swap.
func controlledSwap(control, a, b int32) []ir.Op {
	return conjugated(ir.Toffoli(control, a, b), cx(b, a))
}

// relativeCCX is a Toffoli gate up to a diagonal gate, which takes only four T gates.
func relativeCCX() []ir.Op {
	const target = 2
	t, tdg := ir.Turn(target, 1), ir.Turn(target, -1)
	return conjugated(cx(0, target), h(target), t, cx(1, target), tdg)
}

// relativeC3X is X under three controls up to a diagonal gate, in eight T gates.
func relativeC3X() []ir.Op {
	const target = 3
	t, tdg := ir.Turn(target, 1), ir.Turn(target, -1)
	outer := conjugated(cx(2, target), h(target), t)
	half := []ir.Op{cx(0, target), t, cx(1, target), tdg}
	return slices.Concat(outer, half, half, outer)
}

// controlledRotation adds a rotation by half the angle, and then one by minus half of
// it between two controlled Paulis that anticommute with the axis. The halves cancel
// if the control is 0, and add up if it is 1.
func (b body) controlledRotation(axis ir.Kind, control, target int32, angle ir.Angle) {
	flip := cx(control, target)
	if axis == ir.RX {
		flip = ir.Gate2(ir.CZ, control, target)
	}
	b.AddRotation(axis, target, angle.Times(1, 2))
	b.add(flip)
	b.AddRotation(axis, target, angle.Times(-1, 2))
	b.add(flip)
}

// euler adds Phase(φ)·RY(θ)·Phase(λ) on wire 0, which is Qiskit's U, with the fewest T gates.
func (b body) euler(theta, phi, lambda ir.Angle) {
	eighths, exact := theta.Eighths()
	switch {
	case exact && eighths%2 == 0:
		// RY(θ + 2π) = −RY(θ), so the whole turns in θ leave a sign.
		wholeTurns := theta.Sub(ir.Pi(int64(eighths), 4))
		b.Phase = wholeTurns.Times(1, 2)
		b.cliffordEuler(eighths/2, phi, lambda)
	case phi.IsZero() && lambda.IsZero():
		b.AddRotation(ir.RY, 0, theta)
	default: // RY(θ) = S·RX(θ)·S†, and the S gates join the phases
		b.AddPhase(0, lambda.Sub(ir.Pi(1, 2)))
		b.AddRotation(ir.RX, 0, theta)
		b.AddPhase(0, phi.Add(ir.Pi(1, 2)))
	}
}

// cliffordEuler is euler for θ = quarterTurns·π/2, where RY(θ) is a Clifford gate.
func (b body) cliffordEuler(quarterTurns int, phi, lambda ir.Angle) {
	pi := ir.Pi(1, 1)
	switch quarterTurns {
	case 0:
		b.AddPhase(0, phi.Add(lambda))
	case 1: // RY(π/2) = H·Z
		b.AddPhase(0, lambda.Add(pi))
		b.add(h(0))
		b.AddPhase(0, phi)
	case 2: // RY(π) = X·Z, and X·Phase(α) = e^iα·Phase(−α)·X leaves one phase gate
		b.Phase = b.Phase.Add(lambda).Add(pi)
		b.add(ir.Gate1(ir.X, 0))
		b.AddPhase(0, phi.Sub(lambda).Sub(pi))
	case 3: // RY(3π/2) = −Z·H
		b.Phase = b.Phase.Add(pi)
		b.AddPhase(0, lambda)
		b.add(h(0))
		b.AddPhase(0, phi.Add(pi))
	}
}
