package todd

import (
	"slices"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// A Region is a stretch of the input with a shorter replacement.
type Region struct {
	// First and Last index the rotations that it replaces.
	First, Last int
	// Rotations are in time order. Cliffords follow them, and are listed last first.
	Rotations, Cliffords []pauli.Rotation
}

// A stretch is the indices of the input from first to last, both included.
type stretch struct{ first, last int }

// hull returns the least stretch that contains both.
func (s stretch) hull(t stretch) stretch {
	return stretch{first: min(s.first, t.first), last: max(s.last, t.last)}
}

func (s stretch) contains(t stretch) bool { return s.first <= t.first && t.last <= s.last }

// regionsOf makes the rewrites of a search again, each set of overlapping ones on just
// the stretch of the input that it touches. The Cliffords that they leave then stop at
// the end of that stretch, and the caller can keep the gates of all the rest.
func regionsOf(input []item, history []rewrite) (regions []Region) {
	touched := stretchesOf(len(input), history)
	for _, whole := range mergeOverlapping(touched) {
		part := &sequence{items: input[whole.first : whole.last+1]}
		for k, r := range history {
			if !whole.contains(touched[k]) {
				continue
			}
			if !part.apply(r) {
				panic("todd: a rewrite does not hold on its own stretch")
			}
		}
		region := Region{First: whole.first, Last: whole.last}
		for _, it := range part.items {
			region.Rotations = append(region.Rotations, it.Rotation)
		}
		region.Cliffords = part.cliffords
		regions = append(regions, region)
	}
	return regions
}

// stretchesOf returns the stretch that each rewrite touches. A rotation that a rewrite
// adds stands for all of that rewrite's stretch.
func stretchesOf(inputLength int, history []rewrite) (touched []stretch) {
	byID := map[int]stretch{}
	for i := range inputLength {
		byID[i] = stretch{first: i, last: i}
	}
	for _, r := range history {
		whole := byID[r.removed[0]]
		for _, id := range r.removed {
			whole = whole.hull(byID[id])
		}
		for n := range r.products {
			byID[r.firstID+n] = whole
		}
		touched = append(touched, whole)
	}
	return touched
}

// mergeOverlapping returns disjoint stretches, in order, that cover the given ones.
func mergeOverlapping(stretches []stretch) (merged []stretch) {
	sorted := slices.Clone(stretches)
	slices.SortFunc(sorted, func(a, b stretch) int { return a.first - b.first })
	for _, s := range sorted {
		latest := len(merged) - 1
		if latest >= 0 && s.first <= merged[latest].last {
			merged[latest] = merged[latest].hull(s)
		} else {
			merged = append(merged, s)
		}
	}
	return merged
}
