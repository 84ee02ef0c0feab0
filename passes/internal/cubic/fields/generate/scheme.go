package main

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

const (
	// schemeTries is how many random spaces shortestScheme tries.
	schemeTries = 20000
	// maxSchemeDegree is the largest ring in which chance finds schemes as short as a plan.
	maxSchemeDegree = 5
)

// shortestScheme returns few linear forms l such that each coefficient of a·b is a sum
// of products l(a)·l(b). It grows the space of those coefficients by random products,
// until the products that lie in it span it.
func shortestScheme(r ring) (best []int) {
	d := r.degree()
	products := make([]uint64, 1<<d) // as d×d matrices
	coefficients := make([]uint64, d)
	for i := range d {
		for j := range d {
			for l := range products {
				products[l] |= uint64(l>>i&(l>>j)&1) << (i*d + j)
			}
			for k := range coefficients {
				coefficients[k] |= uint64(r.mul(1<<i, 1<<j)>>k&1) << (i*d + j)
			}
		}
	}
	rng := rand.New(rand.NewPCG(uint64(r), 0))
	for range schemeTries {
		var space span
		for _, c := range coefficients {
			space.add(c)
		}
		factors := spanning(space, products)
		for len(factors) < len(space) {
			space.add(products[rng.IntN(len(products))])
			factors = spanning(space, products)
		}
		if best == nil || isBetter(factors, best) {
			best = factors
		}
	}
	return best
}

// spanning returns the indices of a largest independent set of products within a space.
func spanning(space span, products []uint64) (indices []int) {
	var found span
	for l, p := range products {
		if space.reduce(p) == 0 && found.add(p) {
			indices = append(indices, l)
		}
	}
	return indices
}

// isBetter reports whether one list of linear forms is shorter than another, or as short
// and sparser.
func isBetter(a, b []int) bool {
	return slices.Compare([]int{len(a), weight(a)}, []int{len(b), weight(b)}) < 0
}

func weight(forms []int) (ones int) {
	for _, l := range forms {
		ones += bits.OnesCount(uint(l))
	}
	return ones
}

// A span is vectors over F₂, none of which has the top bit of an earlier one.
type span []uint64

func (s span) reduce(v uint64) uint64 {
	for _, row := range s {
		v = min(v, v^row)
	}
	return v
}

// add reports whether v made the span larger.
func (s *span) add(v uint64) bool {
	v = s.reduce(v)
	if v != 0 {
		*s = append(*s, v)
	}
	return v != 0
}
