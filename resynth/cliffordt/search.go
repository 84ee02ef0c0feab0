package cliffordt

import (
	"context"
	"slices"

	"github.com/qresynth/qresynth/resynth/so6"
)

// Either end of a word can be far the cheaper to search from, and there is no telling
// which. So the two take turns, each with an allowance of nodes.
const (
	// firstAllowance is small, so that a cheap end is soon found. It grows by half each time
	// an end runs out, which keeps the nodes that are entered again to a fixed share.
	firstAllowance = 256
	// underdogDivisor cuts the allowance of the end that did not refute the last bound. The
	// end that did is likely to be the cheaper one again.
	underdogDivisor = 4
)

// findShorter looks for the shortest word for m, given that one of length known exists.
// It returns that word if it is shorter, and a lower bound on the length of any.
//
// The method is iterative-deepening A*: each round asks whether there is a word of bound
// steps, and a round that fails raises the bound. The determinant fixes the parity of
// the length, so it deepens by 2.
func findShorter(ctx context.Context, m *so6.Matrix, known, nodes int) (shorter *so6.Word, bound int) {
	root := newBasis(forward.start(m))
	beta := root.exponents.beta() // the same for a matrix and its inverse
	bound = beta + (known-beta)%2
	// No exponent rises by more than the slack, and a lattice is exact only so far.
	maxSlack := maxExactExponent - int(slices.Max(root.exponents[:]))
	maxDepth := beta + min(maxSlack, known-beta)

	var searches [bothEnds]*search
	dir, favourite := forward, forward
	allowance := firstAllowance
	for bound < known && bound-beta <= maxSlack && nodes > 0 && ctx.Err() == nil {
		if searches[dir] == nil {
			if dir == backward {
				root = newBasis(backward.start(m))
			}
			searches[dir] = newSearch(ctx, root, maxDepth)
		}
		s := searches[dir]
		granted := min(allowance, nodes)
		if dir != favourite {
			granted = min(allowance/underdogDivisor, nodes)
		}
		result, spent := s.round(bound-beta, granted)
		nodes -= spent
		switch result {
		case found:
			w := dir.word(m, s.path)
			return &w, bound
		case refuted:
			bound += 2
			favourite = dir
		case outOfNodes:
			dir = dir.opposite()
			allowance += allowance / 2
		}
	}
	return nil, bound
}

// A search looks for turns that take a matrix to a Clifford, depth first, and
// never enters a state whose β exceeds the turns left. The excess of the turns left over
// β is the slack, and each move takes its loss out of that.
type search struct {
	ctx   context.Context
	stack []state // the states from the root to the current one
	// failed is the transposition table. For a state, it holds 1 more than the most slack
	// that was not enough. It lasts from round to round.
	failed table
	nodes  int // what is left of the round's budget; negative once that has run out
	path   []so6.Plane
}

// newSearch returns a search from root for at most maxDepth turns.
func newSearch(ctx context.Context, root *basis, maxDepth int) *search {
	s := &search{ctx: ctx, stack: make([]state, maxDepth+2)}
	s.stack[0] = state{lattice: root.truncate(), fingerprint: startFingerprint}
	return s
}

// An outcome is how a round of a search ends.
type outcome int

const (
	found      outcome = iota // the turns are in search.path
	refuted                   // there are no such turns
	outOfNodes                // there may be
)

// round looks for at most β + slack turns, on a budget of nodes. Every smaller slack of
// the same parity must have been refuted before.
func (s *search) round(slack, nodes int) (result outcome, spent int) {
	s.nodes = nodes
	switch {
	case s.finish(0, s.stack[0].lattice.exponents.beta(), slack, 0):
		slices.Reverse(s.path)
		return found, nodes - s.nodes
	case s.nodes >= 0:
		return refuted, nodes - s.nodes
	}
	return outOfNodes, nodes
}

// finish reports whether the state at depth can be finished in β + slack turns, and if
// so leaves them in path, last first. It tries the moves of least loss first.
//
// The moves in useless are known to fail here; this is a sleep set. A move that fails
// before a commuting one fails after it too, and a repeated move merges, which would
// give a word that an earlier round ruled out.
func (s *search) finish(depth, beta, slack int, useless moveSet) bool {
	if beta == 0 {
		return true
	}
	here, next := &s.stack[depth], &s.stack[depth+1]
	byLoss := here.lattice.movesByLoss()
	affordable := min(slack+1, len(byLoss))
	for _, moves := range byLoss[affordable:] {
		useless |= moves
	}
	for loss, moves := range byLoss[:affordable] {
		slackLeft := slack - loss
		for moves := moves &^ useless; moves != 0; moves = moves.rest() {
			move := moves.first()
			plane := so6.Planes[move]
			uselessNext := useless&commuting[move] | 1<<move
			useless |= 1 << move

			// The fingerprint is far cheaper to turn than the lattice, so the table is asked first.
			next.fingerprint = here.fingerprint
			next.fingerprint.turn(plane)
			k := next.fingerprint.key()
			if int(s.failed.get(k)) > slackLeft {
				continue
			}
			if !s.spendNode() {
				return false
			}
			next.lattice.setTurned(&here.lattice, plane)
			nodesBefore := s.nodes
			if s.finish(depth+1, beta-1+loss, slackLeft, uselessNext) {
				s.path = append(s.path, plane)
				return true
			}
			if s.nodes < 0 {
				return false
			}
			if s.nodes < nodesBefore { // a dead end costs less to try again than to store
				s.failed.put(k, uint8(slackLeft+1))
			}
		}
	}
	return false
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
