// Package cliffordt finds two-qubit Clifford+T circuits with the fewest T gates.
//
// Its lower bound is β, the least denominator exponent of the 3×3 minors of the
// operator's matrix in SO(6); docs/engines.md has the proof. A search guided by
// β proves optima. Past its budget come a beam and sliding windows, and behind
// them the linear-time algorithm of Li, Guo, Li and Sun, Physical Review A 107,
// 042424. Budgets count nodes, so results are repeatable.
package cliffordt

import (
	"context"
	"slices"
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
	width := min(max(nodes/len(r.Word.Steps), 16), 4096)
	windowWidth := max(width/8, 16)

	var backward so6.Word
	var foundBackward bool
	searchBackward := func() {
		backward, foundBackward = descendFrom(ctx, true, m, width)
		if foundBackward {
			backward = polish(ctx, backward, windowWidth)
		}
	}
	var wg sync.WaitGroup
	if jobs >= bothEnds {
		wg.Go(searchBackward)
	} else {
		searchBackward()
	}
	forward, foundForward := descend(ctx, m, width)
	if foundForward && len(forward.Steps) < len(r.Word.Steps) {
		r.Word = forward
	}
	r.Word = polish(ctx, r.Word, windowWidth)
	wg.Wait()

	if foundBackward && len(backward.Steps) < len(r.Word.Steps) {
		r.Word = backward
	}
	return unlessCancelled(ctx, r)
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

// polish runs the beam on windows of w. It takes words of equal length too,
// since they give the next window another start.
func polish(ctx context.Context, w so6.Word, width int) so6.Word {
	backward := false
	for _, window := range []int{100, 60, 112} {
		w = slide(ctx, w, window, window/4, func(m *so6.Matrix, steps int) (other so6.Word, ok bool) {
			backward = !backward
			other, ok = descendFrom(ctx, backward, m, width)
			return other, ok && len(other.Steps) <= steps
		})
	}
	return w
}

// Minimise is like Synthesise, for a word from a so6.Builder. The result is never
// longer, and is w itself unless it is shorter.
func Minimise(w so6.Word, nodes int) Result {
	r, _ := MinimiseContext(context.Background(), w, nodes)
	return r
}

// MinimiseContext is Minimise, but stops with the error of ctx if that ends first.
func MinimiseContext(ctx context.Context, w so6.Word, nodes int) (Result, error) {
	local := func(s so6.Step) bool { return s.Planes[0].From < 3 == (s.Planes[0].To < 3) }
	if !slices.ContainsFunc(w.Steps, func(s so6.Step) bool { return !local(s) }) {
		// On one qubit, each step that does not merge raises the exponent, and β is
		// the sum of the two qubits' exponents.
		return Result{w, len(w.Steps)}, nil
	}
	if len(w.Steps) <= 4 {
		// The shortest relation that is not a merge has 8 steps, so it cannot shorten 4.
		return Result{w, len(w.Steps)}, nil
	}
	return unlessCancelled(ctx, shorten(ctx, w, nodes))
}

func shorten(ctx context.Context, w so6.Word, nodes int) Result {
	m := w.Matrix()
	shorter, bound := prove(ctx, m, len(w.Steps), nodes/32)
	if shorter == nil && bound < len(w.Steps) {
		// A narrow beam often finds an optimum, which saves the search its last and largest round.
		for _, backward := range []bool{false, true} {
			if other, ok := descendFrom(ctx, backward, m, min(max(nodes/len(w.Steps)/256, 4), 128)); ok && len(other.Steps) < len(w.Steps) {
				w = other
			}
		}
		shorter, bound = prove(ctx, m, len(w.Steps), nodes)
	}
	if shorter != nil {
		return Result{*shorter, bound}
	}
	if len(w.Steps) == bound {
		return Result{w, bound}
	}
	width := min(max(nodes/len(w.Steps)/8, 16), 2048)
	if other, ok := descend(ctx, m, width); ok && len(other.Steps) < len(w.Steps) {
		w = other
	}
	const window, shift = 32, 12
	share := nodes / 4 / (len(w.Steps)/shift + 1)
	return Result{slide(ctx, w, window, shift, func(m *so6.Matrix, steps int) (so6.Word, bool) {
		if shorter, _ := prove(ctx, m, steps, share); shorter != nil {
			return *shorter, true
		}
		return so6.Word{}, false
	}), bound}
}

// slide replaces overlapping windows of w by what solve offers for them.
func slide(ctx context.Context, w so6.Word, window, shift int, solve func(m *so6.Matrix, steps int) (so6.Word, bool)) so6.Word {
	for start := 0; start+window < len(w.Steps)+shift && len(w.Steps) > window; start += shift {
		if ctx.Err() != nil {
			break
		}
		end := min(start+window, len(w.Steps))
		part := so6.Word{Steps: w.Steps[start:end], Clifford: so6.Identity}
		if other, ok := solve(part.Matrix(), end-start); ok {
			b := so6.NewBuilder()
			b.Append(so6.Word{Steps: w.Steps[:start], Clifford: so6.Identity})
			b.Append(other)
			b.Append(so6.Word{Steps: w.Steps[end:], Clifford: w.Clifford})
			w = b.Word()
		}
	}
	return w
}
