package todd

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// A trial is one randomised greedy search, on its own copy of a sequence.
type trial struct {
	sequence *sequence
	rng      *rand.Rand
	budget   *budget
}

const (
	// maxSetSize limits a commuting set, since each move in its table may have to try
	// every pair of columns.
	maxSetSize = 480

	// A trial ends when minFailures sets in a row have brought nothing, and one more for
	// every itemsPerFailure items, since a longer sequence has more sets to offer.
	minFailures     = 16
	itemsPerFailure = 3
)

// plateauLengths are the choices for how many moves in a row may gain nothing in one
// table. Few leave time for more sets, and many get out of a local minimum.
var plateauLengths = []int{0, 2, 8, 32}

// pick returns one of the choices at random. No one setting suits all circuits, so the
// search draws its settings, and the best result wins.
func pick[T any](rng *rand.Rand, choices []T) T { return choices[rng.IntN(len(choices))] }

// improve reduces random commuting sets until many in a row bring nothing.
func (t *trial) improve() {
	s := t.sequence
	plateau := pick(t.rng, plateauLengths)
	tried := map[uint64]bool{} // hashes of the sets that have failed since the last rewrite
	failures := 0
	for failures < minFailures+len(s.items)/itemsPerFailure && len(s.items) > 0 && t.budget.remains() {
		if s.ordered == nil {
			s.findOrder()
			t.budget.spend(ticksToOrder(len(s.items)))
		}
		set := t.commutingSet()
		hash := set.Hash()
		if !tried[hash] && t.shrink(set, plateau) {
			failures = 0
			clear(tried)
		} else {
			failures++
			tried[hash] = true
		}
	}
}

// commutingSet returns a random maximal set of items of which none must precede another:
// an antichain of their order. It grows the set greedily from a random seed item.
func (t *trial) commutingSet() pauli.Bits {
	n := len(t.sequence.items)
	seed := t.rng.IntN(n)
	candidates := t.rankCandidates(seed)
	t.budget.spend(ticksToPickSet(n, len(candidates)))

	set := pauli.NewBits(n)
	set.Flip(seed)
	size := 1
	excluded := slices.Clone(t.sequence.ordered[seed])
	for _, c := range candidates {
		if size == maxSetSize {
			break
		}
		if !excluded.Has(c.index) {
			set.Flip(c.index)
			size++
			addAll(excluded, t.sequence.ordered[c.index])
		}
	}
	return set
}

// A preference says which items a commuting set takes first.
type preference int

const (
	fewestExcluded        preference = iota // those that rule out the fewest others
	roughlyFewestExcluded                   // the same, with noise below rankNoise added
	nearestToSeed
	earliest
	latest
)

const rankNoise = 8

// preferences are the choices. The one that aims at the largest set has a double share.
var preferences = []preference{fewestExcluded, fewestExcluded, roughlyFewestExcluded, nearestToSeed, earliest, latest}

type candidate struct{ index, rank int }

// rankCandidates returns the items that can share a set with the seed, in the order of
// a random preference.
func (t *trial) rankCandidates(seed int) (candidates []candidate) {
	ordered := t.sequence.ordered
	preferred := pick(t.rng, preferences)
	for i := range ordered {
		if i == seed || ordered[seed].Has(i) {
			continue
		}
		newlyExcluded := ordered[i].Count() - ordered[i].Common(ordered[seed])
		noise := t.rng.IntN(rankNoise)
		c := candidate{index: i}
		switch preferred {
		case fewestExcluded:
			c.rank = newlyExcluded
		case roughlyFewestExcluded:
			c.rank = newlyExcluded + noise
		case nearestToSeed:
			c.rank = max(i-seed, seed-i)
		case earliest:
			c.rank = i
		case latest:
			c.rank = -i
		}
		candidates = append(candidates, c)
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.rank, b.rank) })
	return candidates
}

// shrink reduces a commuting set of items, and reports whether it got smaller.
func (t *trial) shrink(set pauli.Bits, plateau int) bool {
	ids, columns, dimension := t.sequence.tableOf(set)
	t.budget.spend(ticksToMakeTable(len(columns)))
	if !isPromising(columns, dimension) {
		return false
	}
	reduced := reduce(columns, dimension, plateau, t.rng, t.budget)
	if len(reduced) >= len(columns) {
		return false
	}
	t.budget.spend(ticksToRewrite(len(t.sequence.items)))
	r := rewriteBetween(ids, columns, reduced)
	r.firstID = t.sequence.nextID
	return t.sequence.apply(r)
}

// tableOf returns the ids of some commuting items, and their axes in a basis of their
// span. That has at most one dimension for each wire, so a column fits in 64 bits.
func (s *sequence) tableOf(set pauli.Bits) (ids []int, columns []uint64, dimension int) {
	size := set.Count()
	ids = make([]int, 0, size)
	axes := make([]pauli.Bits, 0, size)
	for i := range set.All {
		ids = append(ids, s.items[i].id)
		axes = append(axes, s.items[i].Axis.Bits)
	}
	basis, coordinates := pauli.Coordinates(axes)
	columns = make([]uint64, size)
	for i, c := range coordinates {
		columns[i] = c[0]
	}
	return ids, columns, len(basis)
}

// rewriteBetween returns a rewrite from the items with the given ids and columns to a
// reduced table. Items whose columns are still there stay where they are, unless a new
// column needs one as a factor. That one is removed and added again.
func rewriteBetween(ids []int, columns, reduced []uint64) (r rewrite) {
	gone, kept, added := compareTables(columns, reduced)
	for _, i := range gone {
		r.removed = append(r.removed, ids[i])
	}
	// The basis starts with the items that go anyway, so that it needs few of the others.
	var span pauli.Span
	var basisIDs []int
	for _, i := range slices.Concat(gone, kept) {
		if _, isNew := span.Add(bitsOf(columns[i])); isNew {
			basisIDs = append(basisIDs, ids[i])
		}
	}
	for _, column := range added {
		coordinates, _ := span.Add(bitsOf(column)) // moves never leave the span
		var factors []int
		for k := range coordinates.All {
			id := basisIDs[k]
			factors = append(factors, id)
			if !slices.Contains(r.removed, id) {
				r.removed = append(r.removed, id)
				r.products = append(r.products, []int{id})
			}
		}
		r.products = append(r.products, factors)
	}
	return r
}

// compareTables returns the indices of the old columns that are gone and of those that
// are kept, and the columns that are new.
func compareTables(old, reduced []uint64) (gone, kept []int, added []uint64) {
	added = slices.Clone(reduced)
	for i, column := range old {
		at := slices.Index(added, column)
		if at < 0 {
			gone = append(gone, i)
			continue
		}
		kept = append(kept, i)
		added = slices.Delete(added, at, at+1)
	}
	return gone, kept, added
}
