package dihedral

import (
	"math/bits"

	"github.com/qresynth/qresynth/ir"
)

// MaxWires is the most wires that an Element has.
const MaxWires = 4

// orderOfT is the m for which T(m) is the usual T gate.
const orderOfT = 8

// An Element maps the basis state x to e^(2πi·p(x)/M) times the state whose
// wire i is the parity Rows[i] of x, flipped if Flips has bit i. The phase
// polynomial p is the sum of Coef[s] over the parities s that are odd on x.
//
// Different coefficients can give the same p modulo M, so two Elements that differ
// may still be the same operator.
type Element struct {
	Wires int
	M     int64
	Rows  [MaxWires]uint8
	Flips uint8
	Coef  [1 << MaxWires]int64 // from 0 to M − 1; Coef[0] is unused
}

// Identity returns the identity of the group with the given m.
func Identity(wires int, m int64) Element {
	e := Element{Wires: wires, M: m}
	for i := range wires {
		e.Rows[i] = 1 << i
	}
	return e
}

// Apply appends an exact gate other than H and CCX. M must be a multiple of 8,
// unless the gate is X or CX.
func (e *Element) Apply(op ir.Op) {
	a, b := op.Q[0], op.Q[1]
	eighth := e.M / orderOfT // the power of T(M) that makes a T gate
	switch op.Kind {
	case ir.X:
		e.Flips ^= 1 << a
	case ir.Y: // Z and then X, up to a phase
		e.applyPhase(4*eighth, a)
		e.Flips ^= 1 << a
	case ir.CX:
		e.Rows[b] ^= e.Rows[a]
		e.Flips ^= bit(e.Flips, a) << b
	case ir.ZPow:
		e.applyPhase(int64(op.Arg())*eighth, a)
	case ir.CZ:
		e.applyControlledPhase(2*eighth, a, b)
	case ir.CS:
		e.applyControlledPhase(int64(op.Arg())*eighth, a, b)
	}
}

// applyPhase applies T(M)^k to the exclusive or of some output wires.
func (e *Element) applyPhase(k int64, wires ...int32) {
	var parity uint8
	for _, q := range wires {
		parity ^= e.Rows[q]
		if bit(e.Flips, q) == 1 {
			k = -k // X·T·X is T† up to a phase
		}
	}
	sum := e.Coef[parity] + k
	if e.M == orderOfT { // spares the usual case a division
		e.Coef[parity] = sum & (orderOfT - 1)
	} else {
		e.Coef[parity] = mod(sum, e.M)
	}
}

// applyControlledPhase applies diag(1, 1, 1, e^(4πik/M)), by the identity
// 2ab = a + b − (a ⊕ b).
func (e *Element) applyControlledPhase(k int64, a, b int32) {
	e.applyPhase(k, a)
	e.applyPhase(k, b)
	e.applyPhase(-k, a, b)
}

// imageOf returns the basis state to which e sends x.
func (e *Element) imageOf(x uint8) uint8 {
	image := e.Flips
	for q, row := range e.Rows {
		image ^= evaluate(row, x) << q
	}
	return image
}

// phaseAt returns the phase polynomial at a basis state.
func (e *Element) phaseAt(x uint8) int64 {
	var sum int64
	for parity, k := range e.Coef {
		if evaluate(uint8(parity), x) == 1 {
			sum += k
		}
	}
	return mod(sum, e.M)
}

// evaluate returns the value of a parity on a basis state.
func evaluate(parity, x uint8) uint8 { return uint8(bits.OnesCount8(parity&x) % 2) }

// bit returns 1 if a set of wires holds q, and otherwise 0.
func bit(wires uint8, q int32) uint8 { return (wires >> q) & 1 }

// isSubset reports whether every wire of a is in b.
func isSubset(a, b int) bool { return a&b == a }

// mod returns a modulo m, from 0 to m − 1 even if a is negative.
func mod(a, m int64) int64 { return (a%m + m) % m }

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
