package clifford

import (
	"slices"

	"github.com/qresynth/qresynth/resynth/so6"
)

// A progress is a way to do part of a word whose commuting steps may change places.
type progress struct {
	done   [6]int32 // for each axis, how many of its steps
	split  uint8
	total  int
	steps  []int32 // those done since parent
	parent *progress
}

// schedule lists, for each axis, the steps that turn it.
type schedule struct {
	steps  []so6.Step
	byAxis [6][]int32
}

// ready returns the next step on an axis, if it is also next on its other axis.
func (s *schedule) ready(p *progress, axis uint8) (int32, so6.Plane, bool) {
	if int(p.done[axis]) == len(s.byAxis[axis]) {
		return 0, so6.Plane{}, false
	}
	i := s.byAxis[axis][p.done[axis]]
	plane := s.steps[i].Planes[0]
	return i, plane, plane.From == axis && s.byAxis[plane.To][p.done[plane.To]] == i
}

// advance does all the steps that need no two-qubit gate.
func (s *schedule) advance(p *progress) *progress {
	for moved := true; moved; {
		moved = false
		for axis := range uint8(6) {
			if i, plane, ok := s.ready(p, axis); ok && !crosses(plane, p.split) {
				p.done[plane.From]++
				p.done[plane.To]++
				p.steps, p.total, moved = append(p.steps, i), p.total+1, true
			}
		}
	}
	return p
}

// reorder looks for an order of commuting T-type steps that needs fewer than
// limit two-qubit gates, breadth first.
func reorder(w so6.Word, limit int32) (so6.Word, bool) {
	const width = 24
	end := w.Clifford.Split()
	if limit == distance(7, end) || len(w.Steps) < 2 {
		return w, false
	}
	s := &schedule{steps: w.Steps}
	for i, step := range w.Steps {
		if step.N != 1 {
			return w, false
		}
		for _, axis := range []uint8{step.Planes[0].From, step.Planes[0].To} {
			s.byAxis[axis] = append(s.byAxis[axis], int32(i))
		}
	}
	var best *progress
	layer := []*progress{s.advance(&progress{split: 7})}
	for used := int32(0); used < limit && len(layer) > 0; used++ {
		var next []*progress
		for _, p := range layer {
			if total := used + distance(p.split, end); p.total == len(w.Steps) && total < limit {
				best, limit = p, total
			}
			next = s.exchange(next, p)
		}
		slices.SortStableFunc(next, func(a, b *progress) int { return b.total - a.total })
		layer = next[:min(len(next), width)]
	}
	if best == nil {
		return w, false
	}
	out := so6.Word{Clifford: w.Clifford}
	for p := best; p != nil; p = p.parent {
		for _, i := range slices.Backward(p.steps) {
			out.Steps = append(out.Steps, w.Steps[i])
		}
	}
	slices.Reverse(out.Steps)
	return out, true
}

// exchange appends what one more two-qubit gate can lead to.
func (s *schedule) exchange(out []*progress, p *progress) []*progress {
	for _, split := range splits {
		if distance(p.split, split) != 1 {
			continue
		}
		q := progress{done: p.done, split: split, total: p.total, parent: p}
		if s.advance(&q).total > p.total &&
			!slices.ContainsFunc(out, func(r *progress) bool { return r.split == split && r.done == q.done }) {
			kept := q
			out = append(out, &kept)
		}
	}
	return out
}
