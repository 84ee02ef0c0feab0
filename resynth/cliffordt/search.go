package cliffordt

import (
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
	stack  []state
	failed table // for each state, 1 more than the most slack that was not enough
	nodes  int   // what is left of the budget
	path   []so6.Plane
}

// within reports whether the state at depth can be finished in β + slack turns.
// It leaves the turns in path, last first.
func (s *search) within(depth, beta, slack int) bool {
	if beta == 0 {
		return true
	}
	here, next := &s.stack[depth], &s.stack[depth+1]
	slopes := here.slopes()
	for loss, moves := range slopes[:min(slack+1, 3)] {
		for ; moves != 0; moves &= moves - 1 {
			p := so6.Planes[bits.TrailingZeros16(moves)]
			next.print = here.print
			next.print.turn(p)
			k := next.print.key()
			if int(s.failed.get(k)) > slack-loss || depth > 0 && k == s.stack[depth-1].print.key() {
				continue
			}
			if s.nodes--; s.nodes < 0 {
				return false
			}
			next.turn(&here.lattice, p)
			before := s.nodes
			if s.within(depth+1, beta+loss-1, slack-loss) {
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
// turns, with doubling shares of the budget.
func prove(m *so6.Matrix, known, nodes int) (shorter *so6.Word, bound int) {
	ends := [2]*so6.Matrix{m.Transpose(), m}
	start := newBasis(ends[0])
	least := beta(&start.exponents)
	bound = least + (known-least)%2
	reach := exactExponent - int(slices.Max(start.exponents[:]))
	var searches [2]search
	for end, share := 0, 256; bound < known && bound-least <= reach && nodes > 0; {
		s := &searches[end]
		if s.stack == nil {
			if s.stack = make([]state, least+min(reach, known-least)+2); end == 1 {
				start = newBasis(m)
			}
			s.stack[0] = state{start.truncate(), origin}
		}
		given := min(share, nodes)
		s.nodes = given
		found := s.within(0, least, bound-least)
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
			bound += 2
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
