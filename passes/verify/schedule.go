package verify

import (
	"cmp"
	"slices"
)

// This file uses a Link to say when each step is read. The time of a step is the offset of
// a statement in the first text: its own, the one that it was moved to, or the one that it
// was made from. So a piece and what replaced it have one time.

// A timeline is steps in order of time.
type timeline struct {
	steps []step
	times []int // nil if all are at one time
}

func (t *timeline) now() int {
	if t.times == nil {
		return 0
	}
	return t.times[0]
}

// take removes the first n steps, and returns them.
func (t *timeline) take(n int) []step {
	taken := t.steps[:n]
	t.steps = t.steps[n:]
	if t.times != nil {
		t.times = t.times[n:]
	}
	return taken
}

// takeWhile removes the first steps that are of a time and pass a test.
func (t *timeline) takeWhile(time int, test func(*step) bool) []step {
	n := 0
	for n < len(t.steps) && (t.times == nil || t.times[n] <= time) && test(&t.steps[n]) {
		n++
	}
	return t.take(n)
}

func piecesByStatement(link *Link) map[int][]*Piece {
	pieces := map[int][]*Piece{}
	if link == nil {
		return pieces
	}
	for i := range link.Pieces {
		for _, offset := range link.Pieces[i].Statements {
			pieces[offset] = append(pieces[offset], &link.Pieces[i])
		}
	}
	return pieces
}

func (s source) offset() int { return int(s.circuit.Stmts[s.op.Stmt].Start) }

// timesOf returns the time of each step. One without a source stays with the one before.
func timesOf(s *sequence, timeOf func(source) int) []int {
	times := make([]int, len(s.steps))
	var last source
	var time, latest int
	for i := range times {
		switch {
		case i >= len(s.sources) || s.sources[i].op == nil:
			time = latest
		case s.sources[i] != last:
			last = s.sources[i]
			time = timeOf(last)
		}
		times[i], latest = time, max(latest, time)
	}
	return times
}

// destination returns the time of an operation of the first program. A statement on a whole
// register has several, which may be in different pieces.
func (g *gauge) destination(from source) int {
	for _, piece := range g.pieces[from.offset()] {
		isOutside := func(q int32) bool { return !slices.Contains(piece.Wires, q) }
		if !slices.ContainsFunc(from.circuit.Qubits(from.op), isOutside) {
			return piece.Anchor
		}
	}
	return from.offset()
}

// schedule returns both sides in order of time. It fails unless it can prove that the
// first is the same operation in that order.
func (g *gauge) schedule(v *verifier, c *comparison) (first, second timeline, ok bool) {
	first, second = timeline{steps: c.a.steps}, timeline{steps: c.b.steps}
	if g.Link == nil || g.Link.Origin == nil {
		return first, second, true
	}
	second.times = timesOf(c.b, func(from source) int { return g.Link.Origin(from.offset()) })
	first.times = timesOf(c.a, g.destination)
	if slices.IsSorted(first.times) {
		return first, second, true
	}
	order := make([]int, len(first.steps))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, k int) int { return cmp.Compare(first.times[i], first.times[k]) })
	sorted := &sequence{width: c.a.width, phase: c.a.phase}
	for _, i := range order {
		sorted.steps = append(sorted.steps, c.a.steps[i])
	}
	slices.Sort(first.times)
	first.steps = sorted.steps
	r := v.decide(&comparison{a: c.a, b: sorted, ordered: c.ordered})
	return first, second, r.Verdict == Equivalent && r.Phase.IsZero()
}
