package verify

import (
	"slices"

	"github.com/qresynth/qresynth/passes/verify/internal/gf2"
	"github.com/qresynth/qresynth/passes/verify/internal/stabiliser"
	"github.com/qresynth/qresynth/resynth/cliffordt"
	"github.com/qresynth/qresynth/resynth/so6"
)

// This file has the junction's rule for rotations in one two-qubit Pauli group,
// for which the Clifford+T engine proposes a shorter word.

const (
	// searchNodes is the engine's budget for one group. Any shorter word will do.
	searchNodes   = 2000
	workPerMember = 100
)

// reduceTwoQubit shortens one such group at the junction.
func (j *junction) reduceTwoQubit() bool {
	for _, seed := range j.seeds() {
		for _, eager := range []bool{false, true} {
			if j.shortenPair(j.growPair(seed, j.right, j.left, eager)) || j.shortenPair(j.growPair(seed, j.left, j.right, eager)) {
				return true
			}
		}
	}
	return false
}

// growPair extends the group of a seed from the two sides in turn, within two
// qubits. It takes axes that anticommute with the group, and if eager any that fit.
func (j *junction) growPair(seed *item, first, second []*item, eager bool) *gf2.Span {
	group := new(gf2.Span)
	seed.addTo(group)
	extend := func(it *item) {
		const maxRank = 4
		if len(group.Basis) == maxRank || !eager && it.commutesWith(group) {
			return
		}
		if len(qubitsFor(append(slices.Clip(group.Basis), it.axes[0].Bits))) <= 2 {
			it.addTo(group)
		}
	}
	for rank := 0; rank < len(group.Basis); {
		rank = len(group.Basis)
		j.gather(first, group, extend)
		j.gather(second, group, extend)
	}
	return group
}

func (j *junction) shortenPair(group *gf2.Span) bool {
	const minRank = 3 // fewer axes commute, or are on one qubit, where merging is all there is
	if len(group.Basis) < minRank {
		return false
	}
	members := inTimeOrder(j.gather(j.left, group, nil), j.gather(j.right, group, nil))
	if len(members) < minMembers {
		return false
	}
	j.work -= workPerMember * len(members)
	qubits := qubitsFor(group.Basis)
	shorter := cliffordt.Minimise(so6.FromOps(gatesOf(qubits.lower(members))), searchNodes).Word
	var proposal replacement
	for _, step := range shorter.Steps {
		proposal.rotations = append(proposal.rotations, planeRotation(step.Planes[0], 1))
	}
	for _, plane := range shorter.Clifford.Quarters() {
		proposal.quarters = append(proposal.quarters, planeRotation(plane, 2))
	}
	return j.replaceInGroup(qubits, members, proposal)
}

var letterOf = [...]stabiliser.Letter{so6.I: stabiliser.I, so6.X: stabiliser.X, so6.Y: stabiliser.Y, so6.Z: stabiliser.Z}

// planeRotation returns the rotation on two wires that turns a plane by eighths·π/4.
func planeRotation(plane so6.Plane, eighths int) stabiliser.Rotation {
	a, b, negative := plane.Paulis()
	if negative {
		eighths = -eighths
	}
	return stabiliser.Rotation{Axis: stabiliser.Product(letterOf[a], letterOf[b]), Eighths: eighths}
}
