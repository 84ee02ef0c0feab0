package todd

import (
	"context"
	"math/rand/v2"
)

// ShortenParities makes one randomised attempt on T gates that all commute, given as
// parities of the lowest dimension bits. It returns distinct parities, no more of them,
// that are the same operation up to a diagonal Clifford, and the steps that it took. It
// stops early when the given steps are spent or ctx ends.
func ShortenParities(
	ctx context.Context, parities []uint64, dimension, steps int, rng *rand.Rand,
) (shorter []uint64, spent int) {
	b := &budget{limit: steps * ticksPerStep, ctx: ctx}
	b.spend(ticksToStartTrial + ticksToMakeTable(len(parities)))
	shorter = reduce(parities, dimension, pick(rng, plateauLengths), rng, b)
	return shorter, b.spent / ticksPerStep
}
