package costs

import (
	"github.com/qresynth/qresynth/internal/costs/depth"
	"github.com/qresynth/qresynth/ir"
)

// Depths holds the three depths of a program, or the thickness of an operation in each.
type Depths [numDepths]int64

// The entries of Depths.
const (
	Depth = iota
	TDepth
	RotationDepth

	numDepths
)

// The layers of T gates that CS and CCX take without ancillas.
const (
	tLayersPerCS  = 2
	tLayersPerCCX = 3
)

// oneLayer is the thickness of a Clifford gate, a measurement or a reset.
var oneLayer = Depths{Depth: 1}

func (d *Depths) raise(to Depths) {
	for i, n := range to {
		d[i] = max(d[i], n)
	}
}

// repeated returns the thickness of a power of a gate, which is still one operation.
func (d Depths) repeated(power int64) Depths {
	return Depths{Depth: 1, TDepth: product(d[TDepth], power), RotationDepth: product(d[RotationDepth], power)}
}

// thicknessOf returns that of a gate whose T gates and rotations come one after another.
func thicknessOf(n *ir.Counts) Depths {
	return Depths{Depth: 1, TDepth: n.T + tLayersPerCS*n.CS + tLayersPerCCX*n.CCX, RotationDepth: n.Rotations}
}

// layers takes operations for all three depths.
type layers [numDepths]depth.Sink

func (l *layers) add(wires []int32, thickness Depths) {
	for i, sink := range l {
		sink.Layer(wires, thickness[i])
	}
}

func (l *layers) repeat(r *recording, times int64) {
	for i, sink := range l {
		sink.Repeat(&r[i].Trace, r[i].Wires, times)
	}
}

// A recording keeps operations, so that they can be repeated or measured by themselves.
type recording [numDepths]depth.Recorder

func (r *recording) layers() (l layers) {
	for i := range r {
		l[i] = &r[i]
	}
	return l
}

func (r *recording) depths(b *depth.Budget) (d Depths) {
	for i := range r {
		d[i] = r[i].Trace.Depth(b)
	}
	return d
}

// timelines follow a whole program.
type timelines [numDepths]depth.Timeline

func (t *timelines) layers(b *depth.Budget) (l layers) {
	for i := range t {
		t[i].Budget = b
		l[i] = &t[i]
	}
	return l
}

func (t *timelines) depths() (d Depths) {
	for i := range t {
		d[i] = t[i].Depth()
	}
	return d
}

// A wireTable numbers the qubits and bits that are in use, from 0.
type wireTable struct {
	count int32
	byKey map[wireKey]int32
}

// A wireKey is one element of a register or a variable.
type wireKey struct {
	owner any
	index int64
}

func (t *wireTable) fresh() int32 {
	t.count++
	return t.count - 1
}

func (t *wireTable) wire(owner any, index int64) int32 {
	key := wireKey{owner: owner, index: index}
	w, seen := t.byKey[key]
	if seen {
		return w
	}
	if t.byKey == nil {
		t.byKey = map[wireKey]int32{}
	}
	w = t.fresh()
	t.byKey[key] = w
	return w
}
