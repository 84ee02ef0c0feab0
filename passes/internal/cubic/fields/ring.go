package fields

import (
	"math/bits"

	"github.com/qresynth/qresynth/passes/internal/cubic"
	"github.com/qresynth/qresynth/resynth/pauli"
)

// A shape stands for F₂[x]/pᵐ, where p is irreducible. All rings of one shape are the same
// but for their basis.
type shape struct {
	residue      int // the degree of p
	multiplicity int // m
}

func (s shape) degree() int { return s.residue * s.multiplicity }

// A ring is F₂[x] modulo a polynomial. An element is its coefficients.
type ring struct {
	degree int
	// overflow is x to the degree: the modulus without its leading term.
	overflow vector
}

// smallRing returns the ring modulo the polynomial with the given bits.
func smallRing(modulus uint64) ring {
	degree := bits.Len64(modulus) - 1
	return ring{degree, vector{modulus ^ 1<<degree}}
}

func (r ring) one() vector { return cubic.Linear(r.degree, 0) }

func (r ring) mul(a, b vector) vector {
	product := pauli.NewBits(r.degree)
	for i := r.degree - 1; i >= 0; i-- {
		r.shift(product)
		if b.Has(i) {
			product.Xor(a)
		}
	}
	return product
}

// shift multiplies an element by x, in place.
func (r ring) shift(a vector) {
	overflows := a.Has(r.degree - 1)
	if overflows {
		a.Flip(r.degree - 1)
	}
	var carry uint64
	for i, word := range a {
		a[i] = word<<1 | carry
		carry = word >> 63
	}
	if overflows {
		a.Xor(r.overflow)
	}
}

// x returns the element x.
func (r ring) x() vector {
	x := r.one()
	r.shift(x)
	return x
}

// powers returns the first n powers of a, from 1.
func (r ring) powers(a vector, n int) []vector {
	list := []vector{r.one()}
	for len(list) < n {
		list = append(list, r.mul(list[len(list)-1], a))
	}
	return list
}

// squared returns a after it is squared the given number of times.
func (r ring) squared(a vector, times int) vector {
	for range times {
		a = r.mul(a, a)
	}
	return a
}

// frobenius returns the linear map that squares the given number of times.
func (r ring) frobenius(times int) []vector { return r.powers(r.squared(r.x(), times), r.degree) }

// shape returns the shape of a ring whose modulus is a power of an irreducible polynomial.
// Repeated squaring kills the nilpotent elements, and leaves the residue field.
func (r ring) shape() shape {
	residue := spanOf(r.frobenius(bits.Len(uint(r.degree)))).rank()
	return shape{residue, r.degree / residue}
}

// root returns an element with the given minimal polynomial, from a small space that must
// have one.
func (r ring) root(polynomial uint64, space []vector) vector {
	degree := bits.Len64(polynomial) - 1
	for choice := range uint64(1) << len(space) {
		a := apply(space, vector{choice})
		powers := r.powers(a, degree+1)
		if isZero(apply(powers, vector{polynomial})) && spanOf(powers).rank() == degree {
			return a
		}
	}
	panic("fields: a ring lacks a root that its shape implies")
}

// subfield returns a generator ω of the subfield of degree k, which must divide the degree
// of the residue field. In every ring, ω has the same minimal polynomial.
func (r ring) subfield(k int) vector { return r.root(irreducible(k), fixedPoints(r.frobenius(k))) }

// monomials returns ωⁱθʲ at index jk + i, for i below k and j below n.
func (r ring) monomials(omega vector, k int, theta vector, n int) (list []vector) {
	scalars := r.powers(omega, k)
	for _, power := range r.powers(theta, n) {
		for _, scalar := range scalars {
			list = append(list, r.mul(power, scalar))
		}
	}
	return list
}

// points returns count elements of a field, each of which generates it over the subfield
// of degree k, and no two of which are conjugate: one root for each of count places.
func (r ring) points(k, count int) (points []vector) {
	isSeen := map[uint64]bool{}
	for a := uint64(0); len(points) < count; a++ {
		conjugates := 0
		for b := (vector{a}); !isSeen[b[0]]; b = r.squared(b, k) {
			isSeen[b[0]] = true
			conjugates++
		}
		if conjugates*k == r.degree {
			points = append(points, vector{a})
		}
	}
	return points
}

// irreducible returns the least irreducible polynomial of a small degree.
func irreducible(degree int) uint64 {
	for p := uint64(1) << degree; ; p++ {
		r := smallRing(p)
		hasOneFactor := len(fixedPoints(r.frobenius(1))) == 1
		if hasOneFactor && r.shape().multiplicity == 1 {
			return p
		}
	}
}

// power raises a polynomial to a power that fits a word.
func power(p uint64, exponent int) uint64 {
	wide := ring{64, vector{0}}
	return wide.powers(vector{p}, exponent+1)[exponent][0]
}
