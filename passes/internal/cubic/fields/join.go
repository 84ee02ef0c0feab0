package fields

import (
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/passes/internal/cubic"
	"github.com/qresynth/qresynth/resynth/pauli"
)

// A list of parities with a cubic signature and an even length keeps its signature when
// one vector is added to all of them. So each list can be moved to where it shares points
// with those before it, which then cancel.

// wideSearch is the most points before a list that are all tried as its meeting point.
// Beyond that, the latest are: a second point in common is rare in many dimensions.
const wideSearch = 160

// A point is a parity, a linear hash of it, and the term that it came from.
type point struct {
	parity vector
	hash   uint64
	group  int
}

// A joiner joins the lists of terms. Hashes only choose the moves: points cancel when their
// parities are equal.
type joiner struct {
	variables int
	hashes    []vector // of each variable
	// points always have the signature of the terms so far. They start as a zero, which
	// costs nothing, for the first list to meet.
	points []point
	groups int
}

func newJoiner(variables int, rng *rand.Rand) joiner {
	j := joiner{variables: variables, points: []point{{parity: pauli.NewBits(variables)}}}
	for range variables {
		j.hashes = append(j.hashes, vector{rng.Uint64()})
	}
	return j
}

// listOf returns the parities of a term, with a zero to make their number even.
func (j *joiner) listOf(t term) (list []point) {
	parities := cubic.Parities{}
	for _, p := range t.entry.parities {
		parities = append(parities, apply(t.forms, vector{p}))
	}
	parities = parities.Reduced()
	if len(parities)%2 == 1 {
		parities = append(parities, pauli.NewBits(j.variables))
	}
	for _, p := range parities {
		list = append(list, point{p, apply(j.hashes, p)[0], j.groups})
	}
	return list
}

// bestShift returns the vector that makes the most points of a list cancel, and the
// sparsest of those.
func (j *joiner) bestShift(list []point) point {
	earlier := j.points[max(0, len(j.points)-wideSearch):]
	meetings := make(map[uint64]int, len(earlier)*len(list))
	most := 0
	for _, p := range earlier {
		for _, q := range list {
			meetings[p.hash^q.hash]++
			most = max(most, meetings[p.hash^q.hash])
		}
	}
	best, least := point{parity: pauli.NewBits(j.variables)}, impossible
	for _, p := range earlier {
		for _, q := range list {
			if meetings[p.hash^q.hash] < most {
				continue
			}
			weight := p.parity.Count() + q.parity.Count() - 2*p.parity.Common(q.parity)
			if weight < least {
				best, least = point{parity: cubic.Sum(p.parity, q.parity), hash: p.hash ^ q.hash}, weight
			}
		}
	}
	return best
}

func (j *joiner) add(t term) {
	list := j.listOf(t)
	shift := j.bestShift(list)
	for _, q := range list {
		q.parity = cubic.Sum(q.parity, shift.parity)
		q.hash ^= shift.hash
		i := slices.IndexFunc(j.points, func(p point) bool { return p.hash == q.hash && slices.Equal(p.parity, q.parity) })
		if i >= 0 {
			j.points = slices.Delete(j.points, i, i+1)
		} else {
			j.points = append(j.points, q)
		}
	}
	j.groups++
}

// join returns one list of parities for some terms, and the length of each term's run in it.
func join(terms []term, variables int, rng *rand.Rand) (parities cubic.Parities, groups []int) {
	j := newJoiner(variables, rng)
	for _, t := range terms {
		j.add(t)
	}
	groups = make([]int, j.groups)
	for _, p := range j.points {
		if !isZero(p.parity) {
			parities = append(parities, p.parity)
			groups[p.group]++
		}
	}
	return parities, slices.DeleteFunc(groups, func(size int) bool { return size == 0 })
}
