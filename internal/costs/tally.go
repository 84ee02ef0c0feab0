package costs

import (
	"slices"

	"github.com/qresynth/qresynth/internal/costs/depth"
	"github.com/qresynth/qresynth/ir"
)

// A Tally holds the counts as they are reported. Each is its own entry, with CS and
// CCX already expanded into T, so that the dearer side of a branch can be taken for each.
type Tally [numCounts]int64

// The entries of a Tally.
const (
	Cost = iota
	T
	CS
	CCX
	TwoQubit
	Gates
	Rotations
	Measurements
	MultiControlled
	Unknown

	numCounts
)

// limit is where counts saturate.
const limit = depth.Limit

func tallyOf(n ir.Counts, model ir.Model) Tally {
	return Tally{
		Cost: min(model.Primary(n), limit), T: min(n.TCount(), limit), CS: n.CS, CCX: n.CCX,
		TwoQubit: n.TwoQubit, Gates: n.Gates, Rotations: n.Rotations,
	}
}

// add adds u several times over.
func (t *Tally) add(u *Tally, times int64) {
	for i, n := range u {
		t[i] = min(t[i]+product(n, times), limit)
	}
}

// raise makes each count at least that of u.
func (t *Tally) raise(u *Tally) {
	for i, n := range u {
		t[i] = max(t[i], n)
	}
}

func (t *Tally) isSaturated() bool { return slices.Max(t[:]) >= limit }

// product multiplies two counts, and saturates.
func product(a, b int64) int64 {
	if b > 1 && a > limit/b {
		return limit
	}
	return a * b
}
