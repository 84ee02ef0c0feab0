package cliffordt

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/resynth/so6"
)

// The beam works with a receding horizon, since a truncated lattice runs out of digits.
// It looks ahead on one, commits to the first turns, and starts again from the exact basis.
const (
	// horizon is how many turns it looks ahead, which is well within a lattice's digits.
	horizon = 100
	// committedTurns is how many of those it keeps. The last ones were chosen with little
	// sight of what follows; dropping more of them costs more repeated work.
	committedTurns = 80
)

// beamSearch returns a short word for m from a beam search on β, or false if the
// beam gets stuck or ctx ends.
func beamSearch(ctx context.Context, m *so6.Matrix, dir direction, width int) (so6.Word, bool) {
	rest := newBasis(dir.start(m))
	var turns []so6.Plane
	for rest.exponents.beta() > 0 {
		before := rest.exponents.beta()
		for _, p := range lookAhead(ctx, rest.truncate(), width) {
			rest.turn(p)
			turns = append(turns, p)
		}
		if rest.exponents.beta() >= before {
			return so6.Word{}, false
		}
	}
	return dir.word(m, turns), true
}

// lookAhead returns the turns to commit to: all of them if they reach a Clifford. It
// returns none if the beam dies out or ctx ends.
func lookAhead(ctx context.Context, start lattice, width int) []so6.Plane {
	b := newBeam(start, width)
	for {
		if finished := slices.IndexFunc(b.layer, b.isClifford); finished >= 0 {
			return b.turnsTo(finished)
		}
		if len(b.history) == horizon {
			return b.turnsTo(0)[:committedTurns]
		}
		if ctx.Err() != nil || !b.advance() {
			return nil
		}
	}
}

// A beam holds the best few states after each number of turns.
type beam struct {
	width   int
	layer   []candidate   // the states after the latest turn, best first
	history [][]candidate // the layer after each turn
	seen    table         // every state that has been a candidate
	// States are large, so they are never moved. Those of the layer lie in states, among
	// those of the candidates that lost, and the next layer is made in nextStates.
	states, nextStates []state
}

// A candidate is a state that competes for a place in the beam.
type candidate struct {
	parent int32 // an index into the layer before
	move   uint8
	state  int32  // an index into beam.states
	rank   uint64 // its score, and below that arbitrary but repeatable bits; lower is better
}

func newBeam(start lattice, width int) *beam {
	b := &beam{
		width:  width,
		layer:  []candidate{{state: 0}},
		states: []state{{lattice: start, fingerprint: startFingerprint}},
	}
	b.seen.put(startFingerprint.key(), 1)
	return b
}

func (b *beam) isClifford(c candidate) bool { return b.states[c.state].lattice.exponents.beta() == 0 }

// advance makes the next layer, and reports whether there is one.
func (b *beam) advance() bool {
	b.nextStates = b.nextStates[:0]
	var candidates []candidate
	for loss := lowersBeta; loss <= raisesBeta; loss++ {
		candidates = b.appendCandidates(candidates, loss)
	}
	if len(candidates) == 0 {
		return false
	}
	slices.SortFunc(candidates, func(x, y candidate) int {
		return cmp.Or(cmp.Compare(x.rank, y.rank), cmp.Compare(x.state, y.state))
	})
	kept := min(b.width, len(candidates))
	b.layer = slices.Clone(candidates[:kept]) // so that the history does not hold on to the losers
	b.history = append(b.history, b.layer)
	b.states, b.nextStates = b.nextStates, b.states
	return true
}

// appendCandidates appends the new states that moves of one loss reach from the layer.
// Moves that raise β are many and seldom good, so they only fill places that are left.
func (b *beam) appendCandidates(out []candidate, loss int) []candidate {
	for parent, c := range b.layer {
		from := &b.states[c.state]
		for moves := from.lattice.movesByLoss()[loss]; moves != 0; moves = moves.rest() {
			if loss == raisesBeta && len(out) >= b.width {
				return out
			}
			move := moves.first()
			turned := from.fingerprint
			turned.turn(so6.Planes[move])
			k := turned.key()
			if b.seen.get(k) != 0 {
				continue
			}
			b.seen.put(k, 1)

			// The new state is written in full, so its memory need not be cleared.
			index := len(b.nextStates)
			b.nextStates = slices.Grow(b.nextStates, 1)[:index+1]
			to := &b.nextStates[index]
			to.lattice.setTurned(&from.lattice, so6.Planes[move])
			to.fingerprint = turned
			rank := uint64(to.lattice.score())<<32 | k[0]>>32
			out = append(out, candidate{parent: int32(parent), move: uint8(move), state: int32(index), rank: rank})
		}
	}
	return out
}

// turnsTo returns the turns that lead to the candidate at an index of the layer.
func (b *beam) turnsTo(index int) []so6.Plane {
	turns := make([]so6.Plane, len(b.history))
	for depth, layer := range slices.Backward(b.history) {
		turns[depth] = so6.Planes[layer[index].move]
		index = int(layer[index].parent)
	}
	return turns
}

// The weights of score, which come from trials on random words.
const (
	// exponentWeight is what one unit of an exponent counts, against one digit of an entry.
	exponentWeight = 4
	// scoredDigits is how many of the leading digits of an entry are looked at.
	scoredDigits = 8
)

// score estimates the turns left. It is β, with the largest exponent counted twice. Many
// states tie on that, so it is a little less for each digit by which an entry of that
// column falls short of the exponent: such a column is nearer to being lowered.
func (l *lattice) score() int {
	top := l.exponents.descending()[0]
	score := exponentWeight * (l.exponents.beta() + int(l.exponents[top]))
	c := &l.columns[top]
	for i := range c.a {
		zeroDigits := min(2*bits.TrailingZeros64(c.a[i]), 2*bits.TrailingZeros64(c.b[i])+1)
		score += scoredDigits - min(zeroDigits, scoredDigits)
	}
	return score
}
