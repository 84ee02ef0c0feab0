package verify

import (
	"slices"

	"github.com/qresynth/qresynth/passes/verify/internal/gf2"
	"github.com/qresynth/qresynth/passes/verify/internal/stabiliser"
)

// This file has the junction's rule for mutually commuting rotations, which proves
// what phase polynomial methods such as TODD do.

// commutesWith reports whether an item commutes with every Pauli in a span.
func (it *item) commutesWith(span *gf2.Span) bool {
	return !slices.ContainsFunc(it.axes, func(p stabiliser.Pauli) bool { return !p.CommutesWithSpan(span) })
}

func (it *item) addTo(span *gf2.Span) {
	for _, p := range it.axes {
		span.Include(p.Bits)
	}
}

// front returns the T-type rotations of one side that commute with everything
// between them and the junction, and their span.
func front(side []*item) (items []*item, span *gf2.Span) {
	passed := new(gf2.Span)
	span = new(gf2.Span)
	for _, it := range side {
		if it.isT() && it.commutesWith(passed) {
			items = append(items, it)
			it.addTo(span)
		}
		it.addTo(passed)
	}
	return items, span
}

// reduceFronts reduces the mutually commuting rotations at the junction.
func (j *junction) reduceFronts() bool {
	left, leftSpan := front(j.left)
	right, rightSpan := front(j.right)
	left = slices.DeleteFunc(left, func(it *item) bool { return !it.commutesWith(rightSpan) })
	right = slices.DeleteFunc(right, func(it *item) bool { return !it.commutesWith(leftSpan) })
	return j.reduce(slices.Concat(left, right), j.right)
}

// maxRandomSets is how many sets reduceAnywhere tries in one window.
const maxRandomSets = 128

// reduceAnywhere tries random maximal sets of rotations that can be commuted
// together. Rewrites that built on each other can hide from the junction.
func (j *junction) reduceAnywhere() bool {
	items := inTimeOrder(j.left, j.right)
	for range min(len(items), maxRandomSets) {
		j.work -= 2 * len(items) * min(len(items), j.width)
		if j.work < 0 {
			return false
		}
		if j.reduce(commutingSet(items, j.rng.IntN(len(items)))) {
			return true
		}
	}
	return false
}

// commutingSet returns T-type rotations that commute, and can all be commuted to
// just before items[start]: the front of what follows, and then what else fits
// from before. after is the rest of what follows.
func commutingSet(items []*item, start int) (set, after []*item) {
	inSet := make([]bool, len(items))
	var later gf2.Span
	for i := start; i < len(items); i++ {
		inSet[i] = items[i].isT() && items[i].commutesWith(&later)
		if !inSet[i] {
			after = append(after, items[i])
		}
		items[i].addTo(&later)
	}
	var earlier gf2.Span
	for i, it := range slices.Backward(items) {
		if i < start {
			inSet[i] = it.isT() && it.commutesWith(&earlier)
		}
		if inSet[i] {
			set = append(set, it)
		}
		if inSet[i] || i < start {
			it.addTo(&earlier)
		}
	}
	return set, after
}

// reduce writes commuting rotations on the fewest independent axes that their
// product needs. They can all be commuted to just before the items in after.
// project only proposes the new axes; AsClifford proves that they will do.
func (j *junction) reduce(old, after []*item) bool {
	axes := make([]gf2.Vector, len(old))
	for i, it := range old {
		axes[i] = slices.Clone(it.axes[0].Bits)
	}
	if !project(axes) {
		return false
	}
	var changed []*item
	var r replacement
	var difference []stabiliser.Rotation // the old rotations times the inverse of the new
	for i, it := range old {
		if slices.Equal(axes[i], it.axes[0].Bits) {
			continue
		}
		changed = append(changed, it)
		difference = append(difference, it.rotation())
		if !axes[i].IsZero() {
			axis := stabiliser.Positive(axes[i])
			r.rotations = append(r.rotations, stabiliser.Rotation{Axis: axis, Eighths: 1})
			difference = append(difference, stabiliser.Rotation{Axis: axis, Eighths: -1})
		}
	}
	var isClifford bool
	r.quarters, r.eighths, isClifford = stabiliser.AsClifford(difference)
	if isClifford {
		j.replace(changed, after, r)
	}
	return isClifford
}

// project removes from some axes each direction that their product, up to
// Cliffords, does not depend on, and reports whether there was one.
func project(axes []gf2.Vector) bool {
	idle := idleFunctions(axes)
	for i, f := range idle {
		// Adding one axis to all on which f is 1 makes f vanish on every axis.
		pivot := f.Lowest()
		direction := slices.Clone(axes[pivot])
		for n := range f.Ones() {
			axes[n].Add(direction)
		}
		for _, g := range idle[i+1:] {
			if g.Has(pivot) {
				g.Add(f)
			}
		}
	}
	return len(idle) > 0
}

// idleFunctions returns a basis of the linear functions f for which the sum of a⊗a
// over the axes with f(a) = 1 vanishes. Each is given as the set of those axes.
func idleFunctions(axes []gf2.Vector) (idle []gf2.Vector) {
	basis, coordinates := gf2.Coordinates(axes)
	if len(basis) == 0 || len(basis) == len(axes) {
		return nil
	}
	var sums gf2.Span
	var independent []gf2.Vector // the function behind each sum in sums.Basis
	for i := range basis {
		f, sum := coordinateSum(coordinates, i, len(basis))
		parts, isNew := sums.Include(sum)
		if isNew {
			independent = append(independent, f)
			continue
		}
		for k := range parts.Ones() {
			f.Add(independent[k])
		}
		idle = append(idle, f)
	}
	return idle
}

// coordinateSum returns the vectors whose i-th coordinate is 1, and the sum of a⊗a over them.
func coordinateSum(coordinates []gf2.Vector, i, dimension int) (members, sum gf2.Vector) {
	rowWords := len(coordinates[0])
	members = gf2.New(len(coordinates))
	sum = make(gf2.Vector, dimension*rowWords)
	for n, a := range coordinates {
		if !a.Has(i) {
			continue
		}
		members.Flip(n)
		for row := range a.Ones() {
			sum[row*rowWords:].Add(a)
		}
	}
	return members, sum
}
