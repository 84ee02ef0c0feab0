package passes

import (
	"math/bits"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// The parts of a Pauli on one wire.
const (
	partX = 1
	partZ = 2
)

// An operator is the Pauli i^turns times, on each wire, X^x·Z^z.
type operator struct {
	on    []uint8
	turns uint8
}

// axisOn returns the Pauli of a slot on the k-th wire of its operation.
func axisOn(kind ir.Kind, parity uint8, k int) uint8 {
	switch {
	case parity>>k&1 == 0:
		return 0
	case kind == ir.RY:
		return partX | partZ
	case kind == ir.RX, kind == ir.CCX && k == 2:
		return partX
	}
	return partZ
}

func (p *operator) hadamard(q int32) {
	v := p.on[q]
	p.on[q], p.turns = v>>1|v&1<<1, p.turns+v&(v<<1)&2
}

// through replaces p by G†pG, for a Clifford gate G.
func (p *operator) through(op *ir.Op) {
	a, b := op.Q[0], op.Q[1]
	switch op.Kind {
	case ir.H:
		p.hadamard(a)
	case ir.X:
		p.turns += p.on[a] & partZ
	case ir.Y:
		p.turns += (p.on[a] ^ p.on[a]<<1) & 2
	case ir.ZPow:
		if p.on[a]&partX != 0 {
			p.on[a], p.turns = p.on[a]^uint8(op.Arg())&partZ, p.turns-uint8(op.Arg()/2)
		}
	case ir.CX:
		p.on[a], p.on[b] = p.on[a]^p.on[b]&partZ, p.on[b]^p.on[a]&partX
	case ir.CZ:
		p.turns += p.on[a] & p.on[b] & partX << 1
		p.on[a], p.on[b] = p.on[a]^p.on[b]&partX<<1, p.on[b]^p.on[a]&partX<<1
	}
}

// throughPoly is like through, for a phase polynomial. It fails if p
// anticommutes with a rotation of it that is not a Clifford.
func (p *operator) throughPoly(op *ir.Op, poly check.Poly) bool {
	flips := p.on[op.Q[0]]&partX | p.on[op.Q[1]]&partX<<1
	if op.Kind == ir.CCX {
		flips |= p.on[op.Q[2]] & partZ << 1
	}
	if flips == 0 {
		return true
	}
	var zs uint8
	for parity := uint8(1); parity < 8; parity++ {
		if k := poly.At(parity); bits.OnesCount8(parity&flips)%2 == 1 {
			if k%2 == 1 {
				return false
			}
			zs, p.turns = zs^parity*uint8(k/2%2), p.turns-uint8(k/2)
		}
	}
	p.on[op.Q[0]] ^= zs & 1 << 1
	p.on[op.Q[1]] ^= zs & 2
	if zs&4 != 0 {
		p.hadamard(op.Q[2])
		p.on[op.Q[2]] ^= partZ
		p.hadamard(op.Q[2])
	}
	return true
}

// A walker commutes the axis of a rotation back in time, visiting only the gates
// that it meets. This is exact, and cheap because axes stay narrow.
type walker struct {
	operator
	links    *wiring.Links
	turns    *check.PhasePolynomials
	support  []int32 // holds every wire where on is not 0, and others
	frontier wiring.Frontier
	skip     map[int32]bool // rotations to walk through
	// floor, if set, holds for each wire the latest place where gates are yet to be inserted.
	floor []int32
}

func newWalker(l *wiring.Links, t *check.PhasePolynomials) *walker {
	return &walker{operator: operator{on: make([]uint8, l.C.Width)}, links: l, turns: t}
}

// pull commutes the axis of a slot to just after operation until, within the
// given number of steps, and leaves it in w.operator.
func (w *walker) pull(s check.RotationRef, until int32, steps int) bool {
	l, floor := w.links, w.floor
	for _, q := range w.support {
		w.on[q] = 0
	}
	w.support, w.operator.turns = w.support[:0], 0
	w.frontier.Reset()
	for i := s.Op; i > until; i = w.frontier.Next() {
		op := &l.C.Ops[i]
		wires, passes := l.C.Qubits(op), true
		switch {
		case i == s.Op:
			for k, q := range wires {
				w.on[q] = axisOn(op.Kind, s.Parity, k)
			}
			if op.Kind == ir.RY {
				w.operator.turns = 1
			}
		case op.Kind <= ir.CZ && op.Arg()%2 == 0:
			w.through(op)
		case op.Kind == ir.CCX || op.Kind == ir.CS:
			passes = w.throughPoly(op, w.turns.Poly(i))
		case w.skip == nil || !w.skip[i]:
			for k, q := range wires {
				passes = passes && (l.C.Basis(op, k)|1)>>w.on[q]&1 == 1
			}
		}
		port := l.Port(i, 0)
		for k, q := range wires {
			if w.on[q] != 0 {
				passes = passes && (floor == nil || floor[q] < until)
				w.support = append(w.support, q)
				w.frontier.Follow(l, port+wiring.Port(k))
			}
		}
		if steps--; !passes || steps < 0 {
			return false
		}
	}
	return true
}

// meets reports whether the rotation in slot late can be commuted back to slot
// early and has the same axis there, and if so whether their signs differ.
func (w *walker) meets(late, early check.RotationRef, steps int) (opposed, ok bool) {
	if !w.pull(late, early.Op, steps) {
		return false, false
	}
	op := &w.links.C.Ops[early.Op]
	for k, q := range op.Q[:op.Kind.Arity()] {
		w.on[q] ^= axisOn(op.Kind, early.Parity, k)
		w.support = append(w.support, q)
	}
	for _, q := range w.support {
		if w.on[q] != 0 {
			return false, false
		}
	}
	if op.Kind == ir.RY {
		w.operator.turns--
	}
	return w.operator.turns&3 == 2, true
}
