package fields

import (
	"math/rand/v2"
	"slices"
)

// asUnreduced recognises a plain product of polynomials. The products must span one
// dimension less than A and B together, and A and B have at least two.
//
// It finds the polynomials that vanish at two points, and calls those 0 and ∞. For a
// polynomial g that vanishes at ∞, only x·g takes those of B that vanish at ∞ to g times
// those that vanish at 0. One such pair gives the powers of x.
func (m bilinear) asUnreduced(rng *rand.Rand) (products []product, ok bool) {
	if len(m.a) > len(m.b) {
		products, ok = m.swapped().asUnreduced(rng)
		for i := range products {
			slices.Reverse(products[i].operands[:])
		}
		return products, ok
	}
	swapped := m.swapped()
	atZero, atInfinity, ok := m.twoPoints(rng)
	if !ok {
		return nil, false
	}
	allA, allB := units(len(m.a)), units(len(m.b))
	lowA := swapped.into(allB, atInfinity)
	lowB, highB := m.into(allA, atInfinity), m.into(allA, atZero)
	if len(lowA) == 0 {
		return nil, false
	}
	g := lowA[0]
	shifted := swapped.into(lowB, spanOf(applyAll(m.times(g), highB)))
	if len(shifted) != 1 {
		return nil, false
	}
	basisB, ok := m.powersOfX(g, shifted[0])
	if !ok {
		return nil, false
	}
	basisA, ok := swapped.powersOfX(basisB[0], basisB[1])
	if !ok {
		return nil, false
	}
	a, isBasisA := coordinates(basisA)
	b, isBasisB := coordinates(basisB)
	return []product{{operands: operands{a, b}}}, isBasisA && isBasisB
}

// twoPoints returns the products that vanish at one point, and those that vanish at
// another. The multiples of two polynomials of A are such a space when their greatest
// common divisor is linear.
func (m bilinear) twoPoints(rng *rand.Rand) (first, second *span, ok bool) {
	for range drawTries {
		f, g := randomVector(len(m.a), rng), randomVector(len(m.a), rng)
		multiples := spanOf(append(m.times(f), m.times(g)...))
		switch {
		case multiples.rank() != len(m.a)+len(m.b)-2:
		case first == nil:
			first = multiples
		case spanOf(slices.Concat(first.rows, multiples.rows)).rank() > first.rank():
			return first, multiples, true
		}
	}
	return nil, nil, false
}

// into returns a basis of the points of B that all the given points of A take into target.
func (m bilinear) into(factors []vector, target *span) []vector {
	points := units(len(m.b))
	for _, a := range factors {
		points = preimage(points, m.times(a), target)
	}
	return points
}

// powersOfX returns 1, x, x² and so on in B, given some g and x·g in A.
func (m bilinear) powersOfX(g, xg vector) (powers []vector, ok bool) {
	byG, byXG := m.times(g), m.times(xg)
	low := units(len(m.b))
	for range len(m.b) - 1 { // each round lowers the degree by one
		low = preimage(low, byXG, spanOf(applyAll(byG, low)))
	}
	if len(low) != 1 {
		return nil, false
	}
	multiples := spanOf(byG)
	powers = low
	for len(powers) < len(m.b) {
		next, isMultiple := multiples.solve(apply(byXG, powers[len(powers)-1]))
		if !isMultiple {
			return nil, false
		}
		powers = append(powers, next)
	}
	return powers, true
}
