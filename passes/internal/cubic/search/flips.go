package search

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A product of three linear forms depends only on their span, and any of the seven points
// of that span can be its first factor. Two products with a point z in common can flip:
//
//	z·x₁·y₁ + z·x₂·y₂ = z·(x₁+x₂)·y₁ + z·x₂·(y₁+y₂).
//
// Flips walk between schemes of one size. When the x and y of all the products at a point
// become dependent, their quadratic form has lost rank, and fewer products make it.

// A term is a product on at most maxNarrow variables.
type term [3]uint64

const pointsPerTerm = 7

func (t term) points() [pointsPerTerm]uint64 {
	a, b, c := t[0], t[1], t[2]
	return [...]uint64{a, b, c, a ^ b, a ^ c, b ^ c, a ^ b ^ c}
}

func (t term) isZero() bool {
	points := t.points()
	return slices.Contains(points[:], 0)
}

// cofactors returns x and y such that the term is z·x·y, for its point z of a given index.
func (t term) cofactors(point int) (x, y uint64) {
	replaced := [pointsPerTerm]int{0, 1, 2, 0, 0, 1, 0}[point]
	return t[(replaced+1)%3], t[(replaced+2)%3]
}

// bucketBits sizes the table that tells most unshared points without a search.
const bucketBits = 12

func bucket(point uint64) uint64 { return point * 0x9e3779b97f4a7c15 >> (64 - bucketBits) }

// A walk is a scheme on its way through others with the same form.
type walk struct {
	terms []term // none is 0
	// points holds those of each term in turn. An index into it is a slot.
	points []uint64
	// counts holds how many slots have a point in each bucket.
	counts [1 << bucketBits]int32
	// pending holds points that have gained a term since their rank was last looked at.
	pending []uint64
	slots   []int // scratch space for slotsAt
	rng     *rand.Rand
	budget  *budget
}

func newWalk(terms []term, rng *rand.Rand, b *budget) *walk {
	w := &walk{rng: rng, budget: b}
	w.restart(terms)
	return w
}

func (w *walk) restart(terms []term) {
	for len(w.terms) > 0 {
		w.remove(len(w.terms) - 1)
	}
	for _, t := range terms {
		w.add(t)
	}
	w.reduce()
}

func (w *walk) add(t term) {
	if t.isZero() {
		return
	}
	w.terms = append(w.terms, t)
	for _, point := range t.points() {
		w.points = append(w.points, point)
		w.counts[bucket(point)]++
		if w.mayBeShared(point) {
			w.pending = append(w.pending, point)
		}
	}
}

// remove puts the last term in the place of term i.
func (w *walk) remove(i int) {
	for _, point := range w.terms[i].points() {
		w.counts[bucket(point)]--
	}
	last := len(w.terms) - 1
	w.terms[i] = w.terms[last]
	copy(w.points[i*pointsPerTerm:], w.points[last*pointsPerTerm:])
	w.terms = w.terms[:last]
	w.points = w.points[:last*pointsPerTerm]
}

func (w *walk) mayBeShared(point uint64) bool { return w.counts[bucket(point)] > 1 }

// slotsAt returns the slots that hold a point, in ascending order, until the next call.
func (w *walk) slotsAt(point uint64) []int {
	w.budget.spend(ticksToScan(len(w.points)))
	w.slots = w.slots[:0]
	for slot, other := range w.points {
		if other == point {
			w.slots = append(w.slots, slot)
		}
	}
	return w.slots
}

func (w *walk) cofactors(slot int) (x, y uint64) {
	return w.terms[slot/pointsPerTerm].cofactors(slot % pointsPerTerm)
}

// reduce rewrites the terms at each pending point with fewer, where their rank allows.
func (w *walk) reduce() {
	for len(w.pending) > 0 {
		z := w.pending[len(w.pending)-1]
		w.pending = w.pending[:len(w.pending)-1]
		slots := w.slotsAt(z)
		if len(slots) < 2 || w.hasFullRank(z, slots) {
			continue
		}
		var q quadratic
		for _, slot := range slices.Backward(slots) {
			x, y := w.cofactors(slot)
			q.add(modulo(x, z), modulo(y, z))
			w.remove(slot / pointsPerTerm)
		}
		for _, pair := range q.takeProducts() {
			w.add(term{z, pair[0], pair[1]})
		}
	}
}

// modulo returns whichever of x and x + z lacks the highest variable of z.
func modulo(x, z uint64) uint64 { return min(x, x^z) }

// hasFullRank reports whether z and the cofactors of some slots are independent.
func (w *walk) hasFullRank(z uint64, slots []int) bool {
	w.budget.spend(ticksToRank(len(slots)))
	var buffer [maxNarrow]uint64
	basis := append(buffer[:0], z)
	for _, slot := range slots {
		x, y := w.cofactors(slot)
		for _, form := range [...]uint64{x, y} {
			for _, earlier := range basis {
				form = modulo(form, earlier)
			}
			if form == 0 {
				return false
			}
			basis = append(basis, form)
		}
	}
	return true
}

// anyCofactors returns one of the six pairs of cofactors of a slot, at random.
func (w *walk) anyCofactors(slot int) (x, y uint64) {
	x, y = w.cofactors(slot)
	sums := [...]uint64{x, y, x ^ y}
	choice := w.rng.IntN(6)
	return sums[choice%3], sums[(choice+1+choice/3)%3]
}

// removeBoth removes the terms of two slots.
func (w *walk) removeBoth(first, second int) {
	w.remove(max(first, second) / pointsPerTerm)
	w.remove(min(first, second) / pointsPerTerm)
}

// step draws a slot, and may flip its term with another that has its point.
func (w *walk) step() {
	w.budget.spend(ticksToDraw)
	first := w.rng.IntN(len(w.points))
	z := w.points[first]
	if !w.mayBeShared(z) {
		return
	}
	slots := w.slotsAt(z)
	second := slots[w.rng.IntN(len(slots))]
	if second == first {
		return
	}
	w.budget.spend(ticksToJudgeFlip)
	x1, y1 := w.anyCofactors(first)
	x2, y2 := w.anyCofactors(second)
	loss := w.loss(z, y1, x1, x1^x2) + w.loss(z, x2, y2, y1^y2)
	if loss > bits.TrailingZeros64(w.rng.Uint64()) { // so it is made one time in 2^loss
		return
	}
	w.budget.spend(ticksToFlip)
	w.removeBoth(first, second)
	w.add(term{z, x1 ^ x2, y1})
	w.add(term{z, x2, y1 ^ y2})
	w.reduce()
}

// loss returns how much less promising the term z·kept·before becomes with another last
// factor: the variables that it gains, and the points that it no longer shares. Nearly all
// schemes are dense and share little, and a walk that is not steered gets lost among them.
func (w *walk) loss(z, kept, before, after uint64) int {
	loss := bits.OnesCount64(z|kept|after) - bits.OnesCount64(z|kept|before)
	for _, offset := range [...]uint64{0, z, kept, z ^ kept} {
		loss += int(min(w.counts[bucket(before^offset)]-1, 1))
		loss -= int(min(w.counts[bucket(after^offset)], 1))
	}
	return loss
}

// plus is a plus transition, which leaves a dead end at the price of one more term. It
// splits one term so that a half has a point of another, and flips those two.
func (w *walk) plus() {
	w.budget.spend(ticksToFlip)
	first, second := w.rng.IntN(len(w.points)), w.rng.IntN(len(w.points))
	if first/pointsPerTerm == second/pointsPerTerm {
		return
	}
	z1, z2 := w.points[first], w.points[second]
	x1, y1 := w.anyCofactors(first)
	x2, y2 := w.anyCofactors(second)
	w.removeBoth(first, second)
	w.add(term{z1 ^ z2, x1, y1})
	w.add(term{z2, x1 ^ x2, y1})
	w.add(term{z2, x2, y1 ^ y2})
	w.reduce()
}

const (
	// drawsPerTerm is how long the walk goes between plus transitions, for each term.
	drawsPerTerm = 100
	// maxExcess is how many terms plus transitions may add to the shortest scheme so far.
	maxExcess = 2
	// After maxLegs stretches between plus transitions in which the walk did not come back
	// down, it starts again from the shortest scheme.
	maxLegs = 200
)

// shortest walks until the budget ends or no more than enough terms are left, and returns
// the last of the shortest schemes that it saw.
func (w *walk) shortest(enough int) []term {
	best := slices.Clone(w.terms)
	legs := 0
	for len(best) > max(enough, 1) && w.budget.remains() {
		for range drawsPerTerm * len(best) {
			w.step()
			if len(w.terms) < len(best) || w.budget.isSpent() {
				break
			}
		}
		legs++
		switch {
		case len(w.terms) <= len(best):
			best, legs = append(best[:0], w.terms...), 0
		case legs > maxLegs:
			w.restart(best)
			legs = 0
		}
		if len(w.terms) > 1 && len(w.terms) < len(best)+maxExcess {
			w.plus()
		}
	}
	return best
}
