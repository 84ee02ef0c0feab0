package check

import (
	"math/bits"
	"sync"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// A puller holds the axis of a rotation on its way back through the circuit.
type puller struct {
	paulis   []uint8 // by wire; all identity between pulls
	negative bool
	support  []int32 // every wire where paulis is not the identity, and others

	// The frontier, which the passes use too, only suggests the next operation.
	// due holds, for each wire with a Pauli, the one that must come next on it.
	frontier wiring.Frontier
	due      []int32
}

var checkPolynomials = sync.OnceFunc(requirePolynomials)

// pull commutes the axis of a slot back to just after operation until, and leaves
// it in the puller. It must pass all but the Cliffords unchanged.
func (e *Editor) pull(s RotationRef, until int32) {
	const skipped = "a rotation was moved past a gate without a check"
	l, p := e.DAG(), &e.puller
	if p.paulis == nil {
		checkPolynomials()
		p.paulis = make([]uint8, e.work.Width)
		p.due = make([]int32, e.work.Width)
	}
	p.support = p.support[:0]
	p.negative = false
	p.frontier.Reset()
	last := s.Op + 1
	for i := s.Op; i > until; i = p.frontier.Next() {
		Require(i < last, skipped)
		last = i
		op := &e.work.Ops[i]
		wires := e.work.Qubits(op)
		for k, q := range wires {
			Require(p.paulis[q] == pauliI || p.due[q] == i, skipped)
			if i == s.Op {
				p.paulis[q] = s.axis(op.Kind, k)
			}
		}
		if i != s.Op {
			e.pullThrough(i)
		}
		for k, q := range wires {
			if p.paulis[q] != pauliI {
				Require(e.lastSplice[q] <= until, "a rotation was moved past a rewritten block")
				p.follow(l, l.Port(i, k), q)
			}
		}
	}
	for _, q := range p.support {
		Require(p.paulis[q] == pauliI || p.due[q] <= until, skipped)
	}
}

// follow notes that the axis goes on from a port, back along its wire.
func (p *puller) follow(l *wiring.Links, port wiring.Port, wire int32) {
	p.support = append(p.support, wire)
	p.frontier.Follow(l, port)
	p.due[wire] = -1
	previous := l.Step(port, wiring.Back)
	if previous != wiring.End {
		p.due[wire], _ = l.Op(previous)
	}
}

// pullThrough takes the axis from after operation i to before it.
func (e *Editor) pullThrough(i int32) {
	op, p := &e.work.Ops[i], &e.puller
	switch {
	case isClifford(op):
		p.negative = p.negative != e.commutation.images.conjugate(op, p.paulis)
	case op.Kind == ir.CCX || op.Kind == ir.CS:
		p.conjugateDiagonal(op, e.Polynomials.Poly(i))
	default:
		for k, q := range e.work.Qubits(op) {
			commutes := contains(e.commutation.basis(op, k), p.paulis[q])
			Require(commutes, "a rotation was moved past something that it does not commute with")
		}
	}
}

// conjugateDiagonal pulls the axis P through D = diag(ω^f). If P flips the bits v,
// D†PD is P·diag(ω^(f(y) − f(y⊕v))), and that factor must be a Pauli too: a power
// of i times Z on some wires.
func (p *puller) conjugateDiagonal(op *ir.Op, poly Poly) {
	const ccxTarget = 2
	wires := op.Q[:op.Kind.Arity()]
	var flips, signs uint8 // the X and Z parts of P, in the basis where D is diagonal
	for k, q := range wires {
		x, z := p.paulis[q]&1, p.paulis[q]>>1
		if k == ccxTarget {
			x, z = z, x
		}
		flips |= x << k
		signs |= z << k
	}
	if flips == 0 {
		return
	}
	var f [8]int
	for y := range uint8(8) {
		for parity := range uint8(8) {
			f[y] += poly.At(parity) * (bits.OnesCount8(parity&y) & 1)
		}
	}
	factor := func(y uint8) int { return (f[y] - f[y^flips]) & 7 }
	var gained uint8 // the wires where the factor has a Z
	for k := range wires {
		if factor(1<<k) != factor(0) {
			gained |= 1 << k
		}
	}
	for y := range uint8(1 << len(wires)) {
		isPauli := factor(0)%2 == 0 && factor(y) == (factor(0)+4*bits.OnesCount8(y&gained))&7
		Require(isPauli, "a rotation was moved past a gate that it does not commute with")
	}
	// Each Y is i·XZ, and the Hadamard on a CCX's target negates it.
	oldYs, newYs := flips&signs, flips&(signs^gained)
	quarters := factor(0)/2 + bits.OnesCount8(oldYs) - bits.OnesCount8(newYs)
	quarters += 2 * int((oldYs^newYs)>>ccxTarget)
	p.negative = p.negative != (quarters&3 == 2)
	for k, q := range wires {
		if gained>>k&1 == 1 {
			p.paulis[q] ^= axisOf(op.Kind, k)
		}
	}
}

// requireIdentity checks that nothing is left of the axis.
func (p *puller) requireIdentity(what string) {
	for _, q := range p.support {
		Require(p.paulis[q] == pauliI, what)
	}
}

// opposed checks that a rotation can be commuted from one slot to the other and
// has the same axis there, and reports whether the two have opposite signs.
func (e *Editor) opposed(a, b RotationRef) bool {
	Require(a.Op != b.Op, "a rotation was merged with itself")
	if a.Op > b.Op {
		a, b = b, a
	}
	e.pull(b, a.Op)
	op, p := &e.work.Ops[a.Op], &e.puller
	for k, q := range e.work.Qubits(op) {
		p.paulis[q] ^= a.axis(op.Kind, k)
		p.support = append(p.support, q)
	}
	p.requireIdentity("rotations about different axes were merged")
	return p.negative
}
