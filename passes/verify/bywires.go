package verify

import (
	"slices"

	"github.com/qresynth/qresynth/passes/verify/internal/residual"
)

// This file reads gates on many wires side by side without a hint. That works where both
// sides join the same wires in the same order, whatever they do between.

// A frontier holds the gates of one side that are still to be read.
type frontier struct {
	steps  []step
	queues map[int32][]int // by wire
	isRead []bool
	first  int // all before it are read
}

func newFrontier(steps []step) *frontier {
	f := &frontier{steps: steps, queues: map[int32][]int{}, isRead: make([]bool, len(steps))}
	for i := range steps {
		for _, q := range steps[i].wires() {
			f.queues[q] = append(f.queues[q], i)
		}
		f.isRead[i] = len(steps[i].wires()) == 0 // a global phase
	}
	return f
}

// earliest returns the first gate that is left, or nil.
func (f *frontier) earliest() *step {
	for f.first < len(f.steps) && f.isRead[f.first] {
		f.first++
	}
	if f.first == len(f.steps) {
		return nil
	}
	return &f.steps[f.first]
}

// takeOn reads the next gate on a wire, if it is next on all of its wires and passes a test.
func (f *frontier) takeOn(wire int32, test func(*step) bool) *step {
	if len(f.queues[wire]) == 0 {
		return nil
	}
	i := f.queues[wire][0]
	st := &f.steps[i]
	if !test(st) || slices.ContainsFunc(st.wires(), func(q int32) bool { return f.queues[q][0] != i }) {
		return nil
	}
	for _, q := range st.wires() {
		f.queues[q] = f.queues[q][1:]
	}
	f.isRead[i] = true
	return st
}

// takeWithin reads all gates that it can without leaving some wires, up to those that have no small matrix.
func (f *frontier) takeWithin(wires []int32) (taken []step) {
	isOutside := func(q int32) bool { return !slices.Contains(wires, q) }
	fits := func(st *step) bool { return hasMatrix(st) && !slices.ContainsFunc(st.wires(), isOutside) }
	for count := -1; count < len(taken); {
		count = len(taken)
		for _, q := range wires {
			for st := f.takeOn(q, fits); st != nil; st = f.takeOn(q, fits) {
				taken = append(taken, *st)
			}
		}
	}
	return taken
}

func hasMatrix(st *step) bool { return !isSymbolic(*st) && len(st.wires()) <= residual.MaxWires }

// byWires takes the wires of the earliest gate that is left, and reads all that both sides have on them.
func (w *walker) byWires(a, b []step) bool {
	first, second := newFrontier(a), newFrontier(b)
	for w.ctx.Err() == nil {
		next := first.earliest()
		if next == nil {
			next = second.earliest()
		}
		if next == nil {
			return true
		}
		if !w.readAround(next, first, second) {
			return false
		}
	}
	return false
}

func (w *walker) readAround(next *step, first, second *frontier) bool {
	wires := next.wires()
	if !hasMatrix(next) {
		for _, q := range wires {
			if !w.apply(nil, second.takeWithin([]int32{q})) {
				return false
			}
		}
		w.tracker.Release(wires)
		isNext := func(st *step) bool { return sameGate(st, next) }
		return first.takeOn(wires[0], isNext) != nil && second.takeOn(wires[0], isNext) != nil
	}
	a, b := first.takeWithin(wires), second.takeWithin(wires)
	if !w.tracker.Touches(wires) && slices.EqualFunc(a, b, func(s, t step) bool { return sameGate(&s, &t) }) {
		return true
	}
	return w.apply(a, b)
}
