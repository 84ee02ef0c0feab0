package dihedral

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// Kinds holds the gates that FromCircuit accepts.
var Kinds = ir.KindsOf(ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ, ir.CS, ir.Phase, ir.RZ, ir.CPhase)

// modulusLimit bounds the M of FromCircuit, so that its product with a numerator or
// denominator from ir.Angle.OverPi fits in an int64.
const modulusLimit = 1 << 29

// FromCircuit returns the element of a circuit of Kinds whose angles are
// fractions of π, with M the least multiple of 8 that holds them.
func FromCircuit(c *ir.Circuit) (Element, bool) {
	m, ok := leastModulus(c)
	if !ok {
		return Element{}, false
	}
	e := Identity(c.Width, m)
	for i := range c.Ops {
		op := &c.Ops[i]
		if !op.Kind.HasAngle() {
			e.Apply(*op)
			continue
		}
		num, den, _ := phasePerParity(c, op)
		k := num * (m / den)
		if op.Kind == ir.CPhase {
			e.applyControlledPhase(k, op.Q[0], op.Q[1])
		} else {
			e.applyPhase(k, op.Q[0])
		}
	}
	return e, true
}

// leastModulus returns the least multiple m of 8 for which every gate of c is in
// the group of T(m), if there is one below modulusLimit.
func leastModulus(c *ir.Circuit) (m int64, ok bool) {
	m = orderOfT
	for i := range c.Ops {
		op := &c.Ops[i]
		if !Kinds.Has(op.Kind) {
			return 0, false
		}
		if !op.Kind.HasAngle() {
			continue
		}
		_, den, isFraction := phasePerParity(c, op)
		if !isFraction {
			return 0, false
		}
		m *= den / gcd(m, den)
		if m >= modulusLimit {
			return 0, false
		}
	}
	return m, true
}

// phasePerParity returns what a gate with an angle adds to each parity that it acts
// on, as a fraction of 2π. A controlled phase adds half of its angle.
func phasePerParity(c *ir.Circuit, op *ir.Op) (num, den int64, ok bool) {
	num, den, ok = c.Angle(op).OverPi()
	den *= 2
	if op.Kind == ir.CPhase {
		den *= 2
	}
	return num, den, ok
}

// FromAction returns the element that sends each basis state x, with bit i for
// wire i, to images[x] with the phase 2π·phases[x]/m, if the images are affine.
// Its M is the least multiple of 8 that the phases need.
func FromAction(wires int, images []uint8, phases []int64, m int64) (Element, bool) {
	// Start with a modulus that is a multiple of 8 and lets addMonomial halve as
	// often as it may need to.
	const refinement = orderOfT << (MaxWires - 1)
	e := Element{Wires: wires, M: refinement * m}
	if !e.fitAffineMap(images) {
		return Element{}, false
	}
	for monomial, k := range monomialCoefficients(phases) {
		e.addMonomial(monomial, refinement*mod(k, m))
	}
	e.reduceModulus()
	return e, true
}

// fitAffineMap sets Flips and Rows from the images of 0 and of each single wire,
// and reports whether the other images agree with them.
func (e *Element) fitAffineMap(images []uint8) bool {
	e.Flips = images[0]
	for input := range e.Wires {
		column := images[1<<input] ^ e.Flips
		for output := range int32(e.Wires) {
			e.Rows[output] |= bit(column, output) << input
		}
	}
	for x, image := range images {
		if e.imageOf(uint8(x)) != image {
			return false
		}
	}
	return true
}

// monomialCoefficients writes a function of the input bits as a polynomial in them
// (Möbius inversion). Entry s of the result goes with the product of the bits in s.
func monomialCoefficients(values []int64) []int64 {
	coefficients := slices.Clone(values)
	for monomial := range coefficients {
		for factor := range monomial {
			if isSubset(factor, monomial) {
				coefficients[monomial] -= coefficients[factor]
			}
		}
	}
	return coefficients
}

// addMonomial adds k times a product of d input bits to the phase polynomial. That
// product is the alternating sum of the parities of those bits, over 2^(d−1), which
// must divide k. The empty product is a global phase, and adds nothing.
func (e *Element) addMonomial(monomial int, k int64) {
	degree := bits.OnesCount(uint(monomial))
	for parity := 1; parity <= monomial; parity++ {
		if !isSubset(parity, monomial) {
			continue
		}
		share := k >> (degree - 1)
		if bits.OnesCount(uint(parity))%2 == 0 {
			share = -share
		}
		e.Coef[parity] = mod(e.Coef[parity]+share, e.M)
	}
}

// reduceModulus divides M and the coefficients by as much as leaves M a multiple of 8.
func (e *Element) reduceModulus() {
	common := e.M / orderOfT
	for _, k := range e.Coef {
		common = gcd(common, k)
	}
	for parity := range e.Coef {
		e.Coef[parity] /= common
	}
	e.M /= common
}
