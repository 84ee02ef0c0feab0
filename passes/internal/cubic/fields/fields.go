// Package fields recognises products of polynomials over F₂ in a cubic form, and writes
// them with few CCZ or T gates.
//
// A product is the form Σ cₖ·(ab)ₖ, modulo any polynomial or none. Only its algebra is
// used, so the order of the variables and the basis of each register do not matter. It is
// split by evaluation and interpolation (D. and G. Chudnovsky, on the projective line)
// until the pieces are in a table.
//
//   - fields.go is the entry point.
//   - registers.go guesses the three registers, and bilinear.go holds a form on them.
//   - modular.go and unreduced.go find the modulus and the bases.
//   - nearest.go sets other terms on the same registers aside.
//   - plan.go chooses subfields and places, and split.go carries a plan out.
//   - join.go joins the lists of parities of the pieces.
//   - table.go is written by the search in the folder generate.
//   - ring.go and linear.go are the arithmetic.
package fields

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/passes/internal/cubic"
)

const (
	// minMonomials is the size of the smallest product, of two bits by two modulo x².
	minMonomials = 3
	// minShared is the fewest monomials of a product that shares variables with other
	// terms. Smaller ones occur by chance, and a general search does better on the whole.
	minShared = 9
	// sparsest bounds the square of the number of variables over the number of monomials.
	// A product modulo xⁿ has 18, and no other has more.
	sparsest = 32
)

// A Result is the products that a form holds, written in two ways, and its other terms.
type Result struct {
	// Scheme is the products with the fewest CCZ gates.
	Scheme cubic.Scheme
	// Parities has the same signature as Scheme, with the fewest T gates.
	Parities cubic.Parities
	// Groups cuts Parities into runs, by their lengths. A run is one small product, and
	// spans few dimensions: 13 for the usual run of 38. A network that makes a basis of each
	// run in turn needs few CX gates.
	Groups []int
	// Rest is the form less the products.
	Rest cubic.Form
}

// Find returns the products of polynomials in a form, if it has any. The result depends
// only on the form.
func Find(form cubic.Form) (result Result, ok bool) {
	f := finder{rng: rand.New(rand.NewPCG(1, 1)), forCCZ: newPlanner(fewestCCZ), forT: newPlanner(fewestT)}
	var terms []term
	result.Rest.Variables = form.Variables
	pending := components(form, nil)
	for len(pending) > 0 {
		part := pending[0]
		pending = pending[1:]
		found, isFound := f.inComponent(part.form)
		if !isFound {
			result.Rest.Monomials = append(result.Rest.Monomials, part.monomials()...)
			continue
		}
		images := part.images(form.Variables)
		for _, p := range found.scheme {
			result.Scheme = append(result.Scheme, cubic.Product(applyAll(images, p[:])))
		}
		for _, t := range found.terms {
			terms = append(terms, term{t.entry, applyAll(images, t.forms)})
		}
		pending = append(pending, components(found.rest, part.variables)...)
	}
	if len(result.Scheme) == 0 {
		return Result{}, false
	}
	slices.SortFunc(result.Rest.Monomials, compareMonomials)
	result.Parities, result.Groups = join(terms, f.rng)
	return result, true
}

type finder struct {
	rng          *rand.Rand
	forCCZ, forT *planner
}

// A finding is one product in a form, as a scheme and as terms, and what it leaves.
type finding struct {
	scheme cubic.Scheme
	terms  []term
	rest   cubic.Form
}

// inComponent looks for a product in a connected form: first for one that is all of it.
func (f *finder) inComponent(form cubic.Form) (found finding, ok bool) {
	size := len(form.Monomials)
	if size < minMonomials {
		return found, false
	}
	guesses := colourings(form, f.rng)
	for len(guesses) > 0 && guesses[0].covered == size {
		found, ok = f.onRegisters(form, guesses[0])
		if ok {
			return found, true
		}
		guesses = guesses[1:]
	}
	if form.Variables*form.Variables <= sparsest*size {
		m, hasRegisters := unmixed(form, f.rng)
		if hasRegisters {
			found, ok = f.inBilinear(form, m)
		}
	}
	for !ok && len(guesses) > 0 && guesses[0].covered >= minShared {
		found, ok = f.onRegisters(form, guesses[0])
		guesses = guesses[1:]
	}
	return found, ok
}

// onRegisters tries each register as the output.
func (f *finder) onRegisters(form cubic.Form, c colouring) (found finding, ok bool) {
	variables := form.Variables - len(c.members(outside))
	if variables*variables > sparsest*c.covered {
		return found, false
	}
	for output := uint8(0); output < 3 && !ok; output++ {
		found, ok = f.inBilinear(form, c.bilinear(form, output))
	}
	return found, ok
}

// inBilinear looks for a product that is a part of a form, or close to that part.
func (f *finder) inBilinear(form cubic.Form, m bilinear) (found finding, ok bool) {
	m = m.concise()
	found, ok = f.asProduct(form, m)
	if ok {
		return found, true
	}
	near, ok := m.nearest(f.rng)
	if !ok {
		return found, false
	}
	return f.asProduct(form, near)
}

// asProduct writes a part of a form as a product, if it is one and that leaves less.
func (f *finder) asProduct(form cubic.Form, m bilinear) (found finding, ok bool) {
	products, ok := m.recognise(f.rng)
	if !ok {
		return found, false
	}
	ofBits, ok := m.terms(f.forCCZ.split(products))
	if !ok {
		return found, false
	}
	for _, t := range ofBits {
		found.scheme = append(found.scheme, cubic.Product(t.forms))
	}
	found.rest = difference(form, m.form(found.scheme))
	if len(found.rest.Monomials) >= len(form.Monomials) {
		return found, false
	}
	found.terms, ok = m.terms(f.forT.split(products))
	return found, ok
}

// recognise returns products of polynomials whose coefficients should span the slices.
func (m bilinear) recognise(rng *rand.Rand) (products []product, ok bool) {
	if min(len(m.a), len(m.b)) < 2 {
		return nil, false
	}
	outputs := spanOf(m.slices()).rank()
	if outputs == len(m.a) && outputs == len(m.b) {
		return m.asModular(rng)
	}
	if outputs == len(m.a)+len(m.b)-1 {
		return m.asUnreduced(rng)
	}
	return nil, false
}

func compareMonomials(m, n cubic.Monomial) int {
	return cmp.Or(m[0]-n[0], m[1]-n[1], m[2]-n[2])
}

// difference returns the monomials that are in just one of two forms.
func difference(f, g cubic.Form) cubic.Form {
	var either []cubic.Monomial
	a, b := f.Monomials, g.Monomials
	for len(a) > 0 && len(b) > 0 {
		order := compareMonomials(a[0], b[0])
		switch {
		case order < 0:
			either, a = append(either, a[0]), a[1:]
		case order > 0:
			either, b = append(either, b[0]), b[1:]
		default:
			a, b = a[1:], b[1:]
		}
	}
	return cubic.Form{Variables: f.Variables, Monomials: slices.Concat(either, a, b)}
}
