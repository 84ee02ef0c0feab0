package network

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/pauli"
)

// These limits keep the time for one rotation from growing with the length of the list,
// at the price of not seeing what lies beyond them.
const (
	maxCandidates = 512 // the next rotation is chosen among this many pending ones
	maxWatched    = 256 // and at most this many count in the choice of its entanglers
)

// writeRotations writes all the rotations, each time the lightest that is ready.
func (b *builder) writeRotations(rotations []pauli.Rotation, ahead lookahead) {
	s := newSchedule(b.axes)
	for len(s.pending) > 0 {
		upcoming := s.upcoming()
		next := upcoming[0]
		b.watchUpcoming(upcoming, ahead)
		b.writeRotation(&b.axes[next], rotations[next].K)
		s.finish(next)
	}
	b.axes = nil
}

// watchUpcoming watches rotations with falling priority, and the rows of the Clifford.
func (b *builder) watchUpcoming(upcoming []int, ahead lookahead) {
	b.watched = b.watched[:0]
	priority := topPriority
	for _, i := range upcoming {
		// Near ahead.decay, rounding stops the priority from falling.
		if len(b.watched) == maxWatched || priority <= ahead.decay {
			break
		}
		b.watch(&b.axes[i], priority)
		priority -= priority / ahead.decay
	}
	for i := range b.rows {
		b.watch(&b.rows[i], topPriority/ahead.cliffordDivisor)
	}
}

// writeRotation takes an axis to ±Z on one wire, and there turns by k·π/4 about it.
func (b *builder) writeRotation(a *axis, k int) {
	b.shrink(a, func(entangler) bool { return true })
	wire := int32(bits.TrailingZeros64(a.support()))
	b.turnIntoZ(a, wire)
	if a.negative {
		k = -k
	}
	b.gates = ir.AppendTurn(b.gates, wire, k)
}

// A schedule knows which rotations are ready. Conjugating all axes by one gate does not
// change which of them anticommute, so it stays true while the builder changes them.
type schedule struct {
	axes    []axis
	pending []int // the rotations not yet written, in time order
	// blockers counts, by rotation, the earlier pending ones that anticommute with it.
	blockers []int
}

func newSchedule(axes []axis) *schedule {
	s := &schedule{axes: axes, pending: make([]int, len(axes)), blockers: make([]int, len(axes))}
	for j := range axes {
		s.pending[j] = j
		for i := range j {
			if axes[i].anticommutes(&axes[j]) {
				s.blockers[j]++
			}
		}
	}
	return s
}

// upcoming returns pending rotations: those that are ready, lightest first, and then
// the others in time order. The earliest pending one is always ready.
func (s *schedule) upcoming() []int {
	const blocked = 65 // more than any weight
	rank := func(i int) int {
		if s.blockers[i] > 0 {
			return blocked
		}
		return s.axes[i].weight()
	}
	count := min(len(s.pending), maxCandidates)
	candidates := slices.Clone(s.pending[:count])
	slices.SortStableFunc(candidates, func(i, j int) int { return rank(i) - rank(j) })
	return candidates
}

// finish notes that a rotation has been written.
func (s *schedule) finish(done int) {
	at := slices.Index(s.pending, done)
	s.pending = slices.Delete(s.pending, at, at+1)
	for _, later := range s.pending[at:] {
		if s.axes[done].anticommutes(&s.axes[later]) {
			s.blockers[later]--
		}
	}
}
