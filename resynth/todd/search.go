// Package todd lowers the T count of wide Clifford+T circuits, with no ancillas.
//
// Rotations that commute and can be brought together are a CNOT-dihedral operator
// in some frame. TODD (Heyfron and Campbell, arXiv:1712.01557) shortens such a set,
// here with the TOHPE and FastTODD methods of Vandaele, arXiv:2407.08695. Most
// rotations can belong to several sets, so a seeded search tries many. Results are
// exact up to a global phase.
package todd

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// MaxWires is the most wires that Shorten takes.
const MaxWires = 56

const (
	maxColumns = 480
	trials     = 4 // in one generation, whatever the number of workers
)

// Shorten returns replacements for disjoint stretches of a list of T-type
// rotations, in order. It stops when the given number of steps has brought nothing.
// parallel must call work for each number below n.
func Shorten(rotations []pauli.Rotation, effort int, parallel func(n int, work func(int))) []Region {
	regions, _ := ShortenContext(context.Background(), rotations, effort, parallel)
	return regions
}

// ShortenContext is Shorten, but stops with the error of ctx if that ends first.
func ShortenContext(ctx context.Context, rotations []pauli.Rotation, effort int, parallel func(n int, work func(int))) ([]Region, error) {
	start := &word{nextID: len(rotations)}
	for i, r := range rotations {
		start.items = append(start.items, item{r, i})
	}
	// A short list gets only a share of the effort, so that small circuits are quick.
	patience := 1000 * min(effort, len(rotations)*len(rotations)*max(60, effort/66_000))
	start.relate(new(budget))
	best := start
	for generation, idle, total := 0, 0, 0; idle < patience && total < 3*patience; generation++ {
		var words [trials]*word
		var spent [trials]budget
		parallel(trials, func(i int) {
			// Half of the trials go on from the best word, and half start afresh.
			words[i] = []*word{start, best}[i%2].clone()
			spent[i] = budget{limit: patience / 2, ctx: ctx}
			words[i].improve(rand.New(rand.NewPCG(uint64(generation), uint64(i))), &spent[i])
		})
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for i, w := range words {
			if idle, total = idle+spent[i].spent+1000, total+spent[i].spent; len(w.items) < len(best.items) {
				best, idle = w, 0
			}
		}
	}
	return best.regions(start.items), nil
}

// improve reduces random commuting sets until many in a row bring nothing.
func (w *word) improve(rng *rand.Rand, steps *budget) {
	tried := map[uint64]bool{}
	patience := []int{0, 2, 8, 32}[rng.IntN(4)]
	for idle := 0; idle < 16+len(w.items)/3 && len(w.items) > 0 && steps.left(); idle++ {
		if w.related == nil {
			w.relate(steps)
			clear(tried)
		}
		set := w.commutingSet(rng, steps)
		if !tried[set.Hash()] && w.shrink(slices.Collect(set.All), patience, rng, steps) {
			idle = -1
		}
		tried[set.Hash()] = true
	}
}

// commutingSet returns a random maximal set of items of which none must precede another.
func (w *word) commutingSet(rng *rand.Rand, steps *budget) pauli.Bits {
	n := len(w.items)
	seed, set, barred := rng.IntN(n), pauli.NewBits(n), pauli.NewBits(n)
	// Prefer items that bar few others, or that are near, or early, or late.
	type candidate struct{ index, rank int }
	var order []candidate
	mode := rng.IntN(6)
	for i := range n {
		if i == seed || w.related[seed].Has(i) {
			continue
		}
		bars := w.related[i].Count() - w.related[i].Common(w.related[seed])
		order = append(order, candidate{i, []int{bars, bars, bars + rng.IntN(8), max(i-seed, seed-i), i, -i}[mode]})
	}
	slices.SortStableFunc(order, func(a, b candidate) int { return cmp.Compare(a.rank, b.rank) })
	size := 0
	for _, c := range append([]candidate{{index: seed}}, order...) {
		if !barred.Has(c.index) && size < maxColumns {
			set.Flip(c.index)
			size++
			for k, word := range w.related[c.index] {
				barred[k] |= word
			}
		}
	}
	steps.spend(5*n + 100*len(order))
	return set
}

// shrink reduces a commuting set of items, and reports whether it got smaller.
func (w *word) shrink(set []int, patience int, rng *rand.Rand, steps *budget) bool {
	axes := func(indices []int) (out []pauli.Bits) {
		for _, i := range indices {
			out = append(out, w.items[i].Axis.Bits)
		}
		return out
	}
	basis, coordinates := pauli.Coordinates(axes(set))
	columns := make([]uint64, len(set))
	for i, c := range coordinates {
		columns[i] = c[0]
	}
	if steps.spend(200 * len(set)); len(set) < len(basis)+4 && len(simplify(columns)) == len(set) {
		return false
	}
	fresh := reduce(columns, len(basis), patience, rng, steps)
	if len(fresh) >= len(set) {
		return false
	}
	// Rotations that are still there stay where they are, unless a new one needs their axis.
	var gone, kept []int
	for i, a := range columns {
		if at := slices.Index(fresh, a); at >= 0 {
			fresh, kept = slices.Delete(fresh, at, at+1), append(kept, i)
		} else {
			gone = append(gone, i)
		}
	}
	var span pauli.Span
	var generators []int // indices into set
	for _, i := range slices.Concat(gone, kept) {
		if _, isNew := span.Add(members(columns[i])); isNew {
			generators = append(generators, i)
		}
	}
	r := rewrite{firstID: w.nextID}
	for _, i := range gone {
		r.old = append(r.old, w.items[set[i]].id)
	}
	for _, a := range fresh {
		var factors []int
		sum, _ := span.Add(members(a))
		for g := range sum.All {
			id := w.items[set[generators[g]]].id
			if factors = append(factors, id); !slices.Contains(r.old, id) {
				r.old, r.products = append(r.old, id), append(r.products, []int{id})
			}
		}
		r.products = append(r.products, factors)
	}
	steps.spend(2000 * len(w.items))
	return w.apply(r)
}
