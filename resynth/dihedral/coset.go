package dihedral

import "math/bits"

// A coset is an element with m = 8, up to the gates that need no CX: X gates, and phases
// on the inputs. What is left is the linear part, and the quadratic and cubic terms of
// the phase polynomial when it is multiplied out in the input bits. Unlike Element.Coef
// those are unique, so equal cosets are equal words.
//
// The low bits hold the rows, MaxWires bits each. Above them is an octal digit for each
// of the ten monomials of degree 2 or 3. Their coefficients are always even, so the digit
// holds half of one, modulo 4. Its top bit is 0, which leaves room for a carry.
type coset uint64

const (
	rowBits         = MaxWires * MaxWires
	bitsPerMonomial = 3
	// cosetMask clears the carries.
	cosetMask = coset(0o3333333333)<<rowBits | (1<<rowBits - 1)
	// orderInCoset is the least power of T that changes no coset. It is Z, and Z on a
	// parity is the same as Z on each of its inputs.
	orderInCoset = 4
)

// tGateTerms holds what a T gate on each parity adds to a coset. Modulo 8, a parity is
// the sum of its bits, less 2 times each product of two, plus 4 times each product of three.
var tGateTerms = func() (table [1 << MaxWires]coset) {
	shift := rowBits
	for monomial := range table {
		var halfCoefficient coset
		switch bits.OnesCount(uint(monomial)) {
		case 2:
			halfCoefficient = 3 // −1, modulo 4
		case 3:
			halfCoefficient = 2
		default:
			continue
		}
		for parity := range table {
			if isSubset(monomial, parity) {
				table[parity] |= halfCoefficient << shift
			}
		}
		shift += bitsPerMonomial
	}
	return table
}()

func cosetOf(e *Element) coset {
	var c coset
	for q, row := range e.Rows {
		c |= coset(row) << (MaxWires * q)
	}
	for parity, k := range e.Coef {
		c = c.withPhase(uint8(parity), k)
	}
	return c
}

func (c coset) row(q uint8) uint8 { return uint8(c>>(MaxWires*q)) & (1<<MaxWires - 1) }

// withPhase returns c with T^k on a parity.
func (c coset) withPhase(parity uint8, k int64) coset {
	for range k & (orderInCoset - 1) {
		c = (c + tGateTerms[parity]) & cosetMask
	}
	return c
}

// withCX returns c followed by a gate.
func (c coset) withCX(g cxGate) coset { return c ^ coset(c.row(g.control))<<(MaxWires*g.target) }

// A step is a CX gate, and then T^power on its target. By Theorem 3 of the paper, the
// cosets that need r + 1 CX gates are each one step from a coset that needs r.
type step struct {
	cxGate
	power uint8 // below orderInCoset
}

// stepsOn lists the steps that some pairs allow.
func stepsOn(wires int, pairs Pairs) []step {
	var steps []step
	for _, g := range pairs.cxGates(wires) {
		for power := range uint8(orderInCoset) {
			steps = append(steps, step{g, power})
		}
	}
	return steps
}

func (s step) do(c coset) coset {
	c = c.withCX(s.cxGate)
	return c.withPhase(c.row(s.target), int64(s.power))
}

func (s step) undo(c coset) coset {
	c = c.withPhase(c.row(s.target), -int64(s.power))
	return c.withCX(s.cxGate)
}
