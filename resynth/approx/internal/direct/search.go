package direct

import (
	"context"
	"math"
	"math/big"
)

const (
	// LeastDelta is the least distance that is searched for. A fixed resolves the thickness
	// of its cap with 45 bits to spare.
	LeastDelta = 1e-22
	// largestDelta keeps a cap within a hemisphere. Every direction is nearer than that to
	// an exact vector of exponent 1, and every operator to a Clifford.
	largestDelta = 1.0
	// largestNorm keeps the entries of a point within an int64.
	largestNorm = 232
	// patience is how many times the expected work of a whole search one norm may take. The
	// wait for a hit is memoryless, so a generic target runs out of it with probability
	// e^(−patience). A target near a short exact point lies in a void, where it pays to
	// move on to a larger norm.
	patience = 16
	// leastPatience is the work that one norm may always take.
	leastPatience = 200_000
	// hopeless is by what factor the expected work may exceed the budget. Beyond it, the
	// search only looks for what is unusually near.
	hopeless = 20
	// workPerPoll trades the delay of a cancellation against the cost of asking.
	workPerPoll = 1 << 18
)

// A meter counts work, and says when to stop.
type meter struct {
	ctx       context.Context
	used      int64
	limit     int64 // for the part of the search in hand
	nextCheck int64
}

// spend records work, and reports whether it was within the limit.
func (m *meter) spend(work int64) bool {
	m.used += work
	return m.used < m.nextCheck || m.check()
}

func (m *meter) check() bool {
	if m.used >= m.limit || m.ctx.Err() != nil {
		m.nextCheck = 0
		return false
	}
	m.nextCheck = min(m.used+workPerPoll, m.limit)
	return true
}

// stopAt sets the limit, and reports whether work is left below it.
func (m *meter) stopAt(limit int64) bool {
	m.limit = limit
	return m.check()
}

// A search looks for points within delta of a target, one norm at a time.
type search struct {
	meter
	budget  int64
	perNorm int64
	delta   float64
	whole   lattice
	cell    lattice // for the prefix in hand
	// onlyEven says that the lattice is evenPoints.
	onlyEven bool
}

// A visitor is given a point with its distance, and says whether to look for more.
type visitor func(p *point, distance float64) (more bool)

// newSearch prepares a search of the span of rows, which is expected to take so much work.
// It fails if x is 0 or delta is out of range.
func newSearch(ctx context.Context, x []*big.Float, rows *[mostAxes]point, delta float64, expected, budget int64) (*search, bool) {
	direction, ok := normalised(x)
	if !ok || !(delta >= LeastDelta) {
		return nil, false
	}
	s := &search{meter: meter{ctx: ctx}, budget: budget, onlyEven: *rows == evenPoints, delta: min(delta, largestDelta)}
	if expected/hopeless > budget {
		s.budget = min(budget, leastPatience)
	}
	s.perNorm = max(patience*min(expected, math.MaxInt64/patience), leastPatience)
	s.reduce(&s.whole, newTarget(len(x), direction), rows)
	return s, true
}

func (s *search) reduce(l *lattice, t target, rows *[mostAxes]point) {
	l.reduce(t, rows, s.delta)
	s.spend(workPerReduction * int64(len(l.stages)))
}

// allow lets the search do so much more work, within its budget. It reports whether that is
// any.
func (s *search) allow(work int64) bool {
	return s.stopAt(s.used + min(work, s.budget-s.used))
}

// scan visits the points of a lattice that have a norm and are within delta of its target.
// It reports whether it got through them all.
func (s *search) scan(l *lattice, of norm, visit visitor) (complete bool) {
	from := l.target.centre(of)
	return l.enumerate(&s.meter, of, &from, func(p *point) bool {
		distance := l.target.distance(p, &from)
		return distance > s.delta || visit(p, distance)
	})
}
