// Package cliffordt finds two-qubit Clifford+T circuits with the fewest T gates.
// Operators are the words and matrices of package so6, so results are exact up to a
// global phase, and the T count of a word is its number of steps.
//
// Its lower bound is β, the least denominator exponent of the 3×3 minors of the
// operator's matrix in SO(6); docs/engines.md has the proof. β is 0 just for Cliffords,
// and the turn of a plane changes it by at most 1. So to synthesise is to find turns that
// take β to 0, and there are four ways here:
//
//   - search.go is iterative-deepening A* with β as its heuristic. It proves optima.
//   - beam.go is a beam search on β, for when that runs out of budget.
//   - window.go runs either of those on sliding windows of a long word.
//   - linear.go is the linear-time algorithm of Li, Guo, Li and Sun, Physical Review A
//     107, 042424. It always ends, and gives the others a word to improve on.
//
// basis.go says how β is computed, and lattice.go how the searches keep it up to date.
//
// Budgets count nodes, which are the states that the exact search enters, and the width
// of each beam is derived from them. So results are repeatable.
package cliffordt

import (
	"context"
	"sync"

	"github.com/qresynth/qresynth/resynth/so6"
)

// A Result is a word of T-type steps, and a lower bound on the length of any.
type Result struct {
	Word  so6.Word
	Bound int
}

// Proven reports whether no word is shorter.
func (r Result) Proven() bool { return len(r.Word.Steps) == r.Bound }

// Synthesise returns a short word for m, searching about the given number of nodes.
// With no circuit to start from, the beam decides the length, so it gets more
// tries: a wider one on the whole, and narrow ones on windows, from either end.
func Synthesise(m *so6.Matrix, nodes int) Result {
	r, _ := SynthesiseContext(context.Background(), m, nodes, bothEnds)
	return r
}

// bothEnds is the most goroutines that a synthesis can use: one for each end of the word.
const bothEnds = 2

// SynthesiseContext is Synthesise on at most jobs goroutines, which does not
// affect the result. Its only error is that of ctx.
func SynthesiseContext(ctx context.Context, m *so6.Matrix, nodes, jobs int) (Result, error) {
	start, err := linear(ctx, m)
	if err != nil {
		return Result{}, err
	}
	r, err := MinimiseContext(ctx, start, nodes)
	if err != nil || r.Proven() {
		return r, err
	}
	width := synthesisBeam.width(nodes, r.Word)
	windowWidth := max(width/polishNarrowing, synthesisBeam.narrowest)

	var fromEnd so6.Word
	var foundFromEnd bool
	searchBackward := func() {
		fromEnd, foundFromEnd = beamSearch(ctx, m, backward, width)
		if foundFromEnd {
			fromEnd = polish(ctx, fromEnd, windowWidth)
		}
	}
	var wg sync.WaitGroup
	if jobs >= bothEnds {
		wg.Go(searchBackward)
	} else {
		searchBackward()
	}
	r.Word = shortenByBeam(ctx, r.Word, m, forward, width)
	r.Word = polish(ctx, r.Word, windowWidth)
	wg.Wait()

	if foundFromEnd && len(fromEnd.Steps) < len(r.Word.Steps) {
		r.Word = fromEnd
	}
	return unlessCancelled(ctx, r)
}

// Minimise is like Synthesise, for a word from a so6.Builder. The result is never
// longer, and is w itself unless it is shorter.
func Minimise(w so6.Word, nodes int) Result {
	r, _ := MinimiseContext(context.Background(), w, nodes)
	return r
}

// alwaysOptimal is the length up to which a word with nothing to merge is optimal. The
// shortest relation that is not a merge has 8 steps, so it cannot shorten 4.
const alwaysOptimal = 4

// MinimiseContext is Minimise, but stops with the error of ctx if that ends first.
func MinimiseContext(ctx context.Context, w so6.Word, nodes int) (Result, error) {
	// On one qubit, each step that does not merge raises the exponent, and β is the sum
	// of the two qubits' exponents. So a word of one-qubit steps meets the bound.
	if len(w.Steps) <= alwaysOptimal || hasOnlyOneQubitSteps(w) {
		return Result{Word: w, Bound: len(w.Steps)}, nil
	}
	return unlessCancelled(ctx, shorten(ctx, w, nodes))
}

func hasOnlyOneQubitSteps(w so6.Word) bool {
	const firstAxisOfWire1 = 3
	for _, s := range w.Steps {
		plane := s.Planes[0]
		if (plane.From < firstAxisOfWire1) != (plane.To < firstAxisOfWire1) {
			return false
		}
	}
	return true
}

// shorten tries the methods from the cheapest to the dearest, until one gives a proof.
func shorten(ctx context.Context, w so6.Word, nodes int) Result {
	m := w.Matrix()
	r := prove(ctx, w, m, nodes/quickSearchDivisor)
	if r.Proven() {
		return r
	}
	// A narrow beam often finds an optimum, which saves the search its last and largest round.
	w = shortenByBeam(ctx, w, m, forward, narrowBeam.width(nodes, w))
	w = shortenByBeam(ctx, w, m, backward, narrowBeam.width(nodes, w))
	r = prove(ctx, w, m, nodes)
	if r.Proven() {
		return r
	}
	w = shortenByBeam(ctx, w, m, forward, wideBeam.width(nodes, w))
	r.Word = searchWindows(ctx, w, nodes/windowSearchDivisor)
	return r
}

// prove returns an optimal word for m if the exact search finds a shorter one than w.
// Otherwise it returns w, with the bound that the search reached.
func prove(ctx context.Context, w so6.Word, m *so6.Matrix, nodes int) Result {
	shorter, bound := findShorter(ctx, m, len(w.Steps), nodes)
	if shorter != nil {
		w = *shorter
	}
	return Result{Word: w, Bound: bound}
}

// shortenByBeam returns the word that a beam search finds for m, if that is shorter
// than w, and otherwise w.
func shortenByBeam(ctx context.Context, w so6.Word, m *so6.Matrix, dir direction, width int) so6.Word {
	other, ok := beamSearch(ctx, m, dir, width)
	if ok && len(other.Steps) < len(w.Steps) {
		return other
	}
	return w
}

// unlessCancelled returns r only if ctx is still live. Once it has ended, the
// searches give up as if their budgets were spent, so what they leave depends on timing.
func unlessCancelled(ctx context.Context, r Result) (Result, error) {
	err := ctx.Err()
	if err != nil {
		return Result{}, err
	}
	return r, nil
}
