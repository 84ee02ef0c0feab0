package todd

import (
	"slices"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// An item is a T-type rotation with an id, which stays when a Clifford changes its
// axis. The rotations of the input have their indices for ids.
type item struct {
	pauli.Rotation
	id int
}

// A sequence is T-type rotations followed by Clifford rotations. Rewrites keep the
// product of them all, up to a global phase.
//
// Sequences share their axes and their order, so neither is ever changed in place.
type sequence struct {
	items     []item           // in time order
	cliffords []pauli.Rotation // last first
	history   []rewrite        // what has been done since the input
	nextID    int
	// ordered holds, for each item, those that must stay before or after it. It is nil
	// after a rewrite, until findOrder is called.
	ordered []pauli.Bits
}

// A rewrite replaces commuting rotations by rotations by π/4 about products of their
// axes. It names the rotations and not their axes, so it holds in any Clifford frame.
type rewrite struct {
	removed  []int   // ids
	products [][]int // for each new rotation, the ids of its factors, all of them removed
	firstID  int     // the new rotations are numbered from this
}

func newSequence(rotations []pauli.Rotation) *sequence {
	s := &sequence{nextID: len(rotations)}
	for i, r := range rotations {
		s.items = append(s.items, item{Rotation: r, id: i})
	}
	s.findOrder()
	return s
}

// clone returns a copy that can be rewritten on another goroutine.
func (s *sequence) clone() *sequence {
	copied := *s
	// A rewrite builds a new list of items, but it appends to these two.
	copied.cliffords = slices.Clip(s.cliffords)
	copied.history = slices.Clip(s.history)
	return &copied
}

// findOrder works out which items are joined by a chain of anticommuting ones: the
// transitive closure of the graph of dependencies, in both directions.
func (s *sequence) findOrder() {
	n := len(s.items)
	s.ordered = make([]pauli.Bits, n)
	for j := range n {
		ancestors := pauli.NewBits(n)
		// Going backwards, an item that is already an ancestor needs no test.
		for i := j - 1; i >= 0; i-- {
			if !ancestors.Has(i) && s.items[i].Axis.Anticommutes(s.items[j].Axis) {
				addAll(ancestors, s.ordered[i])
				ancestors.Flip(i)
			}
		}
		s.ordered[j] = ancestors
	}
	// Item j gains its descendants only after its own turn here.
	for j := range n {
		for ancestor := range s.ordered[j].All {
			s.ordered[ancestor].Flip(j)
		}
	}
}

// addAll makes set its union with another of the same length.
func addAll(set, other pauli.Bits) {
	for k, w := range other {
		set[k] |= w
	}
}

// apply makes a rewrite, if the new rotations equal the removed ones up to a Clifford.
// That Clifford is moved to the end, which changes the axes that it passes.
func (s *sequence) apply(r rewrite) bool {
	before, removed, after := s.gather(r.removed)
	added := r.newItems(removed)
	cliffords, ok := cliffordBetween(removed, added)
	if !ok {
		return false
	}
	for i := range after {
		axis := after[i].Axis.Clone()
		for _, c := range cliffords {
			axis.Through(c)
		}
		after[i].Axis = axis
	}
	s.items = slices.Concat(before, added, after)
	s.cliffords = append(s.cliffords, cliffords...)
	s.history = append(s.history, r)
	s.nextID = r.firstID + len(r.products)
	s.ordered = nil
	return true
}

// gather reorders the items so that the chosen ones, of which none must precede another,
// meet at the last of them. Whatever has to follow one of them moves after it.
func (s *sequence) gather(ids []int) (before, chosen, after []item) {
	var delayed pauli.Span // the axes of all that is being moved later
	for _, it := range s.items {
		switch {
		case len(chosen) == len(ids):
			after = append(after, it)
		case slices.Contains(ids, it.id):
			chosen = append(chosen, it)
			delayed.Add(it.Axis.Bits)
		case delayed.Commutes(it.Axis):
			before = append(before, it)
		default:
			after = append(after, it)
			delayed.Add(it.Axis.Bits)
		}
	}
	return before, chosen, after
}

// newItems returns the rotations that a rewrite adds, given those that it removes.
func (r rewrite) newItems(removed []item) (added []item) {
	axes := map[int]pauli.Pauli{}
	for _, it := range removed {
		axes[it.id] = it.Axis
	}
	for n, factors := range r.products {
		axis := axes[factors[0]].Clone()
		for _, id := range factors[1:] {
			axis.Mul(axes[id], 0)
		}
		added = append(added, item{Rotation: pauli.Rotation{Axis: axis, K: 1}, id: r.firstID + n})
	}
	return added
}

// cliffordBetween returns Clifford rotations that make up the difference between two
// sets of commuting rotations, if any do: removed is added and then those.
func cliffordBetween(removed, added []item) (cliffords []pauli.Rotation, ok bool) {
	var quotient []pauli.Rotation
	for _, it := range removed {
		quotient = append(quotient, it.Rotation)
	}
	for _, it := range added {
		quotient = append(quotient, pauli.Rotation{Axis: it.Axis, K: -it.K})
	}
	cliffords, _, ok = pauli.AsClifford(quotient)
	return cliffords, ok
}
