package main

import (
	"context"
	"math/rand/v2"

	"github.com/qresynth/qresynth/passes/internal/cubic"
	"github.com/qresynth/qresynth/passes/internal/cubic/fields"
	"github.com/qresynth/qresynth/resynth/pauli"
	"github.com/qresynth/qresynth/resynth/todd"
)

const (
	// toddRounds is how many rounds of TODD in a row may gain nothing, from one start.
	toddRounds = 4
	// toddSteps is the budget of a round.
	toddSteps = 1_000_000
)

// shortenedPlan returns the shortest list that TODD makes of what package fields plans for
// a ring. Each start is planned in other bases, and so has its pieces in other positions.
func shortenedPlan(r ring, starts int) (best []int) {
	rng := rand.New(rand.NewPCG(uint64(r), 3))
	for start := range starts {
		list := planned(r, start%2 == 1, rng)
		for idle := 0; idle < toddRounds; idle++ {
			shorter, _ := todd.ShortenParities(context.Background(), list, 3*r.degree(), toddSteps, rng)
			if len(shorter) < len(list) {
				idle = -1
			}
			list = shorter
		}
		var found []int
		for _, v := range list {
			found = append(found, int(v))
		}
		found = sparsestTranslate(found)
		if isProduct(r, found) && (best == nil || isBetter(found, best)) {
			best = found
		}
	}
	return best
}

// planned returns the list that package fields finds after a random change of basis, with
// that change undone. It is the list for the fewest T gates, or the expanded scheme.
func planned(r ring, fromScheme bool, rng *rand.Rand) (list []uint64) {
	d := r.degree()
	change := make(matrix, 3*d)
	for i := range change {
		change[i] = 1 << i
	}
	for range shears * d {
		i, j := rng.IntN(3*d), rng.IntN(3*d)
		if i != j {
			change[i] ^= change[j]
		}
	}
	image := func(v int) pauli.Bits { return pauli.Bits{uint64(change.apply(v))} }
	var scheme cubic.Scheme
	for i := range d {
		for j := range d {
			scheme = append(scheme, cubic.Product{image(1 << i), image(1 << (d + j)), image(r.mul(1<<i, 1<<j) << (2 * d))})
		}
	}
	result, _ := fields.Find(scheme.Form(3 * d))
	if fromScheme {
		result.Parities = result.Scheme.Parities()
	}
	for _, p := range result.Parities {
		list = append(list, uint64(change.solve(int(p[0]))))
	}
	return list
}

// solve returns the vector that an invertible matrix takes to image.
func (m matrix) solve(image int) int {
	var graph span // each image, above the bit that it comes from
	for i, v := range m {
		graph.add(uint64(v<<len(m) | 1<<i))
	}
	return int(graph.reduce(uint64(image << len(m))))
}
