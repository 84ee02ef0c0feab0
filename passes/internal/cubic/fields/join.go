package fields

import (
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/passes/internal/cubic"
)

const (
	// maxRejoined is the longest list that is joined again in other ways. In more
	// dimensions, lists hardly ever close a loop.
	maxRejoined = 150
	// rejoinTries is how many ways to try. A loop saves two T gates.
	rejoinTries = 200
)

// parities substitutes a term's linear forms in the list of its entry.
func (t term) parities() (list cubic.Parities) {
	for _, p := range t.entry.parities {
		list = append(list, apply(t.forms, vector{p}))
	}
	return list.Reduced()
}

// join returns one list of parities for some terms, and the length of each term's run in it.
func join(terms []term, rng *rand.Rand) (parities cubic.Parities, groups []int) {
	lists := make([]cubic.Parities, len(terms))
	for i, t := range terms {
		lists[i] = t.parities()
	}
	parities = cubic.Join(nil, lists...)
	if len(parities) <= maxRejoined && mayCloseLoop(terms) {
		for range rejoinTries {
			other := joinAtRandom(lists, rng)
			if len(other) < len(parities) {
				parities = other
			}
		}
	}
	// The lists stay in order, and each is only translated.
	rest := parities
	for _, t := range terms {
		size := runLength(rest, spanOf(t.forms))
		if size > 0 {
			groups = append(groups, size)
		}
		rest = rest[size:]
	}
	for range rest {
		groups = append(groups, 1)
	}
	return parities, groups
}

// mayCloseLoop reports whether the spaces of some terms overlap enough for a list to have a
// fair chance of meeting the others twice.
func mayCloseLoop(terms []term) bool {
	var forms []vector
	for _, t := range terms {
		forms = append(forms, t.forms...)
	}
	return 3*len(spanOf(forms).relations) >= len(forms)
}

// joinAtRandom lets each list meet the one before at a random point, unless it can meet
// the earlier ones twice. Where they met decides whether a later list can.
func joinAtRandom(lists []cubic.Parities, rng *rand.Rand) (joined cubic.Parities) {
	latest := 0 // where the list before starts
	for _, list := range lists {
		best := cubic.Join(joined, list)
		meetsOnce := len(best) == len(joined)+len(list)-1
		if meetsOnce && len(list)%2 == 1 && latest < len(joined) {
			// The list has a zero beside its parities, and that moves with them.
			shift := cubic.Sum(joined[latest+rng.IntN(len(joined)-latest)], list[rng.IntN(len(list))])
			best = append(slices.Clip(joined), shift)
			for _, p := range list {
				best = append(best, cubic.Sum(p, shift))
			}
		}
		latest, joined = len(joined), best.Reduced()
	}
	return joined
}

// runLength returns how many parities in a row differ from the first by a member of a space.
func runLength(parities cubic.Parities, space *span) int {
	for i, p := range parities {
		_, isInside := space.solve(cubic.Sum(p, parities[0]))
		if !isInside {
			return i
		}
	}
	return len(parities)
}
