package direct

import (
	"context"
	"math/big"
)

// Up to a phase, the one-qubit Clifford+T operators are the quaternions of a maximal order
// whose norm is a power of 2 + √2, times a unit. The least such power is the T count. The 48
// units of norm 1 are the Cliffords, with either sign.
//
// A point holds a quaternion w + xi + yj + zk doubled, so that its entries are in Z[√2].
const (
	quaternionAxes = 4
	// doubling is what a factor of 2 adds to a norm.
	doubling = 4
)

// order spans the doubles of 1, (1 + i)/√2, (1 + j)/√2 and (1 + i + j + k)/2.
var order = [mostAxes]point{
	{{2, 0}},
	{{0, 1}, {0, 1}},
	{{0, 1}, {}, {0, 1}},
	{{1, 0}, {1, 0}, {1, 0}, {1, 0}},
}

// evenPoints spans the doubles of the quaternions over Z[√2], which have index 16 in the order.
var evenPoints = [mostAxes]point{{0: {2, 0}}, {1: {2, 0}}, {2: {2, 0}}, {3: {2, 0}}}

// turned[a] says how the imaginary unit of axis a, on the left, moves the coordinates: in
// each pair the first goes to the second, and the second to minus the first.
var turned = [3][2][2]int{{{0, 1}, {2, 3}}, {{0, 2}, {3, 1}}, {{0, 3}, {1, 2}}}

// The T gate about the axis of i is the quaternion cos π/8 + i·sin π/8, which is a multiple
// of 1 + i·tan π/8. The tangent is √2 − 1.
var (
	tangent       = root2.sub(fixedFromInt(1))
	cosineSquared = fixedFromBig(long.Quo(long.Add(long.Float(2), long.Root2(1)), long.Float(4)))
)

// A prefix lists the axes of the leftmost T gates of an operator. An operator of T count t
// is in just one way a product of t such gates, with no axis twice in a row, and a Clifford.
// This is the normal form of Matsumoto and Amano with its Cliffords moved to one end.
type prefix []uint8

// prefixCount returns the number of prefixes of a positive length.
func prefixCount(length int) uint64 { return 3 << (length - 1) }

// set makes p the prefix with the given number. Neighbouring numbers differ in the first
// gates, so that any run of them is spread evenly.
func (p prefix) set(number uint64) {
	p[0] = uint8(number % 3)
	number /= 3
	for i := 1; i < len(p); i++ {
		p[i] = (p[i-1] + 1 + uint8(number&1)) % 3
		number >>= 1
	}
}

// remove returns p⁻¹·x. The length of p must be even.
func (p prefix) remove(x [mostAxes]fixed) [mostAxes]fixed {
	scale := fixedFromInt(1)
	for i, axis := range p {
		for _, pair := range turned[axis] {
			first, second := x[pair[0]], x[pair[1]]
			x[pair[0]] = first.add(second.mul(tangent))
			x[pair[1]] = second.sub(first.mul(tangent))
		}
		if i%2 == 1 {
			scale = scale.mul(cosineSquared)
		}
	}
	for i := range quaternionAxes {
		x[i] = x[i].mul(scale)
	}
	return x
}

// restore returns p·q, whose norm is that of q plus the length of p, which must be even.
func (p prefix) restore(q point) point {
	for i := len(p) - 1; i >= 0; i-- {
		q = timesGate(q, p[i])
		if i%2 == 0 {
			q.scale(inverseUnit) // two gates have the norm 2·unit²
		}
	}
	return q
}

// evenCofactors returns a basis of those q in the order for which p·q is in evenPoints.
//
// That takes one parity of each A and B. Each is linear once those before it are 0, so it
// is met by eliminating with one row, and multiplying that by √2.
func (p prefix) evenCofactors() [mostAxes]point {
	rows := order
	var products [quaternionAxes]point
	for i := range products {
		products[i] = p.restore(rows[i])
	}
	require := func(isOdd func(*point) bool) {
		pivot := -1
		for i := range products {
			switch {
			case !isOdd(&products[i]):
			case pivot < 0:
				pivot = i
			default:
				rows[i].addMultiple(&rows[pivot], Entry{1, 0})
				products[i].addMultiple(&products[pivot], Entry{1, 0})
			}
		}
		if pivot >= 0 {
			rows[pivot].scale(Entry{0, 1})
			products[pivot].scale(Entry{0, 1})
		}
	}
	require(func(q *point) bool { return q[0].A%2 != 0 })
	for i := range quaternionAxes {
		require(func(q *point) bool { return q[i].B%2 != 0 })
	}
	return rows
}

// timesGate multiplies q from the left by 1 + (1 + e)/√2, where e is the imaginary unit of
// an axis. That is a T gate, with the norm 2 + √2.
func timesGate(q point, axis uint8) point {
	for _, pair := range turned[axis] {
		first, second := q[pair[0]], q[pair[1]]
		q[pair[0]] = first.add(overRoot2(first.add(second.neg())))
		q[pair[1]] = second.add(overRoot2(second.add(first)))
	}
	return q
}

// overRoot2 divides by √2 an entry whose A is even. In the order, all four A of a point have
// the same parity.
func overRoot2(e Entry) Entry { return Entry{e.B, e.A / 2} }

// scanOrder visits the points of the search's lattice, which is the order or evenPoints,
// that have the norm of T count t and are within delta of the target. It splits them by
// prefixes of the given length. It reports whether it got through them all. A point that is a multiple
// of a shorter one may be visited several times.
//
// The cap holds about 4^t·δ⁵ points. Each T gate that is fixed beforehand doubles the number
// of caps, and divides the points of each by four.
func (s *search) scanOrder(t, length int, visit visitor) (complete bool) {
	if length == 0 {
		return s.allow(s.perNorm) && s.scan(&s.whole, norm(t+doubling), visit)
	}
	// In a void the whole cap is found empty at once, so a glance at it is worth its cost.
	stopped := false
	watched := func(p *point, distance float64) bool {
		stopped = !visit(p, distance)
		return !stopped
	}
	if s.allow(glance) && s.scan(&s.whole, norm(t+doubling), watched) {
		return true
	}
	end := s.used + min(s.perNorm, s.budget-s.used)
	complete = true
	p := make(prefix, length)
	restored := func(q *point, distance float64) bool {
		whole := p.restore(*q)
		return watched(&whole, distance)
	}
	for number := range prefixCount(length) {
		if stopped || !s.allow(min(end-s.used, mostPerCell)) {
			return false
		}
		p.set(number)
		rows := order
		if s.onlyEven {
			rows = p.evenCofactors()
		}
		s.reduce(&s.cell, newTarget(quaternionAxes, p.remove(s.whole.target.x)), &rows)
		complete = s.scan(&s.cell, norm(t-length+doubling), restored) && complete
	}
	return complete
}

// An Operator is a one-qubit Clifford+T operator, up to a phase.
type Operator struct {
	// Quaternion is a positive multiple of (w, x, y, z), for w − i(xX + yY + zZ).
	Quaternion [quaternionAxes]Entry
	// Distance is that from the target, in the operator norm and up to a phase.
	Distance float64
	// Optimal says that no operator with fewer T gates is within the outer distance.
	Optimal bool
}

// NearestOperator returns an operator of the least T count within inner of the unit
// quaternion x, and the work that it did. It fails if the budget ends first, or ctx does.
//
// The outer distance must be at least inner. Operators between the two are not returned, but
// one with fewer T gates keeps the result from being called optimal.
func NearestOperator(ctx context.Context, x [quaternionAxes]*big.Float, inner, outer float64, budget int64) (best Operator, work int64, ok bool) {
	// A distance is computed to a few units in the last place.
	const doubt = 1e-12
	s, started := newSearch(ctx, x[:], &order, outer*(1+doubt), OperatorWork(inner), budget)
	if !started {
		return best, 0, false
	}
	noneShorter := true
	for t := 0; t+doubling <= largestNorm && s.allow(budget); t++ {
		empty := true
		complete := s.scanOrder(t, prefixLength(t, s.delta, cellPoints), func(p *point, distance float64) bool {
			empty = false
			if distance <= inner*(1-doubt) {
				best = Operator{Quaternion: [quaternionAxes]Entry(p[:]), Distance: distance * (1 + doubt), Optimal: noneShorter}
				ok = true
			}
			return !ok
		})
		if ok {
			break
		}
		noneShorter = noneShorter && complete && empty
	}
	return best, s.used, ok
}
