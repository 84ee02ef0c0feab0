package verify

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/verify/internal/peel"
)

// This file has the junction's rule for the words that approximation in Clifford+CS writes.
// Two equal ones may differ from end to end, and are far too long for a search. But the
// rotations of the two together are a Clifford, which a hash shows.

const (
	// minLongWord is how many CS gates in a row on one pair of wires make a word long.
	minLongWord = 8
	// longWindow is the widest window in which this rule is tried before all others.
	longWindow = 2048
)

func (s *sequence) hasLongWord() bool {
	var pair [2]int32
	length := 0
	for i := range s.steps {
		st := &s.steps[i]
		if st.Kind != ir.CS {
			continue
		}
		next := [2]int32{min(st.Q[0], st.Q[1]), max(st.Q[0], st.Q[1])}
		if next != pair {
			pair, length = next, 0
		}
		length++
		if length == minLongWord {
			return true
		}
	}
	return false
}

// cancelLongWords removes rotations in the two-qubit group of the nearest one on either
// side, if their product is a Clifford.
func (j *junction) cancelLongWords() bool {
	for _, sides := range [][2][]*item{{j.right, j.left}, {j.left, j.right}} {
		near, far := sides[0], sides[1]
		if len(near) == 0 || !near[0].isT() {
			continue
		}
		group := j.growPair(near[0], near[:min(len(near), minWindow)], far[:min(len(far), minWindow)], false)
		qubits := qubitsFor(group.Basis)
		left, right := j.gather(j.left, group, nil), j.gather(j.right, group, nil)
		fromLeft, fromRight := peel.CliffordCut(len(qubits), qubits.lower(inTimeOrder(left, nil)), qubits.lower(right))
		members := inTimeOrder(left[:fromLeft], right[:fromRight])
		if len(members) < minMembers {
			continue
		}
		var proposal replacement
		var ok bool
		proposal.rotations, proposal.quarters, ok = peel.Decompose(len(qubits), qubits.lower(members), 0)
		if ok && j.replaceInGroup(qubits, members, proposal) {
			return true
		}
	}
	return false
}

// mayBeInLongWord reports whether the window may end within the word at the junction.
func (j *junction) mayBeInLongWord(window int) bool {
	return j.hasLongWords && window < longWindow && len(j.queue) > 0 && slices.ContainsFunc(j.right, (*item).isT)
}
