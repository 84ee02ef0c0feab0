package hint

import (
	"cmp"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// These trade the hints that are missed against the time of the trials. Sizes are in
// gates, with a call as its body.
const (
	// windowSize is the stretch of a circuit that an excerpt keeps. A file of up to
	// two windows is tried whole.
	windowSize = 256
	// A file gets one excerpt, and another for each sizePerExcerpt, up to maxExcerpts.
	sizePerExcerpt = 32 * windowSize
	maxExcerpts    = 3
	// maxExcerptSize includes what has to stay beside the window, such as definitions.
	maxExcerptSize = 16 * windowSize
)

// A sample is a program for a trial.
type sample struct {
	text    []byte
	isWhole bool
}

// A scorer says how likely a setting is to matter to some operations of a circuit.
// It returns 0 if it cannot.
type scorer func(c *ir.Circuit, ops []ir.Op) int

// A window is the operations of some consecutive statements.
type window struct {
	circuit *ir.Circuit
	ops     []ir.Op
	score   int
}

// anySample reports whether a test holds for a sample of a program: its whole text if
// that is small, and else any of the likeliest excerpts.
func anySample(prog *ir.Program, score scorer, test func(sample) bool) bool {
	windows, size := windowsOf(prog)
	if size <= 2*windowSize {
		return test(sample{text: prog.Source.Text, isWhole: true})
	}
	for i := range windows {
		windows[i].score = score(windows[i].circuit, windows[i].ops)
	}
	slices.SortStableFunc(windows, func(a, b window) int { return cmp.Compare(b.score, a.score) })
	count := min(1+size/sizePerExcerpt, maxExcerpts, len(windows))
	for _, w := range windows[:count] {
		if w.score == 0 {
			break
		}
		if text := excerpt(prog, w); text != nil && test(sample{text: text}) {
			return true
		}
	}
	return false
}

// windowsOf cuts the circuits that may be rewritten into windows, and returns the size of them all.
func windowsOf(prog *ir.Program) (windows []window, total int) {
	for _, c := range prog.Circuits {
		start, size := 0, 0
		for i := range c.Ops {
			size += sizeOf(c, &c.Ops[i])
			isLast := i+1 == len(c.Ops)
			endsWindow := isLast || size >= windowSize && c.Ops[i+1].Stmt != c.Ops[i].Stmt
			if !endsWindow {
				continue
			}
			if !c.Frozen && size <= maxExcerptSize {
				windows = append(windows, window{circuit: c, ops: c.Ops[start : i+1]})
			}
			total += size
			start, size = i+1, 0
		}
	}
	return windows, total
}

func sizeOf(c *ir.Circuit, op *ir.Op) int {
	if op.Kind == ir.Call {
		return max(1, len(c.Gate(op).Body.Ops))
	}
	return 1
}

// excerpt prints a program without the gates before and after a window, or returns nil
// if too much would be left. Other bodies stay whole, since they decide what passes
// their statements. For a window in a definition so does the top level, which calls it.
func excerpt(prog *ir.Program, w window) []byte {
	cut := *prog
	cut.Circuits = slices.Clone(prog.Circuits)
	size := 0
	for i, c := range prog.Circuits {
		isTopLevel := !c.Nested && c.Definition == ""
		if c == w.circuit || isTopLevel && !c.Frozen && w.circuit.Definition == "" {
			cut.Circuits[i] = w.cut(c)
		}
		size += len(cut.Circuits[i].Ops)
	}
	if size > maxExcerptSize {
		return nil
	}
	return cut.Print(false).Text
}

// cut returns a copy of c with only the operations in the window, and the compound
// statements, whose text holds other circuits.
func (w window) cut(c *ir.Circuit) *ir.Circuit {
	first, last := w.ops[0].Stmt, w.ops[len(w.ops)-1].Stmt
	kept := *c
	kept.Ops = nil
	for i := range c.Ops {
		op := &c.Ops[i]
		isInside := c == w.circuit && first <= op.Stmt && op.Stmt <= last
		if isInside || op.Kind == ir.Fence && c.Gate(op).Role == ir.Block {
			kept.Ops = append(kept.Ops, *op)
		}
	}
	return &kept
}
