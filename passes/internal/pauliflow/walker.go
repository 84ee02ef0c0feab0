package pauliflow

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// MinReach is a number of steps that any walk can afford.
const MinReach = 1 << 12

// Reach returns the steps that each rotation of a circuit may walk. That keeps a pass near
// linear, and misses only far merges in huge circuits.
func Reach(gates int) int {
	const budget = 1 << 29
	return max(MinReach, budget/(gates+1))
}

// A Walker commutes the axis of a rotation back in time. It visits only the gates on
// the wires where the axis acts, which is cheap because axes stay narrow.
type Walker struct {
	// Ignore, if set, holds rotations to walk through as if they were not there.
	Ignore map[int32]bool
	// Floor, if set, holds for each wire the latest place where new gates wait to be
	// inserted, or NoFloor. The links do not show those, so no walk may go there.
	Floor []int32
	// ThroughBodies lets an axis pass a gate as it would pass its body; see bodies.go.
	ThroughBodies bool

	links       *wiring.Links
	polynomials *check.PhasePolynomials
	axis        Axis
	support     []int32 // every wire where the axis acts, and others, with repeats
	frontier    wiring.Frontier
	gates       []ir.Op // a buffer
	blocker     int32   // the last operation that stopped a walk
}

// NoFloor is below every place that a walk can go to, even the start of the circuit.
const NoFloor = -2

// NewWalker returns a walker that sees the circuit as it stands at each walk.
func NewWalker(l *wiring.Links, polynomials *check.PhasePolynomials) *Walker {
	return &Walker{links: l, polynomials: polynomials, axis: Axis{On: make([]Letter, l.C.Width)}}
}

// Meets reports whether a rotation can be commuted back to an earlier one within so
// many steps, and has the same axis there. If so, opposed says whether their signs differ.
func (w *Walker) Meets(late, early check.RotationRef, steps int) (opposed, meets bool) {
	if !w.Pull(late, early.Op, steps) {
		return false, false
	}
	op := &w.links.C.Ops[early.Op]
	for k, q := range w.links.C.Qubits(op) {
		if w.axis.On[q] != letterOn(op.Kind, early.Parity, k) {
			return false, false
		}
		w.axis.On[q] = I
	}
	for _, q := range w.support {
		if w.axis.On[q] != I {
			return false, false
		}
	}
	return w.axis.Negative, true
}

// Pull commutes the axis of a rotation to just after operation until. It fails if
// something on the way does not commute with it, or after so many steps.
func (w *Walker) Pull(r check.RotationRef, until int32, steps int) bool {
	l := w.links
	w.start(r)
	for i := r.Op; i > until; i = w.frontier.Next() {
		op := &l.C.Ops[i]
		if steps == 0 {
			return false
		}
		if i != r.Op && !w.cross(i, op) {
			w.blocker = i
			return false
		}
		steps--
		port := l.Port(i, 0)
		for k, q := range l.C.Qubits(op) {
			if w.axis.On[q] == I {
				continue
			}
			w.support = append(w.support, q)
			w.frontier.Follow(l, port+wiring.Port(k))
		}
	}
	return w.Floor == nil || !slices.ContainsFunc(w.support, func(q int32) bool { return w.Floor[q] >= until })
}

// start sets the axis to that of a rotation.
func (w *Walker) start(r check.RotationRef) {
	for _, q := range w.support {
		w.axis.On[q] = I
	}
	w.support = w.support[:0]
	w.axis.Negative = false
	w.frontier.Reset()
	op := &w.links.C.Ops[r.Op]
	for k, q := range w.links.C.Qubits(op) {
		w.axis.On[q] = letterOn(op.Kind, r.Parity, k)
		if w.axis.On[q] != I {
			w.support = append(w.support, q)
		}
	}
}

// cross takes the axis back through operation i. If it cannot, the axis is unchanged,
// unless ThroughBodies is set.
func (w *Walker) cross(i int32, op *ir.Op) bool {
	switch {
	case op.IsClifford():
		w.axis.Back(op)
		return true
	case op.Kind == ir.CCX || op.Kind == ir.CS:
		return w.crossPolynomial(op, w.polynomials.Poly(i))
	case w.Ignore != nil && w.Ignore[i]:
		return true
	}
	c := w.links.C
	for k, q := range c.Qubits(op) {
		if !Commutes(c.Basis(op, k), w.axis.On[q]) {
			return w.ThroughBodies && w.crossBody(op)
		}
	}
	return true
}

func (w *Walker) crossBody(op *ir.Op) bool {
	c := w.links.C
	body := bodyOf(c, op)
	if body == nil {
		return false
	}
	wires := c.Qubits(op)
	w.support = append(w.support, wires...) // the axis may spread there, even if it gets stuck
	return w.axis.backThroughBody(body, wires)
}

// crossPolynomial takes the axis back through the rotations of a CS or CCX gate.
// Those that it anticommutes with must be Cliffords, as merging may have left them.
func (w *Walker) crossPolynomial(op *ir.Op, poly check.Poly) bool {
	wires := op.Q[:op.Kind.Arity()]
	// flipped is the set of wires on which the axis anticommutes with the gate's own letter.
	flipped := w.axis.On[wires[0]].X | w.axis.On[wires[1]].X<<1
	if op.Kind == ir.CCX {
		flipped |= w.axis.On[wires[toffoliTarget]].Z << toffoliTarget
	}
	if flipped == 0 {
		return true
	}
	var quarterTurns []uint8
	for parity := uint8(1); parity < 1<<len(wires); parity++ {
		switch eighths := poly.At(parity); {
		case eighths == 0 || bits.OnesCount8(parity&flipped)%2 == 0:
		case eighths%2 == 1:
			return false
		default:
			quarterTurns = append(quarterTurns, parity)
		}
	}
	var targetBasis []ir.Op
	if op.Kind == ir.CCX {
		targetBasis = []ir.Op{ir.Gate1(ir.H, wires[toffoliTarget])}
	}
	w.gates = append(w.gates[:0], targetBasis...)
	for _, parity := range quarterTurns {
		w.gates = AppendParityTurn(w.gates, wires, parity, poly.At(parity))
	}
	w.gates = append(w.gates, targetBasis...)
	for k := len(w.gates) - 1; k >= 0; k-- {
		w.axis.Back(&w.gates[k])
	}
	return true
}

// A SparseAxis is an axis on only the wires where it acts.
type SparseAxis struct {
	Wires []int32 // ascending
	Axis          // by place in Wires
}

// Pulled returns the axis where the last Pull left it.
func (w *Walker) Pulled() SparseAxis {
	a := SparseAxis{Axis: Axis{Negative: w.axis.Negative}}
	for _, q := range slices.Compact(slices.Sorted(slices.Values(w.support))) {
		if w.axis.On[q] != I {
			a.Wires = append(a.Wires, q)
			a.On = append(a.On, w.axis.On[q])
		}
	}
	return a
}
