package depth

import "slices"

// A Trace is a run of operations on wires that are numbered from 0.
type Trace struct {
	width int
	steps []step
	pool  []int32 // the wires of all steps

	// spent is the work that running the steps has taken, and runs how often they were run.
	spent, runs int64
	// matrix, once set, stands for the steps: matrix[i][j] is the longest path from
	// the start of wire i to the end of wire j.
	matrix [][]int64
	// groups caches the result of connected.
	groups []int32
}

// A step is a layer, or else an inner trace that is run several times.
type step struct {
	first, end int32 // in the pool
	amount     int64 // the thickness, or the number of times
	inner      *Trace
}

// A Recorder is a Sink that makes a Trace. The zero value is ready for use.
type Recorder struct {
	Trace Trace
	// Wires holds the wire that each one of Trace stands for, in order of first use.
	Wires []int32
	index map[int32]int32
}

// Layer implements Sink.
func (r *Recorder) Layer(wires []int32, thickness int64) {
	r.add(wires, thickness, nil)
}

// Repeat implements Sink.
func (r *Recorder) Repeat(t *Trace, wires []int32, times int64) {
	if times > 0 && len(t.steps) > 0 {
		r.add(wires, times, t)
	}
}

// Finish frees what is needed only for adding to the trace, after which nothing may be added.
func (r *Recorder) Finish() { r.index = nil }

func (r *Recorder) add(wires []int32, amount int64, inner *Trace) {
	t := &r.Trace
	first := len(t.pool)
	for _, w := range wires {
		t.pool = append(t.pool, r.number(w))
	}
	t.steps = append(t.steps, step{first: int32(first), end: int32(len(t.pool)), amount: amount, inner: inner})
}

func (r *Recorder) number(wire int32) int32 {
	i, seen := r.index[wire]
	if seen {
		return i
	}
	if r.index == nil {
		r.index = map[int32]int32{}
	}
	i = int32(len(r.Wires))
	r.index[wire] = i
	r.Wires = append(r.Wires, wire)
	r.Trace.width++
	return i
}

// Depth returns that of the trace by itself.
func (t *Trace) Depth(b *Budget) int64 {
	levels := make([]int64, t.width)
	t.run(levels, b)
	return highest(levels)
}

// run applies the trace once. Making the matrix takes a run for each wire, so it is
// made only after that many, and only if it is the cheaper to apply.
func (t *Trace) run(levels []int64, b *Budget) {
	width := int64(t.width)
	if t.matrix == nil && t.runs > width && t.spent/t.runs > width*width {
		t.collapse(b)
	}
	if t.matrix != nil {
		t.multiply(levels, b)
		return
	}
	before := b.Left
	t.runSteps(levels, b)
	t.spent += before - b.Left
	t.runs++
}

func (t *Trace) runSteps(levels []int64, b *Budget) {
	if !b.afford(int64(len(t.pool) + len(t.steps))) {
		return
	}
	for _, s := range t.steps {
		wires := t.pool[s.first:s.end]
		if s.inner == nil {
			lift(levels, wires, s.amount)
		} else {
			s.inner.repeatOn(levels, wires, s.amount, b)
		}
	}
}

func (t *Trace) collapse(b *Budget) {
	matrix := make([][]int64, 0, t.width)
	for i := 0; i < t.width && b.afford(int64(t.width)); i++ {
		row := slices.Repeat([]int64{unreached}, t.width)
		row[i] = 0
		t.runSteps(row, b)
		matrix = append(matrix, row)
	}
	if len(matrix) == t.width {
		t.matrix = matrix
	}
}

func (t *Trace) multiply(levels []int64, b *Budget) {
	if !b.afford(int64(t.width) * int64(t.width)) {
		return
	}
	for i, start := range slices.Clone(levels) {
		for j, length := range t.matrix[i] {
			levels[j] = max(levels[j], raised(start, length)) // no level falls, so the old one does no harm
		}
	}
}
