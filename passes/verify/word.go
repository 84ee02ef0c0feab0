package verify

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/pauli"
)

// An item is a rotation or a fence, seen from the start of the circuit.
type item struct {
	// axes has the one axis of a rotation, which is positive, or the Paulis that
	// describe a fence.
	axes  []pauli.Pauli
	k     int       // the angle in units of π/4, if angle is nil
	angle *ir.Angle // any other angle
	fence *fence
	// inverse marks what comes from B†.
	inverse bool

	prev, next *item
	twin       *item // the item before with the same hash
	dead       bool
}

func (it *item) rotation() pauli.Rotation { return pauli.Rotation{Axis: it.axes[0], K: it.k} }

// isT reports whether the item is a rotation by an odd multiple of π/4.
func (it *item) isT() bool { return it.fence == nil && it.angle == nil }

func (it *item) commutes(other *item) bool {
	for _, p := range it.axes {
		if slices.ContainsFunc(other.axes, p.Anticommutes) {
			return false
		}
	}
	return it.fence == nil || other.fence == nil || !it.fence.conflicts(other.fence)
}

// A word is a product of items in which nothing more cancels.
type word struct {
	*verifier
	last   *item
	byHash map[uint64]*item
	// fold lets T-type rotations merge into other angles, where other rules cannot reach them.
	fold    bool
	size    int
	eighths int // with phase, the global phase
	phase   ir.Angle
	work    int // what is left of the budget, in words of Paulis compared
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
	it.dead, it.axes = true, nil
	w.size--
}

// partner returns the item that it could merge with, if that can be commuted to the end.
func (w *word) partner(it *item, hash uint64) *item {
	p := w.byHash[hash]
	for p != nil && p.dead {
		p = p.twin
	}
	w.byHash[hash] = p
	same := func(a, b pauli.Pauli) bool { return a.Turns == b.Turns && slices.Equal(a.Bits, b.Bits) }
	for ; p != nil && (p.dead || it.fence != nil && p.inverse); p = p.twin {
		w.work--
	}
	if p == nil || (p.fence == nil) != (it.fence == nil) || !slices.EqualFunc(p.axes, it.axes, same) {
		return nil
	}
	if it.fence != nil && (!it.inverse || !w.sameFence(p.fence, it.fence)) {
		return nil
	}
	for between := w.last; between != p; between = between.prev {
		if w.work -= 1 + len(between.axes); !it.commutes(between) || w.work < 0 {
			return nil
		}
	}
	return p
}

// push appends an item, whose axes it takes over. If the item merges into a
// Clifford, push returns that as a number of eighth turns about the item's axis,
// for the caller to append.
func (w *word) push(it *item) (clifford int) {
	var hash uint64
	for _, p := range it.axes {
		hash = hash*31 + p.Hash()
	}
	sign := 1
	if it.fence != nil {
		hash += it.fence.hash
	} else if it.axes[0].Negative() {
		it.axes[0].MakePositive()
		if sign, w.eighths, it.k = -1, w.eighths+it.k, -it.k; it.angle != nil {
			negated := it.angle.Neg()
			w.phase, it.angle = w.phase.Add(*it.angle), &negated
		}
	}
	if it.angle != nil && !w.fold {
		hash++
	}
	if p := w.partner(it, hash); p != nil {
		if w.remove(p); it.fence != nil {
			return 0
		}
		it.k += p.k
		if p.angle != nil && it.angle != nil {
			*it.angle = it.angle.Add(*p.angle)
		} else if p.angle != nil {
			it.angle = p.angle
		}
	}
	if it.angle != nil {
		read, _ := it.angle.Snap(w.tolerance)
		if k, exact := read.Eighths(); exact {
			if it.k, it.angle = it.k+k, nil; !w.fold { // it now belongs with the T-type rotations
				hash--
				if p := w.partner(it, hash); p != nil && it.k%2 != 0 {
					w.remove(p)
					it.k += p.k
				}
			}
		}
	}
	if it.isT() && it.k%2 == 0 {
		if sign < 0 {
			w.eighths += it.k
		}
		return sign * it.k & 7
	}
	w.append(it, hash)
	return 0
}

func (w *word) append(it *item, hash uint64) {
	if it.prev, it.next, it.twin = w.last, nil, w.byHash[hash]; w.last != nil {
		w.last.next = it
	}
	w.last, w.byHash[hash] = it, it
	w.size++
}
