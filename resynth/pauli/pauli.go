// Package pauli holds Pauli operators on any number of wires, Clifford tableaux
// and rotations about Paulis, all exactly.
//
// A Pauli is a pair of bit vectors with a power of i (the symplectic form), so a
// product is an exclusive or, and a test of commutation is a parity. [Rotations]
// turns a Clifford+T circuit into a list of rotations and a [Tableau], which is the
// form that package todd shortens and package network writes back as gates.
//
// The rotation by θ about P is exp(iθ(1 − P)/2), so that about Z it is the phase
// gate, and about −P it is e^(iθ) times the rotation by −θ about P. Angles count in
// units of π/4, and ω is e^(iπ/4).
package pauli

import (
	"math/bits"
	"slices"
)

// A Pauli is i^Turns·X^x·Z^z. The first half of Bits holds x, and the second z.
// Since Y is i·XZ, a plain product of X, Y and Z has one turn for each Y.
//
// Copies of a Pauli share its Bits; see Clone. The operands of a method must have
// the same number of wires.
type Pauli struct {
	Bits
	Turns uint8
}

// minusOne is −1 as a power of i.
const minusOne = 2

// The results of On, apart from 0 for the identity.
const (
	partX = 1
	partZ = 2
	partY = partX | partZ
)

// New returns the identity on the given number of wires.
func New(wires int) Pauli {
	half := (wires + 63) / 64
	return Pauli{Bits: make(Bits, 2*half)}
}

// X returns the wires where p has an X or Y. It shares p's memory.
func (p Pauli) X() Bits { return p.Bits[:len(p.Bits)/2] }

// Z returns the wires where p has a Z or Y. It shares p's memory.
func (p Pauli) Z() Bits { return p.Bits[len(p.Bits)/2:] }

// On returns x + 2z for one wire.
func (p Pauli) On(q int) uint8 { return partX*p.X().bit(q) + partZ*p.Z().bit(q) }

// Support returns the wires where p is not the identity.
func (p Pauli) Support() Bits {
	support := slices.Clone(p.X())
	for i, w := range p.Z() {
		support[i] |= w
	}
	return support
}

// Clone returns a copy of p that shares no memory with it.
func (p Pauli) Clone() Pauli { return Pauli{Bits: slices.Clone(p.Bits), Turns: p.Turns} }

// Mul replaces p by i^turns·p·q.
func (p *Pauli) Mul(q Pauli, turns uint8) {
	// To bring the product into the form X^x·Z^z, each X of q passes the Z of p on
	// its wire, if there is one, and that gives a minus.
	half := len(p.Bits) / 2
	swaps := 0
	for i := range half {
		x, z := q.Bits[i], q.Bits[half+i]
		swaps += bits.OnesCount64(p.Bits[half+i] & x)
		p.Bits[i] ^= x
		p.Bits[half+i] ^= z
	}
	p.timesI(q.Turns + turns + minusOne*uint8(swaps))
}

// timesI multiplies p by i^turns.
func (p *Pauli) timesI(turns uint8) { p.Turns = (p.Turns + turns) % 4 }

// Anticommutes reports whether pq = −qp.
func (p Pauli) Anticommutes(q Pauli) bool {
	// This is the symplectic product: the parity of x(p)·z(q) + z(p)·x(q).
	half := len(p.Bits) / 2
	var sum uint64
	for i := range half {
		sum ^= p.Bits[i] & q.Bits[half+i]
		sum ^= p.Bits[half+i] & q.Bits[i]
	}
	return bits.OnesCount64(sum)%2 == 1
}

// Negative reports whether a Hermitian p is minus a product of X, Y and Z.
func (p Pauli) Negative() bool { return (p.Turns-p.positiveTurns())%4 == minusOne }

// MakePositive sets Turns so that p is a plain product of X, Y and Z.
func (p *Pauli) MakePositive() { p.Turns = p.positiveTurns() }

// positiveTurns returns the number of Ys, modulo 4.
func (p Pauli) positiveTurns() uint8 { return uint8(p.X().Common(p.Z()) % 4) }
