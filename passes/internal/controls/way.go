package controls

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// A way leads from an anchor in one direction, along each of its wires, as far as a gate
// like the anchor could travel. It only ever grows, so trying many partners costs one walk.
type way struct {
	links     *wiring.Links
	direction wiring.Direction
	anchor    *gate
	wires     []int32 // of the anchor
	lanes     []lane  // by those
}

// A lane is the part of a way on one wire.
type lane struct {
	port    wiring.Port // the first that has not been passed
	passed  int
	blocked bool // the gate at port cannot be passed
	flipped bool // an odd number of X and Y gates on a control has been passed
}

func (j *joiner) newWay(anchor int32, d wiring.Direction) *way {
	links := j.session.Links()
	w := &way{links: links, direction: d, anchor: j.gateAt(anchor), wires: links.C.Qubits(&links.C.Ops[anchor])}
	w.lanes = make([]lane, len(w.wires))
	for k := range w.lanes {
		w.lanes[k].port = links.Step(links.Port(anchor, k), d)
	}
	return w
}

func (w *way) laneOf(wire int32) *lane { return &w.lanes[slices.Index(w.wires, wire)] }

// next returns the first operation on a wire that has not been passed, unless it is in the way.
func (w *way) next(wire int32) (i int32, ok bool) {
	l := w.laneOf(wire)
	if l.port == wiring.End || l.blocked {
		return 0, false
	}
	i, _ = w.links.Op(l.port)
	return i, true
}

// advance goes past the next operation on a wire, or finds that it is in the way.
func (w *way) advance(wire int32) {
	l, c := w.laneOf(wire), w.links.C
	i, operand := w.links.Op(l.port)
	op := &c.Ops[i]
	target := slices.Index(w.anchor.targets, wire)
	basis := ir.BasisZ
	if target >= 0 {
		basis = w.anchor.bases[target]
	}
	switch {
	case l.passed == reach:
		l.blocked = true
	case c.Basis(op, operand)&basis != 0:
	case target < 0 && isFlip(op.Kind):
		l.flipped = !l.flipped
	default:
		l.blocked = true
	}
	if !l.blocked {
		l.port = w.links.Step(l.port, w.direction)
		l.passed++
	}
}

// reaches goes along a wire up to operation i, which is on it, and reports whether it got there.
func (w *way) reaches(wire, i int32) bool {
	for {
		next, ok := w.next(wire)
		if !ok || next == i {
			return ok
		}
		w.advance(wire)
	}
}

// bring returns g, which is operation i, as it is at the anchor, or nil if it cannot get there.
func (w *way) bring(i int32, g *gate) *gate {
	moved := *g
	moved.controls = slices.Clone(g.controls)
	for k := range moved.controls {
		control := &moved.controls[k]
		if !w.reaches(control.wire, i) {
			return nil
		}
		control.value = control.value != w.laneOf(control.wire).flipped
	}
	for _, wire := range g.targets {
		if !w.reaches(wire, i) {
			return nil
		}
	}
	return &moved
}
