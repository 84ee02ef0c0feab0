// Package pauli holds Pauli operators on any number of wires, Clifford tableaux
// and rotations about Paulis, all exactly.
//
// The rotation by θ about P is exp(iθ(1 − P)/2), so that about Z it is the phase
// gate, and about −P it is e^(iθ) times the rotation by −θ about P.
package pauli

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// Bits is a set of small numbers, or a vector over F₂.
type Bits []uint64

// NewBits returns an empty set with room for numbers below n.
func NewBits(n int) Bits { return make(Bits, (n+63)/64) }

// Has reports whether i is in the set.
func (b Bits) Has(i int) bool { return b[i>>6]>>(i&63)&1 != 0 }

// Flip adds or removes i.
func (b Bits) Flip(i int) { b[i>>6] ^= 1 << (i & 63) }

// Xor adds the vector c, which must not be longer.
func (b Bits) Xor(c Bits) {
	b = b[:len(c)]
	for i, w := range c {
		b[i] ^= w
	}
}

// First returns the least member, or −1.
func (b Bits) First() int {
	for i, w := range b {
		if w != 0 {
			return i<<6 + bits.TrailingZeros64(w)
		}
	}
	return -1
}

// Count returns the number of members.
func (b Bits) Count() (n int) {
	for _, w := range b {
		n += bits.OnesCount64(w)
	}
	return n
}

// All yields the members in ascending order.
func (b Bits) All(yield func(int) bool) {
	for i, w := range b {
		for ; w != 0; w &= w - 1 {
			if !yield(i<<6 + bits.TrailingZeros64(w)) {
				return
			}
		}
	}
}

// Hash returns a hash of the set.
func (b Bits) Hash() (h uint64) {
	for _, w := range b {
		h = (h ^ w) * 0x9e3779b97f4a7c15
		h ^= h >> 29
	}
	return h
}

// A Pauli is i^Turns·X^x·Z^z. The first half of Bits holds x, and the second z.
type Pauli struct {
	Bits
	Turns uint8
}

// New returns the identity on the given number of wires.
func New(wires int) Pauli { return Pauli{Bits: make(Bits, 2*((wires+63)/64))} }

// X returns the wires where p has an X or Y. It shares p's memory.
func (p Pauli) X() Bits { return p.Bits[:len(p.Bits)/2] }

// Z returns the wires where p has a Z or Y. It shares p's memory.
func (p Pauli) Z() Bits { return p.Bits[len(p.Bits)/2:] }

// Clone returns a copy of p.
func (p Pauli) Clone() Pauli { return Pauli{slices.Clone(p.Bits), p.Turns} }

// Common returns the number of members that two sets of one length share.
func (b Bits) Common(c Bits) (n int) {
	c = c[:len(b)]
	for i, w := range b {
		n += bits.OnesCount64(w & c[i])
	}
	return n
}

// Mul replaces p by i^turns·p·q.
func (p *Pauli) Mul(q Pauli, turns uint8) {
	p.Turns = (p.Turns + q.Turns + turns + 2*uint8(p.Z().Common(q.X()))) & 3
	p.Xor(q.Bits)
}

// Anticommutes reports whether pq = −qp.
func (p Pauli) Anticommutes(q Pauli) bool {
	half := len(p.Bits) / 2
	var sum uint64
	for i := range half {
		sum ^= p.Bits[i]&q.Bits[half+i] ^ p.Bits[half+i]&q.Bits[i]
	}
	return bits.OnesCount64(sum)&1 == 1
}

// Negative reports whether a Hermitian p is minus a product of X, Y and Z.
func (p Pauli) Negative() bool { return (int(p.Turns)-p.X().Common(p.Z()))&3 == 2 }

// MakePositive sets Turns so that p is a plain product of X, Y and Z.
func (p *Pauli) MakePositive() { p.Turns = uint8(p.X().Common(p.Z()) & 3) }

// On returns x + 2z for one wire.
func (p Pauli) On(q int) uint8 {
	return uint8(p.Bits[q>>6]>>(q&63)&1 | p.Bits[len(p.Bits)/2+q>>6]>>(q&63)&1<<1)
}

// Support returns the wires where p is not the identity.
func (p Pauli) Support() Bits {
	s := slices.Clone(p.X())
	for i, w := range p.Z() {
		s[i] |= w
	}
	return s
}

// A Rotation turns by K·π/4 about a Hermitian Axis.
type Rotation struct {
	Axis Pauli
	K    int
}

// Through replaces p by R†pR, for a rotation R by a multiple of π/2.
func (p *Pauli) Through(r Rotation) {
	switch {
	case r.K&7 == 0 || !p.Anticommutes(r.Axis):
	case r.K&7 == 4:
		p.Turns ^= 2
	default:
		p.Mul(r.Axis, uint8(-r.K/2&3))
	}
}

// Ops returns a plain circuit for r, with its global phase.
func (r Rotation) Ops() []ir.Op {
	var into []ir.Op
	last := int32(-1)
	for q := range r.Axis.Support().All {
		wire := int32(q)
		if part := r.Axis.On(q); part == 3 {
			into = append(into, ir.Turn(wire, -2), ir.Gate1(ir.H, wire))
		} else if part == 1 {
			into = append(into, ir.Gate1(ir.H, wire))
		}
		if last >= 0 {
			into = append(into, ir.Gate2(ir.CX, last, wire))
		}
		last = wire
	}
	if r.Axis.Negative() {
		into = append(into, ir.Gate1(ir.X, last))
	}
	return ir.AppendInverse(ir.AppendTurn(slices.Clone(into), last, r.K), into)
}
