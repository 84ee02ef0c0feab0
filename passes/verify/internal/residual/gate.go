package residual

import "github.com/qresynth/qresynth/ir"

// A Gate acts on the last of its wires, where the others are all 1. A CPhase may have
// any number of wires.
type Gate struct {
	Kind  ir.Kind
	Arg   int       // of a ZPow or a CS
	Angle *ir.Angle // of the kinds that have one; it is not symbolic
	Wires []int32
}

// What rounding may add to the error of a vector of length 1, in units of the format.
const (
	// unitsPerGate covers two complex products, a sum, and the error of the gate's entries.
	unitsPerGate = 16
	// unitsPerAngle covers the rounding of an angle, and of its sine and cosine.
	unitsPerAngle = 96
)

func (g *Gate) units() float64 {
	if g.Angle != nil {
		return unitsPerGate + unitsPerAngle
	}
	return unitsPerGate
}

// A square is a 2×2 matrix, by rows.
type square[T number[T]] struct {
	entries [4]T
	// isPhase is set if the matrix is the identity but for its last entry.
	isPhase bool
}

func (m square[T]) conj() square[T] {
	for i, entry := range m.entries {
		m.entries[i] = entry.conj()
	}
	return m
}

// A gateTable gives the matrices of gates, each up to a phase if it has no controls.
type gateTable[T number[T]] struct {
	field[T]
	zero, one, half T
	h, x, y         square[T]
	turns           [8]square[T]
}

func newGateTable[T number[T]](f field[T]) *gateTable[T] {
	t := &gateTable[T]{field: f, zero: f.from(0), one: f.from(1), half: f.from(0.5)}
	root := f.inverseRoot(f.from(2))
	t.h.entries = [4]T{root, root, root, root.times(f.from(-1))}
	t.x.entries = [4]T{t.zero, t.one, t.one, t.zero}
	t.y.entries = [4]T{t.zero, f.from(-1i), f.from(1i), t.zero}
	for k, direction := range []complex128{1, 1 + 1i, 1i, -1 + 1i, -1, -1 - 1i, -1i, 1 - 1i} {
		factor := f.from(direction)
		if k%2 == 1 {
			factor = factor.times(root)
		}
		t.turns[k] = t.phase(factor)
	}
	return t
}

func (t *gateTable[T]) phase(factor T) square[T] {
	return square[T]{entries: [4]T{t.one, t.zero, t.zero, factor}, isPhase: true}
}

// onTarget returns what a gate does to its last wire.
func (t *gateTable[T]) onTarget(g *Gate) square[T] {
	switch g.Kind {
	case ir.H:
		return t.h
	case ir.X, ir.CX, ir.CCX:
		return t.x
	case ir.Y:
		return t.y
	case ir.ZPow:
		return t.turns[g.Arg&7]
	case ir.CZ:
		return t.turns[ir.EighthsZ]
	case ir.CS:
		return t.turns[2*g.Arg&7]
	case ir.Phase, ir.RZ, ir.CPhase:
		return t.phase(t.cis(*g.Angle))
	case ir.RX:
		return t.about(t.x, t.cis(*g.Angle))
	case ir.RY:
		return t.about(t.y, t.cis(*g.Angle))
	}
	panic("residual: not a gate")
}

// about returns (1 + P)/2 + factor·(1 − P)/2, for a Pauli P with zeros on its diagonal.
func (t *gateTable[T]) about(pauli square[T], factor T) square[T] {
	ofIdentity := t.half.times(t.one.plus(factor))
	ofPauli := t.half.times(t.one.plus(factor.times(t.from(-1))))
	return square[T]{entries: [4]T{ofIdentity, ofPauli.times(pauli.entries[1]), ofPauli.times(pauli.entries[2]), ofIdentity}}
}

// transform applies m to the bit target of a vector's index, where the bits of controls are set.
func transform[T number[T]](vector []T, m square[T], controls, target int) {
	e, all := &m.entries, controls|target
	for high := all; high < len(vector); high = (high + 1) | all {
		if m.isPhase {
			vector[high] = e[3].times(vector[high])
			continue
		}
		low := high &^ target
		u, v := vector[low], vector[high]
		vector[low] = e[0].times(u).plus(e[1].times(v))
		vector[high] = e[2].times(u).plus(e[3].times(v))
	}
}
