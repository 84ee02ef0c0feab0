package hint

import (
	"cmp"
	"iter"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// These trade the hints that are missed against the time of the trials. Sizes are in
// gates, with a call as its body.
const (
	// windowSize is the stretch of a circuit that an excerpt keeps.
	windowSize = 256
	// maxWholeSize is that of the largest file that is tried whole.
	maxWholeSize = 2 * windowSize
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

// samplesOf yields the whole text of a small program, or the likeliest excerpts of a large one.
// It yields nothing if no part has a score.
func samplesOf(prog *ir.Program, score scorer) iter.Seq[sample] {
	return func(yield func(sample) bool) {
		windows, size := windowsOf(prog)
		for i := range windows {
			windows[i].score = score(windows[i].circuit, windows[i].ops)
		}
		windows = slices.DeleteFunc(windows, func(w window) bool { return w.score == 0 })
		if len(windows) > 0 && size <= maxWholeSize {
			yield(sample{text: prog.Source.Text, isWhole: true})
			return
		}
		slices.SortStableFunc(windows, func(a, b window) int { return cmp.Compare(b.score, a.score) })
		count := min(1+size/sizePerExcerpt, maxExcerpts, len(windows))
		for _, w := range windows[:count] {
			text := excerpt(prog, w)
			if text != nil && !yield(sample{text: text}) {
				return
			}
		}
	}
}

// anySample reports whether a test holds for one of the samples of a program.
func anySample(prog *ir.Program, score scorer, test func(sample) bool) bool {
	for s := range samplesOf(prog, score) {
		if test(s) {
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

// isSmall reports whether a program is tried whole.
func isSmall(prog *ir.Program) bool {
	size := 0
	for _, c := range prog.Circuits {
		for i := 0; i < len(c.Ops) && size <= maxWholeSize; i++ {
			size += sizeOf(c, &c.Ops[i])
		}
	}
	return size <= maxWholeSize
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
