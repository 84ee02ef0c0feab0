package todd

import (
	"slices"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// An item is a T-type rotation with a name that outlives changes of frame.
type item struct {
	pauli.Rotation
	id int
}

// A word is rotations in time order, followed by Cliffords.
type word struct {
	items []item
	// quarters are the Cliffords, last first.
	quarters []pauli.Rotation
	log      []rewrite
	nextID   int
	related  []pauli.Bits // for each item, those that must stay before or after it; nil if stale
}

// A rewrite replaces commuting rotations by products of their axes, which makes
// sense in any frame.
type rewrite struct {
	old      []int   // ids
	products [][]int // of ids in old
	firstID  int     // of the new rotations
}

func (w *word) clone() *word {
	out := *w
	out.items, out.quarters, out.log = slices.Clone(w.items), slices.Clip(w.quarters), slices.Clip(w.log)
	return &out
}

// relate works out which items are ordered by a chain of anticommuting ones.
func (w *word) relate(steps *budget) {
	n := len(w.items)
	w.related = make([]pauli.Bits, n)
	for j := range n {
		before := pauli.NewBits(n)
		for i := j - 1; i >= 0; i-- {
			if !before.Has(i) && w.items[i].Axis.Anticommutes(w.items[j].Axis) {
				for k, word := range w.related[i] {
					before[k] |= word
				}
				before.Flip(i)
			}
		}
		w.related[j] = before
	}
	for j := range n {
		for i := range w.related[j].All {
			if i < j {
				w.related[i].Flip(j)
			}
		}
	}
	steps.spend(5 * n * n)
}

// apply makes a rewrite. The old rotations meet at the last of them, and whatever
// has to follow one of them moves after it.
func (w *word) apply(r rewrite) bool {
	var before, after []item
	var behind pauli.Span
	old, left := map[int]pauli.Rotation{}, len(r.old)
	var difference []pauli.Rotation
	for _, it := range w.items {
		switch {
		case slices.Contains(r.old, it.id):
			old[it.id], difference, left = it.Rotation, append(difference, it.Rotation), left-1
			behind.Add(it.Axis.Bits)
		case left > 0 && behind.Commutes(it.Axis):
			before = append(before, it)
		default:
			if after = append(after, it); left > 0 {
				behind.Add(it.Axis.Bits)
			}
		}
	}
	for n, factors := range r.products {
		axis := old[factors[0]].Axis.Clone()
		for _, id := range factors[1:] {
			axis.Mul(old[id].Axis, 0)
		}
		before = append(before, item{pauli.Rotation{Axis: axis, K: 1}, r.firstID + n})
		difference = append(difference, pauli.Rotation{Axis: axis, K: -1})
	}
	quarters, _, ok := pauli.AsClifford(difference)
	if !ok {
		return false
	}
	for _, it := range after {
		it.Axis = it.Axis.Clone()
		for _, q := range quarters {
			it.Axis.Through(q)
		}
		before = append(before, it)
	}
	w.items, w.quarters, w.log = before, append(w.quarters, quarters...), append(w.log, r)
	w.nextID, w.related = r.firstID+len(r.products), nil
	return true
}

// A Region is a stretch of the input with a shorter replacement.
type Region struct {
	// First and Last index the rotations that it replaces.
	First, Last int
	// Rotations are in time order. Cliffords follow them, and are listed last first.
	Rotations, Cliffords []pauli.Rotation
}

// regions makes the logged rewrites again, each set of overlapping ones on just
// the stretch of the input that it touches.
func (w *word) regions(input []item) (out []Region) {
	extents := map[int][2]int{}
	for i := range input {
		extents[i] = [2]int{i, i}
	}
	var reaches [][2]int
	for _, r := range w.log {
		reach := extents[r.old[0]]
		for _, id := range r.old {
			reach = [2]int{min(reach[0], extents[id][0]), max(reach[1], extents[id][1])}
		}
		for n := range r.products {
			extents[r.firstID+n] = reach
		}
		reaches = append(reaches, reach)
	}
	for _, reach := range slices.SortedFunc(slices.Values(reaches), func(a, b [2]int) int { return a[0] - b[0] }) {
		if n := len(out); n > 0 && reach[0] <= out[n-1].Last {
			out[n-1].Last = max(out[n-1].Last, reach[1])
		} else {
			out = append(out, Region{First: reach[0], Last: reach[1]})
		}
	}
	for i := range out {
		region := &out[i]
		part := &word{items: input[region.First : region.Last+1]}
		for k, r := range w.log {
			if reaches[k][0] >= region.First && reaches[k][1] <= region.Last && !part.apply(r) {
				panic("todd: a rewrite does not hold on its own stretch")
			}
		}
		for _, it := range part.items {
			region.Rotations = append(region.Rotations, it.Rotation)
		}
		region.Cliffords = part.quarters
	}
	return out
}
