package verify

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/verify/internal/stabiliser"
)

// An item is a rotation, a fence or a cube (cubes.go), seen from the start of the circuit.
type item struct {
	// axes has the one axis of a rotation, which is positive, or the Paulis that
	// describe a fence.
	axes []stabiliser.Pauli
	// A rotation turns by eighths·π/4, plus angle if that is set.
	eighths int
	angle   *ir.Angle
	fence   *fence
	target  cubeTarget
	fromB   bool

	prev, next *item
	twin       *item // the item before with the same hash
	removed    bool
}

func (it *item) rotation() stabiliser.Rotation {
	return stabiliser.Rotation{Axis: it.axes[0], Eighths: it.eighths}
}

// isT reports whether the item is a rotation by an odd multiple of π/4.
func (it *item) isT() bool { return it.fence == nil && it.angle == nil }

// isUndoing reports whether a fence stands in the product as the inverse of its key.
func (it *item) isUndoing() bool { return it.fromB != it.fence.leaves }

// rules says how freely rotations about one axis are merged.
type rules struct {
	// fold merges T-type rotations into other angles. That proves a T gate to be part
	// of a rotation, but hides it from the rules of the junction.
	fold bool
	// tolerance is how close a sum of decimals must be to a multiple of π/4 to be read as one.
	tolerance float64
	cubes     cubeRule
	// narrow turns off the rule of wideregions.go.
	narrow bool
}

// A word is a product of items in which nothing more cancels, as a linked list.
type word struct {
	*verifier
	rules   rules
	ordered bool // as in comparison
	// hasLongWords turns on the rule of longwords.go.
	hasLongWords bool
	hasWidened   bool // by the rule of wideregions.go
	last         *item
	latest       map[uint64]*item // by hash
	cubes        *cubeIndex       // nil until there is one
	size         int
	eighths      int // with phase, the global phase
	phase        ir.Angle
	work         int // what is left of the budget, in Paulis compared
}

func (w *word) append(it *item) {
	hash := w.hash(it)
	it.prev = w.last
	it.next = nil
	it.twin = w.latest[hash]
	if w.last != nil {
		w.last.next = it
	}
	w.last = it
	w.latest[hash] = it
	w.size++
}

func (w *word) remove(it *item) {
	if it.prev != nil {
		it.prev.next = it.next
	}
	if it.next != nil {
		it.next.prev = it.prev
	} else {
		w.last = it.prev
	}
	it.removed = true
	it.axes = nil
	w.size--
}

// hash is equal for items that may merge.
func (w *word) hash(it *item) (hash uint64) {
	for _, p := range it.axes {
		hash = hash*31 + p.Hash()
	}
	switch {
	case it.fence != nil:
		return hash + it.fence.hash
	case it.angle != nil && !w.rules.fold:
		return hash + 1
	}
	return hash
}

// commute reports whether two items do, given the axes of the first in sparse form.
func (w *word) commute(a *item, axes []stabiliser.SparsePauli, b *item) bool {
	for _, p := range axes {
		if slices.ContainsFunc(b.axes, p.Anticommutes) {
			return false
		}
	}
	return a.fence == nil || b.fence == nil || !a.fence.conflicts(b.fence, w.ordered)
}

// candidate returns the latest item that has the hash of it and could cancel it.
func (w *word) candidate(it *item) *item {
	hash := w.hash(it)
	p := w.latest[hash]
	for p != nil && p.removed {
		p = p.twin
	}
	w.latest[hash] = p
	for p != nil && (p.removed || it.fence != nil && p.fence != nil && p.isUndoing() == it.isUndoing()) {
		p = p.twin
		w.work--
	}
	return p
}

// partner returns the item that it merges with at the end of the word, or nil.
func (w *word) partner(it *item) *item {
	if it.fence != nil && !it.fromB && !it.fence.isNaming() {
		return nil // a measurement has no inverse: only B's copy can take A's away
	}
	p := w.candidate(it)
	if p == nil || (p.fence == nil) != (it.fence == nil) || !slices.EqualFunc(p.axes, it.axes, stabiliser.Pauli.Equal) {
		return nil
	}
	if !w.commutesBackTo(it, p) || it.fence != nil && !w.sameFence(p.fence, it.fence) {
		return nil
	}
	return p
}

// commutesBackTo reports whether an item commutes with all that come after p in the word.
func (w *word) commutesBackTo(it, p *item) bool {
	axes := make([]stabiliser.SparsePauli, len(it.axes))
	for i, axis := range it.axes {
		axes[i] = axis.Sparse()
	}
	for between := w.last; between != p; between = between.prev {
		w.work -= 1 + len(between.axes)
		if w.work < 0 || !w.commute(it, axes, between) {
			return false
		}
	}
	return true
}

// push appends an item, whose axes it takes over. If the item merges into a
// Clifford, push returns that as a number of eighth turns about the item's axis
// as it was given, for the caller to append.
func (w *word) push(it *item) (clifford int) {
	if it.fence != nil {
		if p := w.partner(it); p != nil {
			w.remove(p)
		} else {
			w.append(it)
		}
		return 0
	}
	wasNegative := it.axes[0].IsNegative()
	if wasNegative {
		w.reverseAxis(it)
	}
	w.merge(it)
	if !it.isT() || it.eighths%2 != 0 {
		w.append(it)
		return 0
	}
	if wasNegative {
		w.eighths += it.eighths
		return -it.eighths & 7
	}
	return it.eighths & 7
}

// reverseAxis makes a negative axis positive: a rotation by θ about −P is e^(iθ)
// times one by −θ about P.
func (w *word) reverseAxis(it *item) {
	it.axes[0] = stabiliser.Positive(it.axes[0].Bits)
	w.eighths += it.eighths
	it.eighths = -it.eighths
	if it.angle != nil {
		w.phase = w.phase.Add(*it.angle)
		negated := it.angle.Neg()
		it.angle = &negated
	}
}

// merge takes into a rotation the earlier ones about its axis that can reach it.
func (w *word) merge(it *item) {
	merged := w.absorbPartner(it)
	if it.angle == nil {
		return
	}
	angle := *it.angle
	if merged { // the parser has already read each single angle
		angle, _ = angle.Snap(w.rules.tolerance)
	}
	eighths, isExact := angle.Wrap().Eighths()
	if !isExact {
		return
	}
	it.eighths += eighths
	it.angle = nil
	if !w.rules.fold && it.eighths%2 != 0 { // it now belongs with the T-type rotations
		w.absorbPartner(it)
	}
}

func (w *word) absorbPartner(it *item) bool {
	p := w.partner(it)
	if p == nil {
		return false
	}
	w.remove(p)
	it.eighths += p.eighths
	switch {
	case p.angle == nil:
	case it.angle == nil:
		it.angle = p.angle
	default:
		sum := it.angle.Add(*p.angle)
		it.angle = &sum
	}
	return true
}
