package verify

import (
	"slices"

	"github.com/qresynth/qresynth/resynth/pauli"
)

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

// reduceFronts reduces the mutually commuting rotations at the junction.
func (j *junction) reduceFronts() bool {
	left, leftSpan := front(j.left)
	right, rightSpan := front(j.right)
	return j.reduce(slices.Concat(
		slices.DeleteFunc(left, func(it *item) bool { return !rightSpan.Commutes(it.axes[0]) }),
		slices.DeleteFunc(right, func(it *item) bool { return !leftSpan.Commutes(it.axes[0]) })), j.right)
}

// reduceAnywhere tries random maximal sets of rotations that can be commuted
// together. Rewrites that built on each other can hide from the junction.
func (j *junction) reduceAnywhere() bool {
	items := slices.Clone(j.left)
	slices.Reverse(items)
	items = append(items, j.right...)
	for range min(len(items), 128) {
		if j.work -= 2 * len(items) * min(len(items), j.width); j.work < 0 {
			break
		}
		// The set is the front of what follows start, and then what else fits before it.
		start, inSet := j.rng.IntN(len(items)), make([]bool, len(items))
		var later, earlier pauli.Span
		var set, after []*item
		bound := func(span *pauli.Span, it *item) bool {
			return slices.ContainsFunc(it.axes, func(p pauli.Pauli) bool { return !span.Commutes(p) })
		}
		take := func(span *pauli.Span, it *item) {
			for _, p := range it.axes {
				span.Add(p.Bits)
			}
		}
		for i := start; i < len(items); i++ {
			if inSet[i] = items[i].isT() && !bound(&later, items[i]); !inSet[i] {
				after = append(after, items[i])
			}
			take(&later, items[i])
		}
		for i, it := range slices.Backward(items) {
			if inSet[i] = inSet[i] || i < start && it.isT() && !bound(&earlier, it); inSet[i] {
				set = append(set, it)
			}
			if inSet[i] || i < start {
				take(&earlier, it)
			}
		}
		if j.reduce(set, after) {
			return true
		}
	}
	return false
}

// reduce writes commuting rotations on the fewest independent axes that their
// product needs. They can all be commuted to just before the items in after.
func (j *junction) reduce(old, after []*item) bool {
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
		j.replace(changed, after, rotations, quarters, phase)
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
