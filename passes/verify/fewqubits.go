package verify

import (
	"cmp"
	"slices"

	"github.com/qresynth/qresynth/passes/verify/internal/gf2"
	"github.com/qresynth/qresynth/passes/verify/internal/peel"
)

// This file has the junction's rule for rotations in the Pauli group of three or
// four qubits, which proves identities between Toffoli gates. No engine shortens
// such words in general. But where a block was replaced by an equal one, the
// rotations of the two are a Clifford, give or take a few of their neighbours.

const (
	// maxSideMembers is the most rotations taken from each side: about 18 Toffoli gates.
	maxSideMembers = 128
	// maxCuts is how many of the most promising cuts are tried for one group.
	maxCuts = 4
)

// reduceFewQubits grows a group from each seed, an axis at a time, and looks in
// each for rotations that nearly cancel.
func (j *junction) reduceFewQubits() bool {
	var tried []*gf2.Span
	for _, seed := range j.seeds() {
		group := new(gf2.Span)
		for next := seed; next != nil && j.work > 0; next = j.nearestOutside(group) {
			next.addTo(group)
			if slices.ContainsFunc(tried, func(other *gf2.Span) bool { return sameSpan(group, other) }) {
				break
			}
			snapshot := *group // a Span only ever appends
			tried = append(tried, &snapshot)
			if j.cancelInGroup(group) {
				return true
			}
		}
	}
	return false
}

func sameSpan(a, b *gf2.Span) bool {
	return len(a.Basis) == len(b.Basis) && !slices.ContainsFunc(a.Basis, func(v gf2.Vector) bool { return !b.Contains(v) })
}

// nearestOutside returns the rotation by which to extend a group: of those that can
// reach the junction and keep it small, the nearest that anticommutes with it, or
// else the nearest.
func (j *junction) nearestOutside(group *gf2.Span) (best *item) {
	var bestRank int
	for _, side := range [][]*item{j.left, j.right} {
		j.gather(side, group, func(it *item) {
			rank := slices.Index(side, it)
			if it.commutesWith(group) {
				rank += len(j.left) + len(j.right)
			}
			if best != nil && rank >= bestRank {
				return
			}
			if len(qubitsFor(append(slices.Clip(group.Basis), it.axes[0].Bits))) <= peel.MaxQubits {
				best, bestRank = it, rank
			}
		})
	}
	return best
}

// A cut takes so many members from each side.
type cut struct {
	left, right int
	spread      int // how far their product is from a Clifford
}

func (j *junction) cancelInGroup(group *gf2.Span) bool {
	qubits := qubitsFor(group.Basis)
	if len(qubits) < 2 || len(qubits) == len(group.Basis) { // one qubit, or all commute: other rules cover those
		return false
	}
	left, right := j.gather(j.left, group, nil), j.gather(j.right, group, nil)
	left = left[:min(len(left), maxSideMembers)]
	right = right[:min(len(right), maxSideMembers)]
	for _, c := range j.promisingCuts(qubits, left, right) {
		members := inTimeOrder(left[:c.left], right[:c.right])
		var proposal replacement
		var ok bool
		proposal.rotations, proposal.quarters, ok = peel.Decompose(len(qubits), qubits.lower(members), len(members)-1)
		j.work -= peel.Work(len(qubits)) * c.spread
		if ok && j.replaceInGroup(qubits, members, proposal) {
			return true
		}
	}
	return false
}

// promisingCuts returns the cuts whose products are nearest to Cliffords, the longest first.
func (j *junction) promisingCuts(qubits virtualQubits, left, right []*item) (cuts []cut) {
	before, after := qubits.lower(inTimeOrder(left, nil)), qubits.lower(right)
	for taken := range len(left) + 1 {
		spreads := peel.Spreads(len(qubits), slices.Concat(before[len(left)-taken:], after))
		j.work -= peel.Work(len(qubits)) * len(spreads)
		for length, spread := range spreads {
			if length >= max(taken, minMembers) && spread <= peel.MaxSpread(len(qubits)) {
				cuts = append(cuts, cut{left: taken, right: length - taken, spread: spread})
			}
		}
	}
	slices.SortStableFunc(cuts, func(a, b cut) int {
		return cmp.Or(cmp.Compare(a.spread, b.spread), cmp.Compare(b.left+b.right, a.left+a.right))
	})
	return cuts[:min(len(cuts), maxCuts)]
}
