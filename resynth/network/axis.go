package network

import (
	"math/bits"

	"github.com/qresynth/qresynth/internal/conjugate"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/pauli"
)

// A part is a Pauli on one wire, as x + 2z.
type part uint8

const (
	partI part = iota
	partX
	partZ
	partY
)

// pairCount is the number of Paulis on two wires. They are numbered by axis.onPair.
const pairCount = 16

// An axis is ± a product of X, Y and Z. Wire q is bit q of x and z.
type axis struct {
	x, z     uint64
	negative bool
}

func axisOf(p pauli.Pauli) axis { return axis{x: p.X()[0], z: p.Z()[0], negative: p.Negative()} }

func (a *axis) on(q int32) part {
	shift := q & 63 // changes nothing, but lets the compiler drop its range checks
	x := a.x >> shift & 1
	z := a.z >> shift & 1
	return part(x + 2*z)
}

// onPair returns the part on p, plus four times the part on q.
func (a *axis) onPair(p, q int32) uint8 { return uint8(a.on(p)+4*a.on(q)) % pairCount }

func (a *axis) support() uint64 { return a.x | a.z }

func (a *axis) weight() int { return bits.OnesCount64(a.support()) }

func (a *axis) anticommutes(b *axis) bool { return bits.OnesCount64((a.x&b.z)^(a.z&b.x))%2 == 1 }

// A conjugation replaces an axis A by GAG†, for one Clifford gate G. It is a table,
// since a gate meets many axes and each can have only sixteen Paulis on its wires.
type conjugation struct {
	p, q int32 // the wires of G; for a gate on one wire, q makes no difference
	// flips holds, by the Pauli on those wires, the bits of the axis that change.
	flips [pairCount]axis
}

func conjugationBy(gate ir.Op) (c conjugation) {
	c.p = gate.Q[0]
	c.q = gate.Q[1]
	// Lane n holds the Pauli numbered n, so one call conjugates all sixteen.
	before := [2]conjugate.Wire[uint64]{
		{X: 0b1010_1010_1010_1010, Z: 0b1100_1100_1100_1100},
		{X: 0b1111_0000_1111_0000, Z: 0b1111_1111_0000_0000},
	}
	after := before
	negated := conjugate.Forth(&gate, &after[0], &after[1])
	for lane := range c.flips {
		c.flips[lane].negative = negated>>lane&1 == 1
	}
	for operand, wire := range gate.Q[:gate.Kind.Arity()] {
		flippedX := before[operand].X ^ after[operand].X
		flippedZ := before[operand].Z ^ after[operand].Z
		for lane := range c.flips {
			c.flips[lane].x |= (flippedX >> lane & 1) << wire
			c.flips[lane].z |= (flippedZ >> lane & 1) << wire
		}
	}
	return c
}

func (c *conjugation) apply(axes []axis) {
	for i := range axes {
		a := &axes[i]
		flip := &c.flips[a.onPair(c.p, c.q)]
		a.x ^= flip.x
		a.z ^= flip.z
		a.negative = a.negative != flip.negative
	}
}
