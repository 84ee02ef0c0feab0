package cliffordt

import "github.com/qresynth/qresynth/resynth/so6"

// These values divide a budget of nodes among the methods. Each trades time for shorter
// words or more proofs, so changing one changes results. BenchmarkProve and
// BenchmarkSynthesise1000 show both sides of the trade.

const (
	// quickSearchDivisor gives the part of the budget for a first exact search. An easy
	// word is proven in it and never pays for a beam; on a hard one, it is wasted.
	quickSearchDivisor = 32
	// windowSearchDivisor gives the part for exact searches on the windows of a word that
	// was too hard as a whole.
	windowSearchDivisor = 4
	// polishNarrowing is how many times narrower a beam is on windows than on the whole
	// word, since overlapping windows visit each step many times.
	polishNarrowing = 8
)

// A beamBudget sets the width of a beam. A beam has about one layer for each step of a
// word, so its work is its width times that length.
type beamBudget struct {
	divisor   int // the beam keeps about nodes/divisor states in all its layers
	narrowest int // so that even a small budget does better than greedy descent
	widest    int // which bounds the memory of a layer
}

var (
	// narrowBeam comes before the full exact search, and must cost little beside it.
	narrowBeam = beamBudget{divisor: 256, narrowest: 4, widest: 128}
	// wideBeam comes after that search has run out.
	wideBeam = beamBudget{divisor: 8, narrowest: 16, widest: 2048}
	// synthesisBeam is for a matrix that came with no circuit.
	synthesisBeam = beamBudget{divisor: 1, narrowest: 16, widest: 4096}
)

// width returns the width for an operator of which w is the best word so far.
func (b beamBudget) width(nodes int, w so6.Word) int {
	layers := max(len(w.Steps), 1) // an earlier beam may have left no step
	width := nodes / layers / b.divisor
	return min(max(width, b.narrowest), b.widest)
}
