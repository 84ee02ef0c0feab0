package pauli

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A Rotation turns by K·π/4 about a Hermitian Axis. It is a Clifford if K is even,
// and T-type if K is odd.
type Rotation struct {
	Axis Pauli
	K    int
}

// Angles, in units of π/4.
const (
	quarterTurn = 2 // that of S
	halfTurn    = 4 // that of Z
	fullTurn    = 8
)

// wrap reduces an angle to the range from 0 to 7.
func wrap(k int) int { return k & (fullTurn - 1) }

// Through replaces p by R†pR, for a rotation R by a multiple of π/2.
func (p *Pauli) Through(r Rotation) {
	if wrap(r.K) == 0 || !p.Anticommutes(r.Axis) {
		return
	}
	// For an axis A that anticommutes with p, R†pR is p·(cos θ − i·sin θ·A).
	if wrap(r.K) == halfTurn {
		p.timesI(minusOne)
		return
	}
	quarters := r.K / quarterTurn
	p.Mul(r.Axis, uint8(-quarters))
}

// Ops returns a plain circuit for r, with its global phase: Clifford gates that
// take the axis to Z on one wire, a phase gate there, and the inverse of the Cliffords.
func (r Rotation) Ops() []ir.Op {
	into, wire := r.Axis.intoZ()
	ops := ir.AppendTurn(slices.Clone(into), wire, r.K)
	return ir.AppendInverse(ops, into)
}

// intoZ returns Clifford gates that take a Hermitian p to Z on the last wire of its
// support. Each part is turned into Z, and a ladder of CX gates adds them up.
func (p Pauli) intoZ() (gates []ir.Op, last int32) {
	last = -1
	for q := range p.Support().All {
		wire := int32(q)
		switch p.On(q) {
		case partX:
			gates = append(gates, ir.Gate1(ir.H, wire))
		case partY:
			gates = append(gates, ir.Turn(wire, -quarterTurn), ir.Gate1(ir.H, wire))
		}
		if last >= 0 {
			gates = append(gates, ir.Gate2(ir.CX, last, wire))
		}
		last = wire
	}
	if p.Negative() {
		gates = append(gates, ir.Gate1(ir.X, last))
	}
	return gates, last
}

// Rotations rewrites a circuit of Clifford and T gates as rotations about Paulis,
// followed by one Clifford. Each T gate is moved to the start, through the Clifford
// gates before it. The rotations are in the order they act, and rotations[i] comes
// from gates[places[i]].
func Rotations(wires int, gates []ir.Op) (rotations []Rotation, places []int, clifford *Tableau) {
	clifford = NewTableau(wires)
	for place, gate := range gates {
		if !gate.IsT() {
			clifford.Append(gate)
			continue
		}
		axis := clifford.Z[gate.Q[0]].Clone()
		rotations = append(rotations, Rotation{Axis: axis, K: gate.Arg()})
		places = append(places, place)
	}
	return rotations, places, clifford
}
