package twoqubit

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/cliffordt"
	"github.com/qresynth/qresynth/resynth/so6"
)

// Approximation can leave hundreds of long two-qubit words that no search shortens or
// proves, and each would take the whole budget. So a long word first gets only the share of
// it that the word is of the circuit, and all of it only if that shortens the word. A circuit
// that is one word loses nothing.

const (
	// minSharedSteps is the length from which a search takes longer than sharing its result.
	minSharedSteps = 16
	// minProbedSteps is the length from which a word is long. Shorter ones seldom use up the budget.
	minProbedSteps = 64
	// gatesPerStep is a little more than a word takes once it has been rewritten.
	gatesPerStep = 3
)

// sizeClass is all that a search knows of the circuit: the number of bits in its length.
// That seldom changes, so results that are cached under it stay in use.
func (s *Solver) sizeClass() int { return bits.Len(uint(len(s.session.Circuit.Ops))) }

// LeastT searches for the word with the fewest T gates.
func (s *Solver) LeastT(word so6.Word) cliffordt.Result {
	if len(word.Steps) < minSharedSteps {
		return s.search(word, s.nodes)
	}
	key := slices.Clone(word.Clifford[:])
	for _, step := range word.Steps {
		key = append(key, step.Planes[0].From, step.Planes[0].To)
	}
	if len(word.Steps) >= minProbedSteps {
		key = append(key, byte(s.sizeClass()))
	}
	found, ok := s.searches.Load(string(key))
	if !ok {
		found, _ = s.searches.LoadOrStore(string(key), s.searchIfPromising(word))
	}
	return found.(cliffordt.Result)
}

func (s *Solver) searchIfPromising(word so6.Word) cliffordt.Result {
	steps := len(word.Steps)
	leastGates := (1 << s.sizeClass()) / 2
	shares := leastGates / (gatesPerStep * steps)
	if steps < minProbedSteps || shares < 2 {
		return s.search(word, s.nodes)
	}
	probe := s.search(word, s.nodes/shares)
	if probe.Proven() || len(probe.Word.Steps) == steps {
		return probe
	}
	return s.search(word, s.nodes)
}

func (s *Solver) search(word so6.Word, nodes int) cliffordt.Result {
	least, err := cliffordt.MinimiseContext(s.session.Context(), word, nodes)
	rewrite.AbortOn(err)
	return least
}
