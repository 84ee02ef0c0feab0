// Package conjugate moves Paulis through Clifford gates, for the passes and the
// engines. The checkers have their own, so that a bug here cannot approve itself.
//
// Paulis are held wire by wire, with one Pauli in each bit, or lane, of a machine
// word. So one call moves as many Paulis as a word has bits. A lane with both its
// X and its Z bit set on a wire stands for Y there.
package conjugate

import "github.com/qresynth/qresynth/ir"

// Lanes is a word with a bit for each Pauli.
type Lanes interface{ ~uint8 | ~uint64 }

// A Wire holds the parts of some Paulis on one wire.
type Wire[L Lanes] struct{ X, Z L }

// Back replaces each Pauli P by ±G†PG, which takes it from after the Clifford gate
// G to before it, and returns the lanes whose sign is a minus. a and b are the
// parts on the first and the second wire of G. b is not used for a gate on one wire.
func Back[L Lanes](g *ir.Op, a, b *Wire[L]) (negated L) {
	switch g.Kind {
	case ir.H:
		a.X, a.Z = a.Z, a.X
		return a.X & a.Z
	case ir.X:
		return a.Z
	case ir.Y:
		return a.X ^ a.Z
	case ir.ZPow:
		return backThroughPhase(g.Arg(), a)
	case ir.CX:
		negated = a.X & b.Z &^ (a.Z ^ b.X)
		b.X ^= a.X
		a.Z ^= b.Z
	case ir.CZ:
		negated = a.X & b.X & (a.Z ^ b.Z)
		a.Z ^= b.X
		b.Z ^= a.X
	}
	return negated
}

func backThroughPhase[L Lanes](eighths int, a *Wire[L]) (negated L) {
	switch eighths {
	case ir.EighthsS: // X becomes −Y, and Y becomes X
		a.Z ^= a.X
		return a.X & a.Z
	case ir.EighthsSdg: // X becomes Y, and Y becomes −X
		a.Z ^= a.X
		return a.X &^ a.Z
	case ir.EighthsZ:
		return a.X
	}
	return 0
}

// Forth is the inverse of Back: it replaces each Pauli P by ±GPG†.
func Forth[L Lanes](g *ir.Op, a, b *Wire[L]) (negated L) {
	inverse := g.Inverse()
	return Back(&inverse, a, b)
}
