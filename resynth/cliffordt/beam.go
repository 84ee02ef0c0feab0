package cliffordt

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/resynth/so6"
)

// The beam looks horizon turns ahead on a truncated lattice, which is well
// within its digits, commits to the first stride of them, and starts again from
// the exact basis.
const (
	horizon = 100
	stride  = 80
)

// A link says how a state of the beam was reached.
type link struct {
	parent int32
	plane  uint8
}

// A candidate is a state that competes for a place in the beam.
type candidate struct {
	link
	index int32
	rank  uint64 // its score, and below that arbitrary but repeatable bits
}

// score estimates the turns left. It is β, with the largest exponent counted
// twice, less a little for each row that falls short of that exponent. The
// weights come from trials on random words.
func (l *lattice) score() int {
	const unit, depth = 4, 8
	top := byExponent(&l.exponents)[0]
	score, c := unit*(beta(&l.exponents)+int(l.exponents[top])), &l.columns[top]
	for i := range c.a {
		score += depth - min(2*bits.TrailingZeros64(c.a[i]), 2*bits.TrailingZeros64(c.b[i])+1, depth)
	}
	return score
}

// descend returns a short word for m from a beam search on β, or false if the
// beam gets stuck or ctx ends.
func descend(ctx context.Context, m *so6.Matrix, width int) (so6.Word, bool) {
	inverse := m.Transpose()
	b := newBasis(inverse)
	var turns []so6.Plane
	for left := beta(&b.exponents); left > 0; {
		for _, p := range lookAhead(ctx, b.truncate(), width) {
			b.Turn(p)
			b.reduce()
			turns = append(turns, p)
		}
		now := beta(&b.exponents)
		if now >= left {
			return so6.Word{}, false
		}
		left = now
	}
	return wordOf(inverse, turns), true
}

// descendFrom is descend, from the other end of the word if backward is set.
func descendFrom(ctx context.Context, backward bool, m *so6.Matrix, width int) (so6.Word, bool) {
	if !backward {
		return descend(ctx, m, width)
	}
	w, ok := descend(ctx, m.Transpose(), width)
	if ok {
		w = w.Inverse()
	}
	return w, ok
}

// lookAhead returns the turns to commit to, or none once ctx has ended.
func lookAhead(ctx context.Context, start lattice, width int) []so6.Plane {
	// A layer's states lie where they were made, among the candidates that lost.
	states, spare := []state{{start, origin}}, []state(nil)
	layer := []candidate{{}}
	var seen table
	var history [][]candidate
	seen.put(origin.key(), 1)
	done := func(c candidate) bool { return beta(&states[c.index].exponents) == 0 }
	for len(history) < horizon && !slices.ContainsFunc(layer, done) {
		if ctx.Err() != nil {
			return nil
		}
		var next []candidate
		spare = spare[:0]
		for loss := 0; loss < 2 || loss == 2 && len(next) < width; loss++ {
			for i, c := range layer {
				from := &states[c.index]
				for moves := from.slopes()[loss]; moves != 0 && (loss < 2 || len(next) < width); moves &= moves - 1 {
					f, plane := from.print, bits.TrailingZeros16(moves)
					f.turn(so6.Planes[plane])
					if k := f.key(); seen.get(k) == 0 {
						seen.put(k, 1)
						spare = slices.Grow(spare, 1)[:len(spare)+1]
						to := &spare[len(spare)-1]
						to.turn(&from.lattice, so6.Planes[plane])
						to.print = f
						next = append(next, candidate{link{int32(i), uint8(plane)}, int32(len(spare) - 1), uint64(to.score())<<32 | k[0]>>32})
					}
				}
			}
		}
		if len(next) == 0 {
			return nil
		}
		slices.SortFunc(next, func(a, b candidate) int { return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.index, b.index)) })
		layer, states, spare = slices.Clone(next[:min(width, len(next))]), spare, states
		history = append(history, layer)
	}
	at, length := slices.IndexFunc(layer, done), len(history)
	if at < 0 {
		at, length = 0, stride
	}
	turns := make([]so6.Plane, len(history))
	for depth, layer := range slices.Backward(history) {
		turns[depth], at = so6.Planes[layer[at].plane], int(layer[at].parent)
	}
	return turns[:length]
}
