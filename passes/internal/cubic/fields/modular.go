package fields

import (
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/passes/internal/cubic"
)

const (
	// drawTries is how often to draw a point that must be generic in some way. A product of
	// polynomials gives one at about every tenth draw, or more often.
	drawTries = 128
	// lawTries is how many random triples must commute and associate. They only spare
	// time: a solution for the outputs is what proves a product.
	lawTries = 4
)

// draw returns the i-th point to try. The first few are unit vectors, which keep linear
// forms as sparse as the circuit has them.
func draw(i, n int, rng *rand.Rand) vector {
	const unitTries = 8
	if i < min(n, unitTries) {
		return cubic.Linear(n, i)
	}
	return randomVector(n, rng)
}

// An algebra is a product on A. If u in A and v in B multiply without loss, v identifies
// the products with A, and u then identifies B with A. Whatever the three bases of a
// product in a ring, this gives the ring back, with u as 1.
type algebra struct {
	table bilinear
	one   vector
	// fromB takes points of B to A.
	fromB []vector
}

func (g algebra) mul(a, b vector) vector { return apply(g.table.times(a), b) }

// invertible returns a point of A whose products with B are independent.
func (m bilinear) invertible(rng *rand.Rand) (a vector, ok bool) {
	for i := range drawTries {
		a = draw(i, len(m.a), rng)
		if spanOf(m.times(a)).rank() == len(m.b) {
			return a, true
		}
	}
	return nil, false
}

// algebra returns the algebra of a map whose three spaces have one dimension.
func (m bilinear) algebra(rng *rand.Rand) (g algebra, ok bool) {
	swapped := m.swapped()
	u, hasU := m.invertible(rng)
	if !hasU {
		return g, false
	}
	v, hasV := swapped.invertible(rng)
	if !hasV {
		return g, false
	}
	byV := spanOf(swapped.times(v))
	fromB, _ := byV.solveAll(m.times(u))
	toB, _ := spanOf(fromB).solveAll(units(len(m.a)))
	g = algebra{table: bilinear{variables: len(m.a), a: m.a, b: m.a}, one: u, fromB: fromB}
	for _, row := range m.out {
		products, _ := byV.solveAll(row)
		g.table.out = append(g.table.out, applyAll(products, toB))
	}
	return g, true
}

func (g algebra) seemsLawful(rng *rand.Rand) bool {
	n := len(g.table.a)
	for range lawTries {
		a, b, c := randomVector(n, rng), randomVector(n, rng), randomVector(n, rng)
		if !slices.Equal(g.mul(g.mul(a, b), c), g.mul(g.mul(c, b), a)) {
			return false
		}
	}
	return true
}

// idempotents returns the 1 of each local ring of which the algebra is the product. As in
// Berlekamp's factoring, they span the points that squaring keeps.
func (g algebra) idempotents() (parts []vector, ok bool) {
	squares := make([]vector, len(g.table.a))
	for i := range squares {
		squares[i] = g.table.out[i][i]
	}
	fixed := fixedPoints(squares)
	parts = []vector{g.one}
	for _, e := range fixed {
		byE := g.table.times(e)
		var finer []vector
		for _, part := range parts {
			inside := apply(byE, part)
			finer = append(finer, inside, cubic.Sum(part, inside))
		}
		parts = slices.DeleteFunc(finer, isZero)
		if len(parts) > len(fixed) {
			return nil, false
		}
	}
	return parts, true
}

// localRing returns the part of the algebra that has the given 1 as a ring of polynomials,
// and the powers of its x.
func (g algebra) localRing(one vector, rng *rand.Rand) (r ring, basis []vector, ok bool) {
	degree := spanOf(g.table.times(one)).rank()
	for i := range drawTries {
		byX := g.table.times(draw(i, len(g.table.a), rng))
		r, basis, ok = cyclic(byX, one, degree)
		if ok {
			return r, basis, len(fixedPoints(r.frobenius(1))) == 1
		}
	}
	return r, nil, false
}

// cyclic returns the images of a point under the powers of a map, and the ring that the map
// generates on them, if they span a space of the given dimension.
func cyclic(x []vector, start vector, degree int) (r ring, basis []vector, ok bool) {
	powers := &span{capacity: degree}
	next := start
	for range degree {
		if !powers.add(next) {
			return r, nil, false
		}
		basis = append(basis, next)
		next = apply(x, next)
	}
	overflow, ok := powers.solve(next)
	return ring{degree, overflow}, basis, ok && degree > 0
}

// asModular recognises a product modulo a polynomial, and returns it as one product for
// each irreducible factor of that. All three spaces must have one dimension.
func (m bilinear) asModular(rng *rand.Rand) (products []product, ok bool) {
	g, ok := m.algebra(rng)
	if !ok || !g.seemsLawful(rng) {
		return nil, false
	}
	return g.products(rng)
}

// products returns the products in the local rings of an algebra.
func (g algebra) products(rng *rand.Rand) (products []product, ok bool) {
	ones, ok := g.idempotents()
	if !ok {
		return nil, false
	}
	var basis []vector
	for _, one := range ones {
		r, powers, isRing := g.localRing(one, rng)
		if !isRing {
			return nil, false
		}
		products = append(products, product{ring: r})
		basis = append(basis, powers...)
	}
	n := len(g.fromB)
	if len(basis) != n {
		return nil, false
	}
	a, ok := coordinates(basis)
	if !ok {
		return nil, false
	}
	b := applyAll(transpose(g.fromB, n), a)
	for i, p := range products {
		d := p.ring.degree
		products[i].operands = operands{a[:d], b[:d]}
		a, b = a[d:], b[d:]
	}
	return products, true
}
