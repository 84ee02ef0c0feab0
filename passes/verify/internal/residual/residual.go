// Package residual bounds the distance between two circuits A and B that are read side by side.
//
// What has been read is held as R = B·A†, a tensor product of small dense unitaries. A
// gate of B multiplies R from the left, and one of A from the right. Whenever a factor is
// near a phase, or near a product with a one-qubit unitary, it is replaced by that, and the
// distance is charged. The operator norm does not change under unitaries, so the charges
// add up to a bound on the distance between A and B up to a phase, in whatever order the
// two are read. The order only decides how good the bound is.
//
// Rounding is bounded as the work goes on, and is part of the result.
package residual

import (
	"math"
	"math/cmplx"
	"slices"
)

// MaxWires is the most wires of one factor.
const MaxWires = 7

// A Side is one of the two circuits.
type Side bool

// The sides.
const (
	A Side = false
	B Side = true
)

// A Tracker holds R. After Apply has failed, it is of no more use.
type Tracker interface {
	// Apply reads a gate. It fails if a factor gets too wide, or the work too much.
	Apply(side Side, g *Gate) bool
	// Touches reports whether R may act on any of some wires.
	Touches(wires []int32) bool
	// Simplify replaces the factors that changed since the last call, where that costs at most near.
	Simplify(near float64)
	// Release makes R the identity on some wires, whatever that costs.
	Release(wires []int32)
	// Close releases all wires. It returns the distance between A and B, and how much of
	// its upper end is an allowance for rounding.
	Close() (distance Interval, rounding float64)
}

// New returns a Tracker for so many wires, which will compute at most work entries.
// It does that with so many bits, or in float64 if bits is 0.
func New(wires int, bits uint, work int) Tracker {
	if bits == 0 {
		return newTracker(shortField, wires, work)
	}
	return newTracker(longField(bits), wires, work)
}

// A factor is a unitary by rows. Bit k of a row or a column stands for wires[k].
type factor[T number[T]] struct {
	wires   []int32
	entries []T
	// rounding bounds the Frobenius distance of the entries from that unitary.
	rounding  float64
	isChanged bool
}

func (f *factor[T]) rows() int { return 1 << len(f.wires) }

type tracker[T number[T]] struct {
	*gateTable[T]
	on      []*factor[T] // by wire; nil for the identity
	changed []*factor[T]
	work    int

	charged, rounding float64
	// largest is the highest sum of the two ends of one charge.
	largest float64
}

func newTracker[T number[T]](f field[T], wires, work int) *tracker[T] {
	return &tracker[T]{gateTable: newGateTable(f), on: make([]*factor[T], wires), work: work}
}

func (t *tracker[T]) Touches(wires []int32) bool {
	return slices.ContainsFunc(wires, func(q int32) bool { return t.on[q] != nil })
}

func (t *tracker[T]) Apply(side Side, g *Gate) bool {
	f := t.factorOn(g.Wires)
	if f == nil {
		return false
	}
	controls, target := 0, 0
	for _, q := range g.Wires {
		controls |= target
		target = 1 << slices.Index(f.wires, q)
	}
	if side == A {
		transform(f.entries, t.onTarget(g).conj(), controls, target)
	} else {
		transform(f.entries, t.onTarget(g), controls*f.rows(), target*f.rows())
	}
	t.allow(f, g.units())
	if !f.isChanged {
		f.isChanged = true
		t.changed = append(t.changed, f)
	}
	t.work -= len(f.entries)
	return t.work >= 0
}

// allow enters an error of so many units in each row of f.
func (t *tracker[T]) allow(f *factor[T], units float64) {
	f.rounding += units * t.unit * math.Sqrt(float64(f.rows()))
}

// factorOn joins the factors on some wires into one. It returns nil if that is too wide.
func (t *tracker[T]) factorOn(wires []int32) (joined *factor[T]) {
	for _, q := range wires {
		if t.on[q] == nil {
			t.place(&factor[T]{wires: []int32{q}, entries: []T{t.one, t.zero, t.zero, t.one}})
		}
		switch f := t.on[q]; {
		case joined == nil || joined == f:
			joined = f
		case len(joined.wires)+len(f.wires) > MaxWires:
			return nil
		default:
			joined = t.tensor(joined, f)
			t.place(joined)
		}
	}
	return joined
}

func (t *tracker[T]) place(f *factor[T]) {
	for _, q := range f.wires {
		t.on[q] = f
	}
}

func (t *tracker[T]) tensor(low, high *factor[T]) *factor[T] {
	m, n := low.rows(), high.rows()
	f := &factor[T]{wires: slices.Concat(low.wires, high.wires), entries: make([]T, 0, m*m*n*n)}
	for row := range m * n {
		for column := range m * n {
			f.entries = append(f.entries, low.entries[row%m*m+column%m].times(high.entries[row/m*n+column/m]))
		}
	}
	f.rounding = low.rounding*math.Sqrt(float64(n)) + high.rounding*math.Sqrt(float64(m))
	t.allow(f, unitsPerGate)
	return f
}

// difference returns f less the identity, after turning its trace onto the positive axis.
func (t *tracker[T]) difference(f *factor[T]) []complex128 {
	n := f.rows()
	trace := t.zero
	for i := range n {
		trace = trace.plus(f.entries[i*n+i])
	}
	turn := t.one
	if cmplx.Abs(trace.value()) > 0.5 { // otherwise f is far from every phase
		turn = trace.conj().times(t.inverseRoot(trace.times(trace.conj())))
	}
	minusOne := t.from(-1)
	d := make([]complex128, n*n)
	for i, entry := range f.entries {
		entry = entry.times(turn)
		if i%(n+1) == 0 {
			entry = entry.plus(minusOne)
		}
		d[i] = entry.value()
	}
	return d
}

// chargeIfNear charges the distance of f from a phase, if that is at most near or rounding.
func (t *tracker[T]) chargeIfNear(f *factor[T], near float64) bool {
	// An error in the entries moves each sine by as much, and its angle by at most twice that.
	rounding := 2 * (f.rounding + unitsPerGate*t.unit*float64(f.rows()))
	d := t.difference(f)
	if frobenius(d) > 2*(near+rounding)*math.Sqrt(float64(f.rows())) {
		return false
	}
	distance := fromPhase(d, f.rows())
	if distance.Upper > near+rounding {
		return false
	}
	t.charged += distance.Upper
	t.rounding += rounding
	t.largest = max(t.largest, distance.Lower+distance.Upper)
	for _, q := range f.wires {
		t.on[q] = nil
	}
	return true
}

func (t *tracker[T]) Simplify(near float64) {
	near += t.rounding // what was split off earlier carries that much noise
	for _, f := range t.changed {
		f.isChanged = false
		isCurrent := t.on[f.wires[0]] == f
		if isCurrent {
			t.simplify(f, near)
		}
	}
	t.changed = t.changed[:0]
}

func (t *tracker[T]) Release(wires []int32) {
	for _, q := range wires {
		if t.on[q] != nil {
			t.chargeIfNear(t.on[q], math.Inf(1))
		}
	}
}

// Close has its lower end from the triangle inequality: the largest charge less all others.
func (t *tracker[T]) Close() (Interval, float64) {
	for q := range t.on {
		t.Release([]int32{int32(q)})
	}
	upper := t.charged*(1+slack) + t.rounding
	return Interval{Lower: max(0, t.largest-upper), Upper: upper}, t.rounding
}
