// Package todd lowers the T count of wide Clifford+T circuits, with no ancillas.
//
// Rotations that commute and can be brought together are a CNOT-dihedral operator
// in some Clifford frame. TODD (Heyfron and Campbell, arXiv:1712.01557) shortens such
// a set, here with the TOHPE and FastTODD methods of Vandaele, arXiv:2407.08695. Most
// rotations can belong to several sets, so a seeded search tries many. Results are
// exact up to a global phase, and depend on neither the clock nor the number of workers.
//
// From the outside in:
//
//   - todd.go runs generations of independent trials, and keeps the best.
//   - trial.go picks commuting sets, and turns a reduced set into a rewrite.
//   - sequence.go holds a list of rotations, and makes rewrites in it.
//   - table.go reduces one set, as a table of parities, by the moves of moves.go.
//   - squares.go is the linear algebra that finds those moves.
//   - regions.go cuts the result into stretches that can be replaced one by one.
package todd

import (
	"context"
	"math/rand/v2"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// MaxWires is the most wires that Shorten takes.
const MaxWires = 56

const (
	// trialsPerGeneration is the most workers that the search can use. It is fixed, so
	// that the result does not depend on how many there are.
	trialsPerGeneration = 4

	// The patience is the work that may pass without a gain. One trial gets at most
	// 1/trialsPerPatience of it, and the search ends after patiencesInAll, gains or not.
	trialsPerPatience = 2
	patiencesInAll    = 3

	// A list of n rotations gets n²/fullEffortPairs of the effort, so that small circuits
	// are quick and those from about 256 rotations get it all. So that a low effort still
	// finds something, it gets minStepsPerPair·n² steps if that is more.
	fullEffortPairs = 66_000
	minStepsPerPair = 60
)

// Shorten returns replacements for disjoint stretches of a list of T-type
// rotations, in order. It stops when the given number of steps has brought nothing.
// parallel must call work for each number below n.
func Shorten(rotations []pauli.Rotation, effort int, parallel func(n int, work func(int))) []Region {
	regions, _ := ShortenContext(context.Background(), rotations, effort, parallel)
	return regions
}

// ShortenContext is Shorten, but stops with the error of ctx if that ends first.
func ShortenContext(
	ctx context.Context, rotations []pauli.Rotation, effort int, parallel func(n int, work func(int)),
) ([]Region, error) {
	patience := patienceFor(len(rotations), effort)
	start := newSequence(rotations)
	best := start
	sinceGain, total := 0, 0 // in ticks
	for generation := 0; sinceGain < patience && total < patiencesInAll*patience; generation++ {
		var trials [trialsPerGeneration]*trial
		parallel(len(trials), func(i int) {
			// Half of the trials start afresh, and half go on from the best so far.
			from := start
			if i%2 == 1 {
				from = best
			}
			trials[i] = &trial{
				sequence: from.clone(),
				rng:      rand.New(rand.NewPCG(uint64(generation), uint64(i))),
				budget:   &budget{limit: patience / trialsPerPatience, ctx: ctx},
			}
			trials[i].improve()
		})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, t := range trials {
			total += t.budget.spent
			sinceGain += t.budget.spent + ticksToStartTrial
			if len(t.sequence.items) < len(best.items) {
				best = t.sequence
				sinceGain = 0
			}
		}
	}
	return regionsOf(start.items, best.history), nil
}

// patienceFor returns how many ticks may pass without a gain.
func patienceFor(rotations, effort int) int {
	stepsPerPair := max(minStepsPerPair, effort/fullEffortPairs)
	steps := min(effort, rotations*rotations*stepsPerPair)
	return steps * ticksPerStep
}
