// Package depth finds the longest path through a circuit, without unrolling its loops.
//
// Each wire has a level. A layer lifts all its wires to the highest of them, plus its
// thickness, which is how Qiskit's QuantumCircuit.depth counts. That is a linear map
// over (max, +), and so is any run of layers: a [Trace]. One that is run many times
// becomes periodic, so that the later rounds can be skipped (repeat.go), and one that
// is long for its width is replaced by its matrix (trace.go).
package depth

// Limit is where levels saturate, as counts do.
const Limit = 1 << 50

// A Sink takes the operations of a circuit in time order. It does not keep their wires.
type Sink interface {
	// Layer adds an operation of the given thickness. One of thickness 0 still aligns its wires.
	Layer(wires []int32, thickness int64)
	// Repeat adds a trace several times over, with its i-th wire on wires[i].
	Repeat(t *Trace, wires []int32, times int64)
}

// A Budget bounds the work that is spent on traces, in wires visited. Past it they are
// left out, which can only lower the depth.
type Budget struct {
	Left int64
	// Exceeded is set once something has been left out.
	Exceeded bool
}

// afford charges some work, if there is any budget left.
func (b *Budget) afford(work int64) bool {
	if b.Left <= 0 {
		b.Exceeded = true
		return false
	}
	b.Left -= work
	return true
}

// A Timeline is a Sink that keeps only the level of each wire.
type Timeline struct {
	Budget *Budget
	levels []int64
}

// Layer implements Sink.
func (t *Timeline) Layer(wires []int32, thickness int64) {
	t.reach(wires)
	lift(t.levels, wires, thickness)
}

// Repeat implements Sink.
func (t *Timeline) Repeat(trace *Trace, wires []int32, times int64) {
	t.reach(wires)
	trace.repeatOn(t.levels, wires, times, t.Budget)
}

// Depth returns the highest level.
func (t *Timeline) Depth() int64 { return highest(t.levels) }

// reach makes room for the wires.
func (t *Timeline) reach(wires []int32) {
	for _, w := range wires {
		if int(w) >= len(t.levels) {
			t.levels = append(t.levels, make([]int64, int(w)+1-len(t.levels))...)
		}
	}
}

func lift(levels []int64, wires []int32, thickness int64) {
	top := int64(unreached)
	for _, w := range wires {
		top = max(top, levels[w])
	}
	top = raised(top, thickness)
	for _, w := range wires {
		levels[w] = top
	}
}

// unreached is the zero of (max, +): the level of a wire that no path leads to.
const unreached = -1

// raised is the product of (max, +), which saturates.
func raised(level, by int64) int64 {
	if level == unreached || by == unreached {
		return unreached
	}
	return min(level+by, Limit)
}

func highest(levels []int64) (top int64) {
	for _, level := range levels {
		top = max(top, level)
	}
	return top
}
