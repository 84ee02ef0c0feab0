package verify

import (
	"slices"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// When B is more than a merged form of A, cancelling stops at the last place
// where they differ, and leaves everything before it seen through a wrong
// Clifford. A junction works outward from that place: it finds rotations on both
// sides whose product is simpler, and sends the Clifford that they leave through
// the rest of B†.
type junction struct {
	*word
	width    int
	queue    []*item // what is left of B†
	quarters []pauli.Rotation
	frame    *pauli.Tableau // of quarters, as far as queue has yet to see them
	// left and right are the items near the junction, nearest first.
	left, right []*item
}

// resolve empties the word, if it can, and returns the Cliffords that it turns
// into, in reverse time order.
func (w *word) resolve(width int) (quarters []pauli.Rotation, ok bool) {
	if w.size == 0 {
		return nil, true
	}
	j := &junction{word: w, width: width, frame: pauli.NewTableau(width)}
	j.queue = j.takeRight()
	const least = 16
	for window := least; w.work > 0 && w.ctx.Err() == nil; {
		j.pull(window)
		if w.size == 0 && len(j.queue) == 0 {
			return j.quarters, true
		}
		j.look(2 * window)
		switch {
		case j.reduceCommuting() || j.reduceTwoQubit():
			window = max(least, window/2)
		case len(j.queue) == 0 && window > w.size:
			return nil, false
		default:
			window *= 2
		}
	}
	return nil, false
}

// takeRight removes the items of B† from the word, and returns copies in order.
func (j *junction) takeRight() (items []*item) {
	for j.last != nil && j.last.inverse {
		fresh := *j.last
		items = append(items, &fresh)
		j.remove(j.last)
	}
	slices.Reverse(items)
	return items
}

func (j *junction) absorb(r pauli.Rotation, waiting []*item) {
	j.quarters = append(j.quarters, r)
	j.frame.Prepend(r)
	j.work -= 2*j.width + len(waiting)
	for _, it := range waiting {
		for i := range it.axes {
			it.axes[i].Through(r)
		}
	}
}

// pushAll appends items that are already in the current frame.
func (j *junction) pushAll(items []*item) {
	for i, it := range items {
		var axis pauli.Pauli
		if it.fence == nil {
			axis = it.axes[0].Clone()
		}
		if k := j.push(it); k != 0 {
			j.absorb(pauli.Rotation{Axis: axis, K: k}, items[i+1:])
		}
	}
}

// pull appends items from the queue until the given number of them has not cancelled.
func (j *junction) pull(window int) {
	pending := 0
	for it := j.last; it != nil && it.inverse; it = it.prev {
		pending++
	}
	for ; len(j.queue) > 0 && pending < window; j.queue = j.queue[1:] {
		it, before := j.queue[0], j.size
		for i, p := range it.axes {
			it.axes[i] = j.frame.Map(p)
		}
		if j.pushAll(j.queue[:1]); j.size > before {
			pending++
		}
	}
}

// look lists the items on both sides.
func (j *junction) look(depth int) {
	j.left, j.right = j.left[:0], j.right[:0]
	for it := j.last; it != nil && len(j.left) < depth; it = it.prev {
		if it.inverse {
			j.right = append(j.right, it)
		} else {
			j.left = append(j.left, it)
		}
	}
	slices.Reverse(j.right)
	j.work -= (len(j.left) + len(j.right)) * min(depth, 2*j.width)
}

// replace removes items that can be commuted to the junction, and puts there
// ω^phase times the rotations and then the Cliffords.
func (j *junction) replace(old []*item, rotations, quarters []pauli.Rotation, phase int) {
	for _, it := range old {
		j.remove(it)
	}
	right := j.takeRight()
	j.eighths += phase
	var middle []*item
	for _, r := range rotations {
		middle = append(middle, &item{axes: []pauli.Pauli{r.Axis.Clone()}, k: r.K})
	}
	for _, r := range slices.Backward(quarters) {
		j.absorb(r, right)
	}
	j.pushAll(append(middle, right...))
}

// front returns the T-type rotations that commute with everything between them
// and the junction, and their span.
func front(side []*item) (items []*item, span *pauli.Span) {
	var passed pauli.Span
	span = new(pauli.Span)
	for _, it := range side {
		if it.isT() && passed.Commutes(it.axes[0]) {
			items = append(items, it)
			span.Add(it.axes[0].Bits)
		}
		for _, p := range it.axes {
			passed.Add(p.Bits)
		}
	}
	return items, span
}

// reduceCommuting takes the mutually commuting rotations at the junction, and
// writes them on the fewest independent axes that their product needs.
func (j *junction) reduceCommuting() bool {
	left, leftSpan := front(j.left)
	right, rightSpan := front(j.right)
	old := slices.Concat(
		slices.DeleteFunc(left, func(it *item) bool { return !rightSpan.Commutes(it.axes[0]) }),
		slices.DeleteFunc(right, func(it *item) bool { return !leftSpan.Commutes(it.axes[0]) }))
	axes := make([]pauli.Bits, len(old))
	for i, it := range old {
		axes[i] = slices.Clone(it.axes[0].Bits)
	}
	if !project(axes) {
		return false
	}
	var changed []*item
	var rotations, difference []pauli.Rotation
	for i, it := range old {
		if slices.Equal(axes[i], it.axes[0].Bits) {
			continue
		}
		changed, difference = append(changed, it), append(difference, it.rotation())
		if p := (pauli.Pauli{Bits: axes[i]}); p.First() >= 0 {
			p.MakePositive()
			rotations, difference = append(rotations, pauli.Rotation{Axis: p, K: 1}), append(difference, pauli.Rotation{Axis: p, K: -1})
		}
	}
	quarters, phase, ok := pauli.AsClifford(difference)
	if ok {
		j.replace(changed, rotations, quarters, phase)
	}
	return ok
}

// project removes from some axes each direction that their product, up to
// Cliffords, does not depend on. Those are the linear functions f for which the
// sum of a⊗a over the axes with f(a) = 1 vanishes.
func project(axes []pauli.Bits) (changed bool) {
	basis, coordinates := pauli.Coordinates(axes)
	d := len(basis)
	if d == 0 || d == len(axes) {
		return false
	}
	words := len(coordinates[0])
	var slabs pauli.Span
	var members, nulls []pauli.Bits // of each independent slab, and of each f: its axes
	for i := range d {
		slab, has := make(pauli.Bits, d*words), pauli.NewBits(len(axes))
		for n, c := range coordinates {
			if c.Has(i) {
				has.Flip(n)
				for k := range c.All {
					slab[k*words:].Xor(c)
				}
			}
		}
		sum, isNew := slabs.Add(slab)
		if isNew {
			members = append(members, has)
			continue
		}
		for k := range sum.All {
			has.Xor(members[k])
		}
		nulls = append(nulls, has)
	}
	for i, f := range nulls {
		pivot := f.First()
		z := slices.Clone(axes[pivot])
		for n := range f.All {
			axes[n].Xor(z)
		}
		for _, g := range nulls[i+1:] {
			if g.Has(pivot) {
				g.Xor(f)
			}
		}
	}
	return len(nulls) > 0
}
