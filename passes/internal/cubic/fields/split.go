package fields

import (
	"slices"

	"github.com/qresynth/qresynth/passes/internal/cubic"
)

// operands are the two factors of a product. Each coefficient is a linear form.
type operands [2][]vector

// mapped returns the operands after a linear map, given by the linear form for each new
// coefficient.
func (o operands) mapped(forms []vector) operands {
	return operands{applyAll(o[0], forms), applyAll(o[1], forms)}
}

// inBasis returns the coordinates of the operands in another basis of their ring.
func (o operands) inBasis(basis []vector) operands {
	forms, _ := coordinates(basis)
	return o.mapped(forms)
}

// A product is of two polynomials, in a ring whose modulus is a power of an irreducible
// polynomial. If the ring has degree 0, the product is not reduced.
type product struct {
	ring     ring
	operands operands
}

// A leaf is a product in a ring of the table, in the table's basis.
type leaf struct {
	entry    *entry
	operands operands
}

// split returns leaves whose coefficients span those of some products. For the fewest CCZ,
// all leaves are products of two bits.
func (p *planner) split(products []product) (leaves []leaf) {
	for _, whole := range products {
		leaves = append(leaves, p.splitOne(whole)...)
	}
	return leaves
}

func (p *planner) splitOne(whole product) []leaf {
	r, o := whole.ring, whole.operands
	if r.degree == 0 {
		return p.split(p.atPlaces(1, len(o[0])+len(o[1])-1, maxPlace).evaluate(o))
	}
	best := p.forRing(r.shape())
	if best.entry == nil {
		k := best.subfield
		return p.split(best.evaluate(o.inBasis(r.monomials(r.subfield(k), k, r.x(), r.degree/k))))
	}
	o = o.inBasis(r.powers(r.root(best.entry.modulus, units(r.degree)), r.degree))
	if p.goal == fewestT {
		return []leaf{{best.entry, o}}
	}
	var leaves []leaf
	for _, factor := range best.entry.factors {
		leaves = append(leaves, leaf{&table[0], o.mapped([]vector{{factor}})})
	}
	return leaves
}

// evaluate returns the products at the places of a plan. The operands are polynomials over
// its subfield, laid out as by ring.monomials.
func (p plan) evaluate(o operands) (products []product) {
	k := p.subfield
	for _, at := range p.places {
		r, omega, theta := at.localRing(k)
		var values operands
		for side, coefficients := range o {
			images := r.monomials(omega, k, theta, len(coefficients)/k)
			if at.isInfinity() {
				images = slices.Concat(reversed(slices.Collect(slices.Chunk(images, k)))...)
			}
			values[side] = applyAll(coefficients, transpose(images, r.degree))
		}
		products = append(products, product{r, values})
	}
	return products
}

func reversed[T any](list []T) []T {
	slices.Reverse(list)
	return list
}

// isInfinity reports whether a polynomial is evaluated here by reversing it and taking 0.
func (at place) isInfinity() bool { return at.degree == 1 && at.index == 0 }

// localRing returns the ring at a place over the subfield of degree k, and the images in it
// of that subfield's generator and of the variable.
func (at place) localRing(k int) (r ring, omega, theta vector) {
	modulus := irreducible(k * at.degree)
	field := smallRing(modulus)
	index := at.index
	if at.degree == 1 {
		index = max(0, index-1)
	}
	omega, theta = field.subfield(k), field.points(k, index+1)[index]
	if at.multiplicity == 1 {
		return field, omega, theta
	}
	// Squaring lifts both to the copy of the field in the ring. The modulus is nilpotent
	// there, and makes the variable generate the rest.
	r = smallRing(power(modulus, at.multiplicity))
	return r, r.squared(omega, r.degree), cubic.Sum(r.squared(theta, r.degree), vector{modulus})
}
