package pauli

import (
	"math"
	"math/bits"

	"github.com/qresynth/qresynth/internal/conjugate"
	"github.com/qresynth/qresynth/ir"
)

// A Tableau holds C†XC and C†ZC on each wire, for a Clifford C: what the Paulis
// after C are at the start. These are its rows, and they fix C up to a global phase.
// Appending a gate to C costs one or two products of rows.
type Tableau struct{ X, Z []Pauli }

// NewTableau returns the identity.
func NewTableau(wires int) *Tableau {
	t := &Tableau{X: make([]Pauli, wires), Z: make([]Pauli, wires)}
	for q := range wires {
		t.X[q] = New(wires)
		t.X[q].X().Flip(q)
		t.Z[q] = New(wires)
		t.Z[q].Z().Flip(q)
	}
	return t
}

// Append does a Clifford gate after C.
func (t *Tableau) Append(op ir.Op) {
	byLetter := [2][]Pauli{t.X, t.Z}
	rowOf := func(g generator) *Pauli { return &byLetter[g.letter()][op.Q[g.operand()]] }
	for _, update := range rowUpdates[op.Kind][wrap(op.Arg())] {
		row := rowOf(update.row)
		switch update.action {
		case multiplyRow:
			row.Mul(*rowOf(update.other), update.turns)
		case negateRow:
			row.timesI(minusOne)
		case swapRows:
			other := rowOf(update.other)
			*row, *other = *other, *row
		}
	}
}

// Prepend does a rotation by a multiple of π/2 before C.
func (t *Tableau) Prepend(r Rotation) {
	for q := range t.X {
		t.X[q].Through(r)
		t.Z[q].Through(r)
	}
}

// Map returns C†pC.
func (t *Tableau) Map(p Pauli) Pauli {
	image := Pauli{Bits: make(Bits, len(p.Bits)), Turns: p.Turns}
	for q := range p.X().All {
		image.Mul(t.X[q], 0)
	}
	for q := range p.Z().All {
		image.Mul(t.Z[q], 0)
	}
	return image
}

// After a gate G, the row of a generator P is C†(G†PG)C. Written as a product of
// generators, G†PG therefore says which of the old rows to multiply. The rest of this
// file asks package conjugate for those products, once, at start-up.

// A generator is X or Z on an operand of a gate. In order, they are X and Z on the
// first operand, and X and Z on the second.
type generator uint8

func (g generator) operand() int { return int(g / 2 % 2) }

// letter returns 0 for X and 1 for Z.
func (g generator) letter() int { return int(g % 2) }

// A rowUpdate is one step of Append, which works in place.
type rowUpdate struct {
	action     rowAction
	row, other generator
	turns      uint8
}

type rowAction uint8

const (
	negateRow   rowAction = iota
	multiplyRow           // row becomes i^turns·row·other, where the gate leaves other alone
	swapRows
)

// rowUpdates holds the steps for each gate, by its kind and argument. It has none for
// what is not a Clifford.
var rowUpdates [math.MaxUint8 + 1][fullTurn][]rowUpdate

func init() {
	for kind := range rowUpdates {
		for arg := range fullTurn {
			gate := ir.Op{Kind: ir.Kind(kind), Q: [3]int32{0, 1, int32(arg)}}
			if gate.IsClifford() {
				rowUpdates[kind][arg] = deriveUpdates(gate)
			}
		}
	}
}

// deriveUpdates returns the steps for a Clifford gate. Each gate of package ir either
// exchanges two generators, or multiplies some by a phase and at most one other.
func deriveUpdates(gate ir.Op) (updates []rowUpdate) {
	for g := range generator(2 * gate.Kind.Arity()) {
		factors, turns := imageOf(gate, g)
		others := factors &^ (1 << g)
		update := rowUpdate{row: g, other: generator(bits.TrailingZeros8(others)), turns: turns}
		switch {
		case others == 0 && turns == 0:
			continue
		case others == 0:
			update.action = negateRow
		case others != factors:
			update.action = multiplyRow
		case g < update.other:
			update.action = swapRows
		default:
			continue // the second of a pair that is already swapped
		}
		updates = append(updates, update)
	}
	return updates
}

// imageOf returns G†PG, for a gate G and a generator P, as i^turns times a product
// of generators in their order. Those are the bits of factors.
func imageOf(gate ir.Op, g generator) (factors, turns uint8) {
	var wires [2]conjugate.Wire[uint8] // only the lowest lane is used
	if g.letter() == 0 {
		wires[g.operand()].X = 1
	} else {
		wires[g.operand()].Z = 1
	}
	negated := conjugate.Back(&gate, &wires[0], &wires[1])
	turns = minusOne * negated
	for operand, wire := range wires {
		factors |= (partX*wire.X + partZ*wire.Z) << (2 * operand)
		turns += wire.X & wire.Z // Y is i·XZ
	}
	return factors, turns % 4
}
