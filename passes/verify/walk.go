package verify

import (
	"math"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/verify/internal/residual"
)

// A walker reads two timelines side by side. Their fences must be the same, and in the
// same order. The gates of one time are measured against each other, or proven equal.
type walker struct {
	*verifier
	ordered bool // as in comparison
	// tracker is nil if the two must be equal. phase is then φ in A = e^(iφ)·B so far.
	tracker residual.Tracker
	phase   ir.Angle
	// near is the largest distance that the tracker charges before it must.
	near float64
	// denseEntries is the most entries that it computes to take gates on several wires whole.
	denseEntries int
}

func isGate(st *step) bool { return st.fence == nil }

// conditionOf returns the condition of a step that is known gates under one, or nil.
func conditionOf(st *step) *ir.Condition {
	if st.fence == nil || st.fence.body == nil {
		return nil
	}
	return st.fence.gate.If
}

func isMovable(st *step) bool { return isGate(st) || conditionOf(st) != nil }

func sameCondition(a, b *ir.Condition) bool {
	return b != nil && a.First == b.First && a.Size == b.Size && a.Relation == b.Relation && a.Value.Cmp(b.Value) == 0
}

// walk reports whether it got to the end of both.
func (w *walker) walk(a, b timeline) bool {
	for len(a.steps)+len(b.steps) > 0 && w.ctx.Err() == nil {
		next := earliest(&a, &b)
		var ok bool
		switch {
		case next == nil:
			ok = len(a.steps) > 0 && len(b.steps) > 0 && w.fences(a.take(1)[0].fence, b.take(1)[0].fence)
		case isGate(&next.steps[0]):
			time := next.now()
			ok = w.gates(a.takeWhile(time, isGate), b.takeWhile(time, isGate))
		default:
			time, condition := next.now(), conditionOf(&next.steps[0])
			isUnder := func(st *step) bool { return sameCondition(condition, conditionOf(st)) }
			ok = w.conditional(a.takeWhile(time, isUnder), b.takeWhile(time, isUnder))
		}
		if !ok {
			return false
		}
	}
	return w.ctx.Err() == nil
}

// earliest returns the timeline whose next step is first, or nil if both are at fences or at their ends.
func earliest(a, b *timeline) (first *timeline) {
	for _, t := range []*timeline{a, b} {
		if len(t.steps) > 0 && isMovable(&t.steps[0]) && (first == nil || t.now() < first.now()) {
			first = t
		}
	}
	return first
}

func (w *walker) release(wires []int32) {
	if w.tracker != nil {
		w.tracker.Release(wires)
	}
}

func (w *walker) fences(f, g *fence) bool {
	w.release(f.operands)
	return f.leaves == g.leaves && slices.Equal(f.operands, g.operands) && w.sameFence(f, g)
}

// conditional compares gates that are all under one condition. They are at most as far
// apart as without it, and a phase between them cannot be observed.
func (w *walker) conditional(a, b []step) bool {
	first, second := withoutCondition(a), withoutCondition(b)
	releaseAll := func() {
		for _, st := range slices.Concat(a, b) {
			w.release(st.wires())
		}
	}
	releaseAll()
	inner := *w
	ok := inner.walk(timeline{steps: first}, timeline{steps: second})
	releaseAll()
	return ok && !slices.ContainsFunc(slices.Concat(first, second), func(st step) bool { return !isGate(&st) })
}

// withoutCondition returns the bodies of conditional gates, on their operands.
func withoutCondition(fences []step) (steps []step) {
	for _, outer := range fences {
		for _, st := range outer.fence.body.steps {
			steps = append(steps, st.on(func(q int32) int32 { return outer.fence.operands[q] }))
		}
	}
	return steps
}

// on returns a gate with its wires renamed. It leaves a fence as it is.
func (s step) on(rename func(int32) int32) step {
	if s.fence != nil {
		return s
	}
	if s.cube != nil {
		wires := slices.Clone(*s.cube)
		s.cube = &wires
	}
	wires := s.wires()
	for k, q := range wires {
		wires[k] = rename(q)
	}
	return s
}

func sameGate(s, t *step) bool {
	if s.Kind != t.Kind || !slices.Equal(s.wires(), t.wires()) {
		return false
	}
	if s.angle != nil {
		return s.angle.Sub(*t.angle).IsZero()
	}
	return s.Kind != ir.ZPow && s.Kind != ir.CS || s.Arg() == t.Arg()
}

// commonEnds returns how many gates two lists share at the start, and then at the end.
func commonEnds(a, b []step) (start, end int) {
	most := min(len(a), len(b))
	for start < most && sameGate(&a[start], &b[start]) {
		start++
	}
	for start+end < most && sameGate(&a[len(a)-1-end], &b[len(b)-1-end]) {
		end++
	}
	return start, end
}

// gates compares those of one time.
func (w *walker) gates(a, b []step) bool {
	start, end := commonEnds(a, b)
	if start+end == len(a) && len(a) == len(b) && w.tracker == nil {
		return true
	}
	if w.tracker == nil {
		return w.lowered(a, b) || w.equal(a[start:len(a)-end], b[start:len(b)-end])
	}
	return w.common(a[:start]) && w.measure(a[start:len(a)-end], b[start:len(b)-end]) && w.common(a[len(a)-end:])
}

func isSymbolic(st step) bool { return st.angle != nil && st.angle.IsSymbolic() }

func (s *step) forResidual() residual.Gate {
	return residual.Gate{Kind: s.Kind, Arg: s.Arg(), Angle: s.angle, Wires: s.wires()}
}

// common reads gates that both sides have.
func (w *walker) common(steps []step) bool {
	for i := range steps {
		st := &steps[i]
		switch {
		case !w.tracker.Touches(st.wires()):
		case !hasMatrix(st):
			w.tracker.Release(st.wires())
		case !w.apply(steps[i:i+1], steps[i:i+1]):
			return false
		}
	}
	return true
}

// measure reads gates that differ.
func (w *walker) measure(a, b []step) bool {
	if len(a)+len(b) == 0 {
		return true
	}
	width := widestGroup(a, b)
	isSmall := width <= 2 || width <= residual.MaxWires && (len(a)+len(b))<<(2*width) <= w.denseEntries
	if isSmall && !slices.ContainsFunc(a, isSymbolic) && !slices.ContainsFunc(b, isSymbolic) {
		return w.apply(a, b)
	}
	return w.byWires(a, b)
}

func (w *walker) apply(a, b []step) bool {
	ok := w.applyTo(residual.A, a) && w.applyTo(residual.B, b)
	w.tracker.Simplify(w.near)
	return ok
}

func (w *walker) applyTo(side residual.Side, steps []step) bool {
	for i := range steps {
		gate := steps[i].forResidual()
		if len(gate.Wires) == 0 { // a global phase
			continue
		}
		if !w.tracker.Apply(side, &gate) || i%pollInterval == pollInterval-1 && w.ctx.Err() != nil {
			return false
		}
	}
	return true
}

// widestGroup returns the most wires that the gates join, or any number above residual.MaxWires.
func widestGroup(a, b []step) (widest int) {
	groups := map[int32][]int32{}
	for _, steps := range [][]step{a, b} {
		for i := range steps {
			wires := steps[i].wires()
			if len(wires) < 2 {
				continue
			}
			joined := slices.Clone(wires)
			for _, q := range wires {
				joined = append(joined, groups[q]...)
			}
			slices.Sort(joined)
			joined = slices.Compact(joined)
			widest = max(widest, len(joined))
			if widest > residual.MaxWires {
				return math.MaxInt
			}
			for _, q := range joined {
				groups[q] = joined
			}
		}
	}
	return widest
}

// equal proves that some gates are, on just their own wires.
func (w *walker) equal(a, b []step) bool {
	numbers := map[int32]int32{}
	number := func(q int32) int32 {
		if _, isMet := numbers[q]; !isMet {
			numbers[q] = int32(len(numbers))
		}
		return numbers[q]
	}
	c := &comparison{a: new(sequence), b: new(sequence), ordered: w.ordered}
	for _, st := range a {
		c.a.steps = append(c.a.steps, st.on(number))
	}
	for _, st := range b {
		c.b.steps = append(c.b.steps, st.on(number))
	}
	c.a.width, c.b.width = len(numbers), len(numbers)
	r := w.decide(c)
	w.phase = w.phase.Add(r.Phase)
	return r.Verdict == Equivalent && r.HasPhase
}

// lowered proves that plain gates b are those of a, with its cubes written out.
func (w *walker) lowered(a, b []step) bool {
	isCube := func(st step) bool { return st.cube != nil }
	if !slices.ContainsFunc(a, isCube) || slices.ContainsFunc(b, isCube) {
		return false
	}
	var factors []check.Factor
	for _, st := range a {
		f := check.Factor{Gate: st.Op}
		if st.cube != nil {
			f = check.Factor{Wires: *st.cube}
		}
		if st.angle != nil {
			f.Angle = *st.angle
		}
		factors = append(factors, f)
	}
	gates := new(ir.Circuit)
	for _, st := range b {
		if st.angle != nil {
			st.Op = gates.Rotation(st.Kind, st.Q[0], st.Q[1], *st.angle)
		}
		gates.Ops = append(gates.Ops, st.Op)
	}
	phase, ok := check.IsLowering(factors, gates)
	if ok {
		w.phase = w.phase.Add(phase)
	}
	return ok
}
