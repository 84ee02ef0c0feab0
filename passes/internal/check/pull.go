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

// pull commutes the axis of a rotation back to just after operation until, and leaves
// it in the puller. It must pass all but the Cliffords unchanged.
func (e *Editor) pull(ref RotationRef, until int32) {
	const skipped = "a rotation was moved past a gate without a check"
	l := e.DAG()
	p := &e.puller
	if p.paulis == nil {
		checkPolynomials()
		p.paulis = make([]uint8, e.work.Width)
		p.due = make([]int32, e.work.Width)
	}
	p.support = p.support[:0]
	p.negative = false
	p.frontier.Reset()
	last := ref.Op + 1
	for i := ref.Op; i > until; i = p.frontier.Next() {
		Require(i < last, skipped)
		last = i
		op := &e.work.Ops[i]
		wires := e.work.Qubits(op)
		for k, q := range wires {
			Require(p.paulis[q] == pauliI || p.due[q] == i, skipped)
			if i == ref.Op {
				p.paulis[q] = ref.axis(op.Kind, k)
			}
		}
		if i != ref.Op {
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
	op := &e.work.Ops[i]
	p := &e.puller
	switch {
	case isClifford(op):
		p.negative = p.negative != e.commutation.images.conjugate(op, p.paulis)
	case op.Kind == ir.CCX || op.Kind == ir.CS:
		p.conjugateDiagonal(op, e.Polynomials.Poly(i))
	default:
		p.negative = p.negative != e.commutation.pullThroughGate(op, p.paulis)
	}
}

// ccxTarget is the operand of a CCX that counts in the X basis.
const ccxTarget = 2

// conjugateDiagonal pulls the axis P through D = diag(ω^f). If P flips the bits v,
// D†PD is P·diag(ω^(f(y) − f(y⊕v))), and that factor must be a Pauli too: a power
// of i times Z on some wires.
func (p *puller) conjugateDiagonal(op *ir.Op, poly Poly) {
	wires := op.Q[:op.Kind.Arity()]
	flips, signs := p.diagonalParts(wires)
	if flips == 0 {
		return
	}
	quarters, gained := poly.differenceAsPauli(flips, len(wires))
	// Each Y is i·XZ, and the Hadamard on a CCX's target negates it.
	oldYs := flips & signs
	newYs := flips & (signs ^ gained)
	quarters += bits.OnesCount8(oldYs) - bits.OnesCount8(newYs)
	quarters += 2 * int((oldYs^newYs)>>ccxTarget)
	p.negative = p.negative != (quarters&3 == 2)
	for k, q := range wires {
		if gained>>k&1 == 1 {
			p.paulis[q] ^= axisOf(op.Kind, k)
		}
	}
}

// diagonalParts returns the X and Z parts of the axis on the wires of a CS or CCX gate,
// in the basis where that gate is diagonal. Bit k is for its k-th wire.
func (p *puller) diagonalParts(wires []int32) (flips, signs uint8) {
	for k, q := range wires {
		x, z := p.paulis[q]&1, p.paulis[q]>>1
		if k == ccxTarget {
			x, z = z, x
		}
		flips |= x << k
		signs |= z << k
	}
	return flips, signs
}

// differenceAsPauli checks that diag(ω^(f(y) − f(y⊕flips))), for the polynomial f on
// some wires, is i^quarters times Z on a set of them.
func (p Poly) differenceAsPauli(flips uint8, wires int) (quarters int, zs uint8) {
	var f [8]int
	for y := range uint8(8) {
		for parity := range uint8(8) {
			f[y] += p.At(parity) * (bits.OnesCount8(parity&y) & 1)
		}
	}
	difference := func(y uint8) int { return (f[y] - f[y^flips]) & 7 }
	constant := difference(0)
	for k := range wires {
		if difference(1<<k) != constant {
			zs |= 1 << k
		}
	}
	for y := range uint8(1 << wires) {
		ofPauli := (constant + 4*bits.OnesCount8(y&zs)) & 7
		isPauli := constant%2 == 0 && difference(y) == ofPauli
		Require(isPauli, "a rotation was moved past a gate that it does not commute with")
	}
	return constant / 2, zs
}

// requireIdentity checks that nothing is left of the axis.
func (p *puller) requireIdentity(what string) {
	for _, q := range p.support {
		Require(p.paulis[q] == pauliI, what)
	}
}

// opposed checks that the later of two rotations can be commuted to the earlier and
// has the same axis there, and reports whether the two have opposite signs.
func (e *Editor) opposed(a, b RotationRef) bool {
	Require(a.Op != b.Op, "a rotation was merged with itself")
	if a.Op > b.Op {
		a, b = b, a
	}
	e.pull(b, a.Op)
	op := &e.work.Ops[a.Op]
	p := &e.puller
	for k, q := range e.work.Qubits(op) {
		p.paulis[q] ^= a.axis(op.Kind, k)
		p.support = append(p.support, q)
	}
	p.requireIdentity("rotations about different axes were merged")
	return p.negative
}
