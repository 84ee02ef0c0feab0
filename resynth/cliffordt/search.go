package cliffordt

import (
	"context"
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/resynth/so6"
)

// A state is what is left of the operator after some turns.
type state struct {
	lattice
	print fingerprint
}

// A search looks for turns that take a matrix to a Clifford, depth first, and
// never enters a state whose β exceeds the turns left.
type search struct {
	ctx    context.Context
	stack  []state
	failed table // for each state, 1 more than the most slack that was not enough
	nodes  int   // what is left of the budget
	path   []so6.Plane
}

// nodesPerPoll is how many nodes a search visits between looks at its context.
const nodesPerPoll = 1 << 10

// spendNode takes a node from the budget, and reports whether there was one. The
// end of the context empties the budget, so that no bound is taken as refuted.
func (s *search) spendNode() bool {
	s.nodes--
	if s.nodes%nodesPerPoll == 0 && s.ctx.Err() != nil {
		s.nodes = -1
	}
	return s.nodes >= 0
}

// commuting holds, for each plane, the planes that share no axis with it.
var commuting = func() (t [len(so6.Planes)]uint16) {
	for i, p := range so6.Planes {
		for j, q := range so6.Planes {
			if p.Mask()&q.Mask() == 0 {
				t[i] |= 1 << j
			}
		}
	}
	return t
}()

// within reports whether the state at depth can be finished in β + slack turns.
// It leaves the turns in path, last first. refuted holds planes that are known
// to fail here. A turn that fails before a commuting one fails after it too, and
// a repeated turn merges, which would give a word that an earlier bound ruled out.
func (s *search) within(depth, beta, slack int, refuted uint16) bool {
	if beta == 0 {
		return true
	}
	here, next := &s.stack[depth], &s.stack[depth+1]
	slopes := here.slopes()
	for _, moves := range slopes[min(slack+1, 3):] {
		refuted |= moves
	}
	for loss, moves := range slopes[:min(slack+1, 3)] {
		for moves &^= refuted; moves != 0; moves &= moves - 1 {
			i := bits.TrailingZeros16(moves)
			p, inherited := so6.Planes[i], refuted&commuting[i]|1<<i
			refuted |= 1 << i
			next.print = here.print
			next.print.turn(p)
			k := next.print.key()
			if int(s.failed.get(k)) > slack-loss {
				continue
			}
			if !s.spendNode() {
				return false
			}
			next.turn(&here.lattice, p)
			before := s.nodes
			if s.within(depth+1, beta+loss-1, slack-loss, inherited) {
				s.path = append(s.path, p)
				return true
			}
			if s.nodes < 0 {
				return false
			}
			if s.nodes < before { // a dead end costs less to try again than to store
				s.failed.put(k, uint8(slack-loss+1))
			}
		}
	}
	return false
}

// prove looks for the shortest word for m, given one of length known, by
// iterative deepening. The determinant fixes the parity of the length, so it
// deepens by 2. It returns a shorter word if it finds one, and a lower bound.
//
// Either end of a word can be far the cheaper to start from, so the two take
// turns, with growing shares of the budget. The end that refuted the last bound
// gets the larger share.
func prove(ctx context.Context, m *so6.Matrix, known, nodes int) (shorter *so6.Word, bound int) {
	ends := [2]*so6.Matrix{m.Transpose(), m}
	start := newBasis(ends[0])
	least := beta(&start.exponents)
	bound = least + (known-least)%2
	reach := exactExponent - int(slices.Max(start.exponents[:]))
	searches := [2]search{{ctx: ctx}, {ctx: ctx}}
	favourite := 0
	for end, share := 0, 256; bound < known && bound-least <= reach && nodes > 0 && ctx.Err() == nil; {
		s := &searches[end]
		if s.stack == nil {
			if s.stack = make([]state, least+min(reach, known-least)+2); end == 1 {
				start = newBasis(m)
			}
			s.stack[0] = state{start.truncate(), origin}
		}
		given := min(share, nodes)
		if end != favourite {
			given = min(share/4, nodes)
		}
		s.nodes = given
		found := s.within(0, least, bound-least, 0)
		nodes -= given - max(s.nodes, 0)
		switch {
		case found:
			slices.Reverse(s.path)
			w := wordOf(ends[end], s.path)
			if end == 1 {
				w = w.Inverse()
			}
			return &w, bound
		case s.nodes >= 0:
			bound, favourite = bound+2, end
		default:
			end, share = 1-end, share*3/2
		}
	}
	return nil, bound
}

// wordOf returns a word for the inverse of m, given turns that take m to a Clifford.
func wordOf(m *so6.Matrix, turns []so6.Plane) so6.Word {
	rest, w := *m, so6.Word{}
	for _, p := range turns {
		rest.Turn(p)
		w.Steps = append(w.Steps, so6.T(p))
	}
	w.Clifford = rest.Perm().Inverse()
	return w
}
