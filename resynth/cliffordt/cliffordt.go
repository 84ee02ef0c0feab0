// Package cliffordt finds two-qubit Clifford+T circuits with the fewest T gates.
//
// Its lower bound is β, the least denominator exponent of the 3×3 minors of the
// operator's matrix in SO(6); docs/engines.md has the proof. A search guided by
// β proves optima. Past its budget come a beam and sliding windows, and behind
// them the linear-time algorithm of Li, Guo, Li and Sun, Physical Review A 109,
// 042424. Budgets count nodes, so results are repeatable.
package cliffordt

import (
	"slices"

	"github.com/qresynth/qresynth/resynth/so6"
)

// A Result is a word of T-type steps, and a lower bound on the length of any.
type Result struct {
	Word  so6.Word
	Bound int
}

// Proven reports whether no word is shorter.
func (r Result) Proven() bool { return len(r.Word.Steps) == r.Bound }

// Beta returns the lower bound β on the T count of m.
func Beta(m *so6.Matrix) int { return beta(&newBasis(m).exponents) }

// Synthesise returns a short word for m, searching about the given number of nodes.
func Synthesise(m *so6.Matrix, nodes int) Result { return Minimise(Linear(m), nodes) }

// Minimise is like Synthesise, for a word from a so6.Builder. The result is never
// longer, and is w itself unless it is shorter.
func Minimise(w so6.Word, nodes int) Result {
	local := func(s so6.Step) bool { return s.Planes[0].From < 3 == (s.Planes[0].To < 3) }
	if !slices.ContainsFunc(w.Steps, func(s so6.Step) bool { return !local(s) }) {
		// On one qubit, each step that does not merge raises the exponent, and β is
		// the sum of the two qubits' exponents.
		return Result{w, len(w.Steps)}
	}
	if len(w.Steps) <= 4 {
		// The shortest relation that is not a merge has 8 steps, so it cannot shorten 4.
		return Result{w, len(w.Steps)}
	}
	return shorten(w.Matrix(), w, nodes)
}

func shorten(m *so6.Matrix, w so6.Word, nodes int) Result {
	shorter, bound := prove(m, len(w.Steps), nodes)
	if shorter != nil {
		return Result{*shorter, bound}
	}
	if len(w.Steps) == bound {
		return Result{w, bound}
	}
	width := min(max(nodes/len(w.Steps)/8, 16), 2048)
	if other, ok := descend(m, width); ok && len(other.Steps) < len(w.Steps) {
		w = other
	}
	return Result{slide(w, nodes/4), bound}
}

// slide runs the exact search on overlapping windows of w.
func slide(w so6.Word, nodes int) so6.Word {
	const window, shift = 32, 12
	share := nodes / (len(w.Steps)/shift + 1)
	for start := 0; start+window < len(w.Steps)+shift && len(w.Steps) > window; start += shift {
		end := min(start+window, len(w.Steps))
		part := so6.Word{Steps: w.Steps[start:end], Clifford: so6.Identity}
		if shorter, _ := prove(part.Matrix(), end-start, share); shorter != nil {
			b := so6.NewBuilder()
			b.Append(so6.Word{Steps: w.Steps[:start], Clifford: so6.Identity})
			b.Append(*shorter)
			b.Append(so6.Word{Steps: w.Steps[end:], Clifford: w.Clifford})
			w = b.Word()
		}
	}
	return w
}
