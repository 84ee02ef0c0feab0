package ir

import "slices"

// This file prices gates with many controls. Each figure is that of one circuit, the
// usual one with clean ancillas: two controls are joined into an ancilla by a
// relative-phase Toffoli gate and later parted by its inverse, until so few are left
// that a plain gate does the rest. So X under k ≥ 2 controls is one Toffoli gate and
// k − 2 such pairs, which is 8k − 9 T gates and 6k − 6 CX gates.

// JoinedControls returns the counts for joining controls, n times two into one, and
// parting them again. A relative-phase Toffoli gate has 4 T gates and 3 CX gates.
func JoinedControls(n int) Counts {
	return Counts{}.Plus(Counts{T: 8, TwoQubit: 6}, int64(max(n, 0)))
}

// IsControlled reports whether the gate is exactly Generic under controls, and may be
// rewritten as such.
func (g *Gate) IsControlled() bool { return g.Polarity != nil && !g.Pinned }

// ControlledCounts returns the counts of a circuit under one or more controls, as one
// gate. Each of its calls and fences must have a Body or a Polarity.
func ControlledCounts(controls int, c *Circuit) Counts {
	n := countUnder(controls, c)
	n.Gates = 1
	return n
}

// Conjugation returns how many exact gates at the start of c are undone by those at
// its end. Under a control, only the gates between them need it.
func (c *Circuit) Conjugation() (outer int) {
	for ; 2*outer+2 <= len(c.Ops); outer++ {
		first, last := c.Ops[outer], c.Ops[len(c.Ops)-1-outer]
		if !first.Kind.IsExact() || first.Inverse() != last {
			break
		}
	}
	return outer
}

func countUnder(controls int, c *Circuit) Counts {
	outer := c.Conjugation()
	n := Counts{}.Plus(c.Count(c.Ops[:outer]), 2)
	inner := c.Ops[outer : len(c.Ops)-outer]
	parts := len(inner)
	if !c.Phase.Wrap().IsZero() {
		parts++
	}
	if parts > 1 { // they share one ancilla
		n = n.Plus(JoinedControls(controls-1), 1)
		controls = 1
	}
	for i := range inner {
		n = n.Plus(c.countOpUnder(controls, &inner[i]), 1)
	}
	return n.Plus(countPhaseOn(controls, c.Phase), 1)
}

func (c *Circuit) countOpUnder(controls int, op *Op) Counts {
	switch op.Kind {
	case X, Y, CX, CZ, CCX:
		return countPhaseOn(controls+op.Kind.Arity(), Pi(1, 1))
	case H: // X between a T gate and its inverse, and Cliffords
		return countPhaseOn(controls+1, Pi(1, 1)).Plus(Counts{T: 2}, 1)
	case ZPow, CS, Phase, CPhase:
		return countPhaseOn(controls+op.Kind.Arity(), c.AnyAngle(op))
	case RZ, RX, RY:
		plain := Circuit{Width: 1}
		plain.AddRotation(op.Kind, 0, c.Angle(op))
		if len(plain.Angles) == 0 {
			return countUnder(controls, &plain)
		}
		return JoinedControls(controls-1).Plus(Counts{TwoQubit: 2, Rotations: 1}, 1)
	}
	g := c.Gate(op)
	if g.Polarity != nil {
		return countUnder(controls+g.Controls, g.Generic)
	}
	return countUnder(controls, g.Body)
}

// countPhaseOn returns the counts for a phase on the state in which some wires are all 1.
func countPhaseOn(wires int, angle Angle) Counts {
	eighths, exact := angle.Eighths()
	var last Circuit
	switch {
	case exact && eighths == 0:
	case wires == 1:
		last.AddPhase(0, angle)
	case exact && eighths == 4 && wires > 2:
		return JoinedControls(wires-3).Plus(Count([]Op{Toffoli(0, 1, 2)}), 1)
	default:
		last.AddControlledPhase(0, 1, angle)
		return JoinedControls(wires-2).Plus(last.Count(last.Ops), 1)
	}
	return last.Count(last.Ops)
}

// Under returns the Target of a controlled gate under other controls, which may be none.
// The last TargetControls of them must be positive.
func (g *Gate) Under(polarity []bool) *Gate {
	under := &Gate{
		Role:           Opaque,
		Text:           controlModifiers(polarity[:len(polarity)-g.TargetControls]) + g.Target,
		Basis:          slices.Concat(slices.Repeat([]Basis{BasisZ}, len(polarity)), g.Generic.Bases()),
		Counts:         g.Generic.Count(g.Generic.Ops),
		Definition:     g.Definition,
		Controls:       len(polarity),
		Generic:        g.Generic,
		Polarity:       append([]bool{}, polarity...),
		Target:         g.Target,
		TargetControls: g.TargetControls,
	}
	if len(polarity) > 0 {
		under.Counts = countUnder(len(polarity), g.Generic)
	}
	under.Counts.Gates = 1
	return under
}

// MayNeedLowering reports whether g has controls and no body, or a body with calls or fences,
// among which there may be such a gate.
func (g *Gate) MayNeedLowering() bool {
	if g.Body == nil {
		return g.IsControlled()
	}
	return len(g.Body.Gates) > 0
}
