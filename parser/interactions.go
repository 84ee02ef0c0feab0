package parser

import "github.com/qresynth/qresynth/ir"

// This file writes the native gates of machines, and their kin, in the gates of the
// IR. As in decompose.go, each circuit has the global phase of its gate, and as few
// two-qubit gates as the gate needs in general. In a product such as Z⊗X, the first
// factor is on the first operand.

var (
	quarterTurn = ir.Pi(1, 2)
	halfTurn    = ir.Pi(1, 1)
)

// withAngles fixes the first parameters of a gate.
func withAngles(build decomposition, first ...ir.Angle) decomposition {
	return func(b body, params []ir.Angle) { build(b, append(first[:len(first):len(first)], params...)) }
}

// between adds the exact gates outer, then whatever middle adds, then the inverse of outer.
func (b body) between(outer []ir.Op, middle func()) {
	b.add(outer...)
	middle()
	b.Ops = ir.AppendInverse(b.Ops, outer)
}

// equatorialGate is a rotation by θ about cos(φ)·X + sin(φ)·Y, for the parameters θ and φ.
func equatorialGate(b body, params []ir.Angle) {
	theta, phi := params[0], params[1]
	b.euler(theta, phi.Sub(quarterTurn), quarterTurn.Sub(phi))
}

// equatorialPauli is cos(φ)·X + sin(φ)·Y.
func equatorialPauli(b body, params []ir.Angle) {
	equatorialGate(b, []ir.Angle{halfTurn, params[0]})
	b.Phase = b.Phase.Add(quarterTurn)
}

// pairRotation is a rotation about the product of two Paulis, each given by the kind of
// its own rotation.
func pairRotation(first, second ir.Kind) decomposition {
	return func(b body, params []ir.Angle) {
		b.between(append(ir.IntoZ(first, 0), ir.IntoZ(second, 1)...), func() { b.parityRotation(params[0]) })
	}
}

// parityRotation adds a rotation about Z⊗Z. One that is a Clifford gate, as the
// entangling gates of machines are, takes at most one CZ.
func (b body) parityRotation(angle ir.Angle) {
	eighths, exact := angle.Eighths()
	if !exact || eighths%2 == 1 {
		rzzGate(b, []ir.Angle{angle})
		return
	}
	b.Phase = b.Phase.Add(angle.Times(-1, 2))
	b.AddPhase(0, angle)
	b.AddPhase(1, angle)
	b.AddControlledPhase(0, 1, angle.Times(-2, 1))
}

// echoedCrossResonance is (X⊗I − Y⊗X)/√2.
func echoedCrossResonance(b body, _ []ir.Angle) {
	b.add(ir.Turn(0, 2))
	b.AddRotation(ir.RX, 1, quarterTurn)
	b.add(cx(0, 1), ir.Gate1(ir.X, 0))
}

// molmerSorensen is a rotation by θ about the product of two equatorial Paulis, for the
// parameters φ₀, φ₁ and θ. Without the last, θ is π/2.
func molmerSorensen(b body, params []ir.Angle) {
	theta := quarterTurn
	if len(params) > 2 {
		theta = params[2]
	}
	b.AddPhase(0, params[0].Neg())
	b.AddPhase(1, params[1].Neg())
	pairRotation(ir.RX, ir.RX)(b, []ir.Angle{theta})
	b.AddPhase(0, params[0])
	b.AddPhase(1, params[1])
}

// imaginarySwap exchanges |01⟩ and |10⟩, and multiplies them by i.
func imaginarySwap() []ir.Op {
	return []ir.Op{ir.Turn(0, 2), ir.Turn(1, 2), h(0), cx(0, 1), cx(1, 0), h(1)}
}

// phasedSwap exchanges |01⟩ and |10⟩, and multiplies them by a phase.
func phasedSwap(b body, params []ir.Angle) {
	b.add(cx(0, 1))
	b.AddPhase(1, params[0])
	b.add(cx(1, 0), cx(0, 1))
}

// exchangeGate is exp(iθ(X⊗X + Y⊗Y)/4).
func exchangeGate(b body, params []ir.Angle) {
	half := params[0].Times(-1, 2)
	b.planarRotation(half, half)
}

// xxPlusYY is exp(−iθ(X⊗X + Y⊗Y)/4), with the first qubit's axes turned by −β.
func xxPlusYY(b body, params []ir.Angle) {
	half, beta := params[0].Times(1, 2), params[1]
	b.AddPhase(0, beta)
	b.planarRotation(half, half)
	b.AddPhase(0, beta.Neg())
}

// xxMinusYY is exp(−iθ(X⊗X − Y⊗Y)/4), with the first qubit's axes turned by β.
func xxMinusYY(b body, params []ir.Angle) {
	half, beta := params[0].Times(1, 2), params[1]
	b.AddPhase(0, beta.Neg())
	b.planarRotation(half, half.Neg())
	b.AddPhase(0, beta)
}

// planarRotation adds rotations about X⊗X and Y⊗Y. A square root of X on each wire turns
// the second into Z⊗Z, and one CX then turns both into rotations of one wire.
func (b body) planarRotation(xx, yy ir.Angle) {
	outer := []ir.Op{h(0), ir.Turn(0, 2), h(0), h(1), ir.Turn(1, 2), h(1), cx(0, 1)}
	b.between(outer, func() {
		b.AddRotation(ir.RX, 0, xx)
		b.AddRotation(ir.RZ, 1, yy)
	})
}

// canonicalGate is rotations about X⊗X, Y⊗Y and Z⊗Z. CX turns these into X⊗I, −X⊗Z and
// I⊗Z, and CZ turns X⊗Z into X⊗I. The last CZ and CX are together a controlled −iY.
func canonicalGate(b body, params []ir.Angle) {
	b.add(cx(0, 1))
	b.AddRotation(ir.RX, 0, params[0])
	b.AddRotation(ir.RZ, 1, params[2])
	b.add(ir.Gate2(ir.CZ, 0, 1))
	b.AddRotation(ir.RX, 0, params[1].Neg())
	b.add(ir.Turn(0, -2))
	b.add(controlledY(0, 1)...)
}

// phaseWhereZero gives a phase to the one basis state in which just the given wires are 0.
func phaseWhereZero(wires ...int32) decomposition {
	var flips []ir.Op
	for _, q := range wires {
		flips = append(flips, ir.Gate1(ir.X, q))
	}
	return func(b body, params []ir.Angle) {
		b.between(flips, func() { b.AddControlledPhase(0, 1, params[0]) })
	}
}
