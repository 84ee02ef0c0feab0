package passes

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// nearChanges marks the operations within a few steps of a recent change. It
// returns nil if the pass is to look everywhere.
func (s *state) nearChanges() []bool {
	// A step past a one-qubit gate costs 1, and past any other 8.
	const radius = 48
	if s.since == 0 {
		return nil
	}
	l, near := s.links, make([]bool, len(s.c.Ops))
	for i := range s.c.Ops {
		op := &s.c.Ops[i]
		if l.Stamps[op.Stmt] <= s.since {
			continue
		}
		near[i] = true
		for k := range 2 * len(s.c.Qubits(op)) {
			d := wiring.Direction(k % 2)
			for p, steps := l.Step(l.Port(int32(i), k/2), d), 0; p != wiring.End && steps < radius; p, steps = l.Step(p, d), steps+1 {
				j, _ := l.Op(p)
				if s.c.Ops[j].Kind.Arity() != 1 {
					steps += 7
				}
				if near[j] = true; l.Stamps[s.c.Ops[j].Stmt] > s.since {
					break
				}
			}
		}
	}
	return near
}

// isSeed reports whether a block is to be grown from operation i.
func (w *worker) isSeed(i int32, least, most int) bool {
	if w.seeds != nil && !w.seeds[i] {
		return false
	}
	op := &w.links.C.Ops[i]
	n := len(w.links.C.Qubits(op))
	return n >= least && n <= most && w.admits(op)
}

// narrowBlocks seeds a block at each two-qubit gate, and then at each one-qubit
// gate that none of those took.
func narrowBlocks(w *worker, from, to int32, solve solver) {
	for width := 2; width > 0; width-- {
		for i := from; i < to; i++ {
			if (width == 2 || w.marks[i-from] == 0) && w.isSeed(i, width, width) {
				w.seed(i)
				w.try(solve)
			}
		}
	}
}

// wideBlocks returns a visit function that widens each gate on several wires to
// the given width, toward each of its neighbours.
func wideBlocks(width int) func(w *worker, from, to int32, solve solver) {
	var widen func(w *worker, solve solver)
	widen = func(w *worker, solve solver) {
		if w.width == width {
			w.try(solve)
			return
		}
		for k, narrow := 0, w.width; k < 2*narrow; k++ {
			d := wiring.Direction(1 - k/narrow)
			if p := w.neighbour(k%narrow, d); p != wiring.End && w.widen(p, d) {
				widen(w, solve)
				w.width = narrow
			}
		}
	}
	return func(w *worker, from, to int32, solve solver) {
		for i := from; i < to; i++ {
			if w.isSeed(i, 2, width) {
				w.seed(i)
				widen(w, solve)
			}
		}
	}
}

// tangled marks the gates on several wires that repeat a recent pair of wires or
// close a triangle, with no Hadamard between. A block on three wires that has no
// such gate has just two two-qubit gates, and needs both.
func tangled(c *ir.Circuit) []bool {
	type tie struct{ wire, op int32 }
	none := [6]tie{{-1, 0}, {-1, 0}, {-1, 0}, {-1, 0}, {-1, 0}, {-1, 0}}
	marks, recent := make([]bool, len(c.Ops)), slices.Repeat([][6]tie{none}, c.Width)
	for i := range int32(len(c.Ops)) {
		op := &c.Ops[i]
		if op.Kind == ir.H {
			recent[op.Q[0]] = none
		}
		if marks[i] = op.Kind == ir.Call; len(c.Qubits(op)) != 2 {
			continue
		}
		a, b := c.Qubits(op)[0], c.Qubits(op)[1]
		x, y := &recent[a], &recent[b]
		for k := 0; k < len(x) && x[k].wire >= 0; k++ {
			if x[k].wire == b || slices.ContainsFunc(y[:], func(t tie) bool { return t.wire == x[k].wire }) {
				marks[i], marks[x[k].op] = true, true
				break
			}
		}
		*x, *y = [6]tie{{b, i}, x[0], x[1], x[2], x[3], x[4]}, [6]tie{{a, i}, y[0], y[1], y[2], y[3], y[4]}
	}
	return marks
}
