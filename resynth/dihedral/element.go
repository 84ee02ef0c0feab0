// Package dihedral synthesises CNOT-dihedral operators: products of X, CX and
// the phase gate T(m) = diag(1, e^(2πi/m)).
//
// See Garion and Cross, "Synthesis of CNOT-Dihedral circuits with optimal number
// of two qubit gates", Quantum 4, 369. A parity is a set of input wires, with
// bit i for wire i. Results are exact up to a global phase.
package dihedral

import (
	"math/bits"

	"github.com/qresynth/qresynth/ir"
)

// MaxWires is the most wires that an Element has.
const MaxWires = 4

// An Element maps the basis state x to e^(2πi·p(x)/M) times the state whose
// wire i is the parity Rows[i] of x, flipped if Flips has bit i. The phase
// polynomial p is the sum of Coef[s] over the parities s that are odd on x.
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

// turn applies T(M)^k to the parity of some output wires.
func (e *Element) turn(k int64, wires ...int32) {
	var parity uint8
	for _, q := range wires {
		if parity ^= e.Rows[q]; e.Flips>>q&1 == 1 {
			k = -k
		}
	}
	if e.M == 8 { // spares the usual case a division
		e.Coef[parity] = (e.Coef[parity] + k) & 7
	} else {
		e.Coef[parity] = mod(e.Coef[parity]+k, e.M)
	}
}

func mod(a, m int64) int64 { return (a%m + m) % m }

// turnPair applies diag(1, 1, 1, e^(4πik/M)).
func (e *Element) turnPair(k int64, a, b int32) {
	e.turn(k, a)
	e.turn(k, b)
	e.turn(-k, a, b)
}

// Apply appends an exact gate other than H and CCX. M must be a multiple of 8,
// unless the gate is X or CX.
func (e *Element) Apply(op ir.Op) {
	a, b, eighth := op.Q[0], op.Q[1], e.M/8
	switch op.Kind {
	case ir.Y:
		e.turn(4*eighth, a)
		fallthrough
	case ir.X:
		e.Flips ^= 1 << a
	case ir.CX:
		e.Rows[b] ^= e.Rows[a]
		e.Flips ^= e.Flips >> a & 1 << b
	case ir.ZPow:
		e.turn(int64(op.Arg())*eighth, a)
	case ir.CZ:
		e.turnPair(2*eighth, a, b)
	case ir.CS:
		e.turnPair(int64(op.Arg())*eighth, a, b)
	}
}

// Kinds holds the gates that FromCircuit accepts.
var Kinds = ir.KindsOf(ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ, ir.CS, ir.Phase, ir.RZ, ir.CPhase)

// FromCircuit returns the element of a circuit of Kinds whose angles are
// fractions of π, with M the least multiple of 8 that holds them.
func FromCircuit(c *ir.Circuit) (Element, bool) {
	m := int64(8)
	fraction := func(op *ir.Op) (num, den int64, ok bool) { // of a full turn, for one parity
		num, den, ok = c.Angle(op).OverPi()
		return num, den * 2 * int64(op.Kind.Arity()), ok
	}
	for i := range c.Ops {
		if op := &c.Ops[i]; !Kinds.Has(op.Kind) {
			return Element{}, false
		} else if op.Kind.HasAngle() {
			_, den, ok := fraction(op)
			if !ok {
				return Element{}, false
			}
			if m *= den / gcd(m, den); m >= 1<<29 {
				return Element{}, false
			}
		}
	}
	e := Identity(c.Width, m)
	for i := range c.Ops {
		op := &c.Ops[i]
		if !op.Kind.HasAngle() {
			e.Apply(*op)
		} else if num, den, _ := fraction(op); op.Kind == ir.CPhase {
			e.turnPair(num*(m/den), op.Q[0], op.Q[1])
		} else {
			e.turn(num*(m/den), op.Q[0])
		}
	}
	return e, true
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// appendFlips appends the X gates that end a circuit for e.
func (e *Element) appendFlips(ops []ir.Op) []ir.Op {
	for flips := e.Flips; flips != 0; flips &= flips - 1 {
		ops = append(ops, ir.Gate1(ir.X, int32(bits.TrailingZeros8(flips))))
	}
	return ops
}

// addTurn appends T(M)^k, in named gates if it is Clifford+T.
func (e *Element) addTurn(c *ir.Circuit, q int32, k int64) {
	if k = mod(k, e.M); 8*k%e.M == 0 {
		c.Ops = ir.AppendTurn(c.Ops, q, int(8*k/e.M))
	} else {
		c.AddPhase(q, ir.Pi(2*k, e.M).Wrap())
	}
}
