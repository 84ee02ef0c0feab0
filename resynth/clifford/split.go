package clifford

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/resynth/so6"
)

// A split is the set of three axes, as bits, that a Clifford sends to wire 0. It is
// all that is left of the Clifford if one-qubit gates are free, since those only
// permute the axes within a wire. A two-qubit gate exchanges one axis between the wires.
type split = uint8

const (
	// identitySplit is the split at the start of a circuit.
	identitySplit split = 0b000111
	// splitLimit exceeds every split.
	splitLimit = 1 << 6
)

// splits lists the 20 splits.
var splits = func() (all []split) {
	for s := range split(splitLimit) {
		if bits.OnesCount8(s) == 3 {
			all = append(all, s)
		}
	}
	return all
}()

// distance returns the fewest two-qubit gates that lead from one split to another.
func distance(s, t split) int32 { return int32(3 - bits.OnesCount8(s&t)) }

// crosses reports whether a plane has an axis on each wire.
func crosses(p so6.Plane, s split) bool { return bits.OnesCount8(p.Mask()&s) == 1 }

// asOneGate reports whether a step is a single T or CS gate in a split, up to one-qubit
// Cliffords. The plane of a T gate lies within a wire. Of the three planes of a CS gate
// just one crosses, and its axes are returned: writing CS† in place of CS leaves a
// quarter turn of that plane, which exchanges them at no cost.
func asOneGate(step so6.Step, s split) (freeExchange uint8, ok bool) {
	for _, p := range step.Planes[:step.N] {
		if !crosses(p, s) {
			continue
		}
		if step.N == 1 || freeExchange != 0 {
			return 0, false
		}
		freeExchange = p.Mask()
	}
	return freeExchange, true
}

// A costToGo holds, for each split at one point of a word, the fewest two-qubit
// Cliffords that the rest of the word needs.
type costToGo [splitLimit]int32

// unreachable exceeds every count of gates, and one can still be added to it.
const unreachable = 1 << 30

// costsToGo returns the costToGo before each step of w, and lastly the one before its
// Clifford. It is a shortest path by dynamic programming, from the end backward.
func costsToGo(w so6.Word) []costToGo {
	costs := make([]costToGo, len(w.Steps)+1)
	end := w.Clifford.Split()
	for _, s := range splits {
		costs[len(w.Steps)][s] = distance(s, end)
	}
	for i, step := range slices.Backward(w.Steps) {
		costs[i].fill(step, &costs[i+1])
	}
	return costs
}

// fill sets the costs before a step, given those after it. From each split, the way on
// is to move to one in which the step is a single gate.
func (before *costToGo) fill(step so6.Step, after *costToGo) {
	for _, from := range splits {
		before[from] = unreachable
	}
	for _, at := range splits {
		freeExchange, ok := asOneGate(step, at)
		if !ok {
			continue
		}
		rest := min(after[at], after[at^freeExchange])
		for _, from := range splits {
			from %= splitLimit // changes nothing, but saves a bounds check
			before[from] = min(before[from], distance(from, at)+rest)
		}
	}
}
