// Package stabiliser is the equivalence checker's own Pauli and Clifford algebra,
// exact and with global phases. It repeats on purpose some of resynth/pauli,
// which the passes use, so that one bug cannot both make a wrong circuit and
// approve it.
//
// The rotation by θ about P is exp(iθ(1 − P)/2). About Z it is the phase gate,
// and about −P it is e^(iθ) times the rotation by −θ about P.
package stabiliser

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/verify/internal/gf2"
)

// A Letter is a Pauli on one wire, as x + 2z.
type Letter uint8

// The letters.
const (
	I Letter = iota
	X
	Z
	Y
)

// A Pauli is i^Power·X^x·Z^z. The first half of Bits holds x, and the second z.
type Pauli struct {
	Bits  gf2.Vector
	Power uint8
}

// Identity returns the identity on the given number of wires.
func Identity(wires int) Pauli { return Pauli{Bits: slices.Repeat(gf2.New(wires), 2)} }

// Positive returns the product of X, Y and Z that has the given bits, which it takes over.
func Positive(v gf2.Vector) Pauli {
	p := Pauli{Bits: v}
	p.Power = uint8(p.xs().Overlap(p.zs()) % 4) // each Y is i·X·Z
	return p
}

// Product returns the Pauli with the given letters on wires 0, 1 and so on.
func Product(letters ...Letter) Pauli {
	p := Identity(len(letters))
	for wire, letter := range letters {
		if letter&X != 0 {
			p.xs().Flip(wire)
		}
		if letter&Z != 0 {
			p.zs().Flip(wire)
		}
	}
	return Positive(p.Bits)
}

func (p Pauli) xs() gf2.Vector { return p.Bits[:len(p.Bits)/2] }
func (p Pauli) zs() gf2.Vector { return p.Bits[len(p.Bits)/2:] }

// Clone returns a copy of p.
func (p Pauli) Clone() Pauli { return Pauli{Bits: slices.Clone(p.Bits), Power: p.Power} }

// Equal reports whether p and q are the same operator, sign included.
func (p Pauli) Equal(q Pauli) bool { return p.Power == q.Power && slices.Equal(p.Bits, q.Bits) }

// IsNegative reports whether a Hermitian p is minus a product of X, Y and Z.
func (p Pauli) IsNegative() bool { return p.Power != Positive(p.Bits).Power }

// On returns the letter on one wire.
func (p Pauli) On(wire int) (letter Letter) {
	if p.xs().Has(wire) {
		letter |= X
	}
	if p.zs().Has(wire) {
		letter |= Z
	}
	return letter
}

// Support returns the wires where p is not the identity, in ascending order.
func (p Pauli) Support() []int {
	either := slices.Clone(p.xs())
	for i, word := range p.zs() {
		either[i] |= word
	}
	return slices.Collect(either.Ones())
}

// Hash returns a hash of p that ignores its sign.
func (p Pauli) Hash() (hash uint64) {
	const oddMultiplier = 0xd6e8feb86659fd93
	for _, word := range p.Bits {
		// With the low half alone, a change of the top bit could be undone by one bit of the next word.
		high, low := bits.Mul64(hash^word^oddMultiplier, oddMultiplier)
		hash = high ^ low
	}
	return hash
}

// Negate replaces p by −p.
func (p *Pauli) Negate() { p.Power = (p.Power + 2) % 4 }

// Multiply replaces p by i^power·p·q.
func (p *Pauli) Multiply(q Pauli, power uint8) {
	swaps := p.zs().Overlap(q.xs()) // of a Z of p with an X of q, each of which gives a minus
	p.Power = (p.Power + q.Power + power + 2*uint8(swaps%2)) % 4
	p.Bits.Add(q.Bits)
}

// Anticommutes reports whether pq = −qp.
func (p Pauli) Anticommutes(q Pauli) bool {
	px, pz, qx, qz := p.xs(), p.zs(), q.xs(), q.zs()
	var clashes uint64
	for i := range px {
		clashes ^= px[i]&qz[i] ^ pz[i]&qx[i]
	}
	return bits.OnesCount64(clashes)%2 == 1
}

// A SparsePauli is the words of a Pauli that are not zero, for testing it against many others.
type SparsePauli []sparseWord

type sparseWord struct {
	opposite int // the index of the z word for an x word, and of the x word for a z word
	bits     uint64
}

// Sparse returns p without its sign.
func (p Pauli) Sparse() SparsePauli {
	var sparse SparsePauli
	for i, word := range p.Bits {
		if word != 0 {
			sparse = append(sparse, sparseWord{opposite: (i + len(p.Bits)/2) % len(p.Bits), bits: word})
		}
	}
	return sparse
}

// Anticommutes reports whether pq = −qp.
func (p SparsePauli) Anticommutes(q Pauli) bool {
	var clashes uint64
	for _, word := range p {
		clashes ^= word.bits & q.Bits[word.opposite]
	}
	return bits.OnesCount64(clashes)%2 == 1
}

// CommutesWithSpan reports whether p commutes with every Pauli in a span.
func (p Pauli) CommutesWithSpan(span *gf2.Span) bool {
	return !slices.ContainsFunc(span.Basis, func(v gf2.Vector) bool { return p.Anticommutes(Pauli{Bits: v}) })
}

// Opponent returns a one-wire Pauli that anticommutes with p, which must not be the identity.
func (p Pauli) Opponent() Pauli {
	entries := len(p.Bits) * gf2.WordBits
	opponent := Pauli{Bits: gf2.New(entries)}
	opponent.Bits.Flip((p.Bits.Lowest() + entries/2) % entries)
	return opponent
}

// A Rotation turns by Eighths·π/4 about a Hermitian Axis.
type Rotation struct {
	Axis    Pauli
	Eighths int
}

// Conjugate replaces p by R†pR, for a rotation R by a multiple of π/2.
func (p *Pauli) Conjugate(r Rotation) {
	eighths := r.Eighths & 7
	if eighths == 0 || !p.Anticommutes(r.Axis) {
		return
	}
	switch eighths { // R†pR = p·exp(−iθ·Axis)
	case 2:
		p.Multiply(r.Axis, 3)
	case 4:
		p.Negate()
	case 6:
		p.Multiply(r.Axis, 1)
	default:
		panic("stabiliser: not a Clifford rotation")
	}
}

// IntoZ returns the gates that turn a letter on a wire into Z.
func IntoZ(letter Letter, wire int32) []ir.Op {
	switch letter {
	case X:
		return []ir.Op{ir.Gate1(ir.H, wire)}
	case Y:
		return []ir.Op{ir.Turn(wire, -2), ir.Gate1(ir.H, wire)}
	}
	return nil
}

// Inverse returns the inverse of a Clifford or phase gate.
func Inverse(op ir.Op) ir.Op {
	if op.Kind == ir.ZPow {
		return ir.Turn(op.Q[0], -op.Arg())
	}
	return op
}

// Undo returns the inverse of a list of Clifford gates.
func Undo(ops []ir.Op) (undo []ir.Op) {
	for _, op := range slices.Backward(ops) {
		undo = append(undo, Inverse(op))
	}
	return undo
}

// Gates returns a circuit for r, with its global phase. The axis must not be the identity.
func (r Rotation) Gates() []ir.Op {
	if r.Eighths&7 == 0 {
		return nil
	}
	support := r.Axis.Support()
	target := int32(support[0])
	var into []ir.Op
	for _, q := range support {
		into = append(into, IntoZ(r.Axis.On(q), int32(q))...)
	}
	for _, q := range support[1:] {
		into = append(into, ir.Gate2(ir.CX, int32(q), target))
	}
	if r.Axis.IsNegative() {
		into = append(into, ir.Gate1(ir.X, target))
	}
	return slices.Concat(into, []ir.Op{ir.Turn(target, r.Eighths)}, Undo(into))
}
