package clifford

import (
	"slices"

	"github.com/qresynth/qresynth/resynth/so6"
)

// orderBeamWidth is how many schedules are kept for each count of two-qubit gates. A
// wider beam takes longer, and misses fewer of the orders that save a gate.
const orderBeamWidth = 24

// reorder looks for an order of commuting T-type steps that needs fewer than limit
// two-qubit gates. It leaves words with CS-type steps alone, since those turn every axis.
func reorder(w so6.Word, limit int32) (so6.Word, bool) {
	end := w.Clifford.Split()
	cliffordNeedsAll := limit == distance(identitySplit, end)
	if cliffordNeedsAll || len(w.Steps) < 2 || slices.ContainsFunc(w.Steps, isCS) {
		return w, false
	}
	d := newDependencies(w.Steps)
	best := d.search(end, limit)
	if best == nil {
		return w, false
	}
	return so6.Word{Steps: d.stepsOf(best), Clifford: w.Clifford}, true
}

func isCS(s so6.Step) bool { return s.N != 1 }

// dependencies is the partial order of T-type steps. Those that share an axis must keep
// their order, and the others commute.
type dependencies struct {
	steps  []so6.Step
	byAxis [6][]int32 // for each axis, the steps that turn it, in order
}

func newDependencies(steps []so6.Step) dependencies {
	d := dependencies{steps: steps}
	for i, step := range steps {
		plane := step.Planes[0]
		d.byAxis[plane.From] = append(d.byAxis[plane.From], int32(i))
		d.byAxis[plane.To] = append(d.byAxis[plane.To], int32(i))
	}
	return d
}

// A schedule is a way to do some of the steps: those of its parent, one two-qubit
// gate, and then all the steps that need no other.
type schedule struct {
	parent     *schedule
	split      split    // after the two-qubit gate
	steps      []int32  // those done since parent
	doneOnAxis [6]int32 // for each axis, how many of its steps are done
	done       int      // how many steps are done in all
}

// search returns a schedule of all the steps that reaches the split end with fewer than
// limit two-qubit gates, or nil. It is a beam search in which each layer has used one
// more gate, and it favours the schedules that have done the most steps.
func (d *dependencies) search(end split, limit int32) (best *schedule) {
	start := &schedule{split: identitySplit}
	d.advance(start)
	layer := []*schedule{start}
	for used := int32(0); used < limit && len(layer) > 0; used++ {
		var next []*schedule
		for _, s := range layer {
			total := used + distance(s.split, end)
			if s.done == len(d.steps) && total < limit {
				best = s
				limit = total
			}
			next = d.appendSuccessors(next, s)
		}
		slices.SortStableFunc(next, func(a, b *schedule) int { return b.done - a.done })
		layer = next[:min(len(next), orderBeamWidth)]
	}
	return best
}

// appendSuccessors appends the schedules to which one more two-qubit gate leads from
// parent, if they do a further step and are not in out already.
func (d *dependencies) appendSuccessors(out []*schedule, parent *schedule) []*schedule {
	for _, to := range splits {
		if distance(parent.split, to) != 1 {
			continue
		}
		s := schedule{parent: parent, split: to, doneOnAxis: parent.doneOnAxis, done: parent.done}
		d.advance(&s)
		isSame := func(other *schedule) bool { return other.split == to && other.doneOnAxis == s.doneOnAxis }
		if s.done == parent.done || slices.ContainsFunc(out, isSame) {
			continue
		}
		kept := s // a copy, so that only the schedules that are kept go on the heap
		out = append(out, &kept)
	}
	return out
}

// advance does all the steps that need no two-qubit gate. Doing one early never hurts.
func (d *dependencies) advance(s *schedule) {
	for {
		before := s.done
		for axis := range uint8(len(d.byAxis)) {
			step, plane, ok := d.ready(s, axis)
			if !ok || crosses(plane, s.split) {
				continue
			}
			s.steps = append(s.steps, step)
			s.doneOnAxis[plane.From]++
			s.doneOnAxis[plane.To]++
			s.done++
		}
		if s.done == before {
			return
		}
	}
}

// ready returns the next step on an axis, if it is also next on its other axis. A step
// is reported only at its From axis.
func (d *dependencies) ready(s *schedule, axis uint8) (step int32, plane so6.Plane, ok bool) {
	position := s.doneOnAxis[axis]
	if int(position) == len(d.byAxis[axis]) {
		return 0, plane, false
	}
	step = d.byAxis[axis][position]
	plane = d.steps[step].Planes[0]
	return step, plane, plane.From == axis && d.byAxis[plane.To][s.doneOnAxis[plane.To]] == step
}

// stepsOf returns the steps of a schedule and its ancestors, in time order.
func (d *dependencies) stepsOf(last *schedule) (steps []so6.Step) {
	for s := last; s != nil; s = s.parent {
		for _, i := range slices.Backward(s.steps) {
			steps = append(steps, d.steps[i])
		}
	}
	slices.Reverse(steps)
	return steps
}
