package ir

import "cmp"

// A GateSet names the gates that results are written in, and so what is costly.
type GateSet string

// The gate sets.
const (
	CliffordT    GateSet = "clifford+t"
	CliffordCS   GateSet = "clifford+cs"
	CNOTDihedral GateSet = "cnot-dihedral"
	ToffoliH     GateSet = "toffoli+h"
)

// A Model orders circuits by cost. It compares three figures in turn:
//
//	Set           first                  second           third
//	CliffordT     T count                two-qubit gates  all gates
//	CliffordCS    CS and T, by weight    two-qubit gates  all gates
//	CNOTDihedral  two-qubit gates        T outside CS     all gates
//	ToffoliH      Toffoli gates          two-qubit gates  all gates
//
// Wherever T gates count, an inexact rotation counts as WeightRotation of them.
type Model struct {
	Set GateSet
	// WeightCS and WeightT price the two gates under CliffordCS.
	WeightCS, WeightT int64
	// WeightRotation is the price of an inexact rotation in T gates, or 0 for none.
	WeightRotation int64
}

// Primary returns the first figure by which the model compares circuits.
func (m Model) Primary(n Counts) int64 {
	first, _ := m.cost(&n)
	return first
}

// cost returns the two figures that come before the number of gates.
func (m Model) cost(n *Counts) (first, second int64) {
	forRotations := m.tForRotations(n)
	switch m.Set {
	case CliffordCS:
		return m.WeightCS*n.CSCount() + m.WeightT*(n.T+forRotations), n.TwoQubit
	case CNOTDihedral:
		return n.TwoQubit, n.T + TPerCCX*n.CCX + forRotations
	case ToffoliH:
		return n.CCX, n.TwoQubit
	}
	return n.TCount() + forRotations, n.TwoQubit
}

// tForRotations returns the T gates that the inexact rotations are priced at. It
// saturates as counts do, so that a further weight cannot make it overflow.
func (m Model) tForRotations(n *Counts) int64 {
	if m.WeightRotation == 0 {
		return 0
	}
	return addSaturating(0, n.Rotations, m.WeightRotation)
}

// Compare returns a negative number if a is cheaper than b, and 0 on a tie.
func (m Model) Compare(a, b Counts) int {
	aFirst, aSecond := m.cost(&a)
	bFirst, bSecond := m.cost(&b)
	if aFirst != bFirst {
		return cmp.Compare(aFirst, bFirst)
	}
	if aSecond != bSecond {
		return cmp.Compare(aSecond, bSecond)
	}
	return cmp.Compare(a.Gates, b.Gates)
}

// Improves reports whether a rewrite from before to after may be accepted. It must
// be strictly cheaper, so that rewriting ends. It may not add a rotation, whose
// true cost depends on a precision that the model does not know.
func (m Model) Improves(before, after Counts) bool {
	if m.Set == ToffoliH && after.tOutsideCCX()+m.tForRotations(&after) > before.tOutsideCCX()+m.tForRotations(&before) {
		return false // expanding a Toffoli gate does not save it
	}
	return after.Rotations <= before.Rotations && m.Compare(after, before) < 0
}
