// Package cubic describes commuting CCZ, CS and T gates on any number of wires, up to a
// diagonal Clifford.
//
// Such gates give the basis state x the phase ω^f(x), for ω = exp(iπ/4) and
//
//	f = Σ lᵢ·xᵢ + 2·Σ qᵢⱼ·xᵢxⱼ + 4·Σ cᵢⱼₖ·xᵢxⱼxₖ   (mod 8).
//
// Two of them differ by S and CZ gates alone exactly when l, q and c agree modulo 2.
// Those bits are the Signature, and c is its cubic Form. Nothing here keeps signs or
// Cliffords: whoever writes gates works them out from the difference of the two f.
//
// A linear form, or parity, is a pauli.Bits of the variables that it adds up. All those
// of one value have the length that pauli.NewBits gives for its number of variables.
// They may share memory, so none is changed once it is in a Scheme or a list.
//
//   - cubic.go has the types.
//   - signature.go multiplies schemes and lists out.
//   - expand.go writes products as parities, one by one.
//   - join.go does so with fewer, by shared factors and by translating lists.
//   - bound.go finds what a signature depends on, and proves lower bounds from that.
//
// Package search, below this one, finds short schemes and lists.
package cubic

import (
	"slices"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// A Monomial is three variables, in ascending order: a CCZ gate on those wires.
type Monomial [3]int

// A Form is a sum of monomials over F₂. It is alternating: under a change of basis, a
// term with a repeated variable is a Clifford, and is dropped.
type Form struct {
	Variables int
	// Monomials are distinct, and in lexicographic order.
	Monomials []Monomial
}

// Equal reports whether two forms have the same monomials.
func (f Form) Equal(g Form) bool { return slices.Equal(f.Monomials, g.Monomials) }

// Scheme returns the form with one product for each monomial.
func (f Form) Scheme() Scheme {
	units := make([]pauli.Bits, f.Variables)
	for i := range units {
		units[i] = Linear(f.Variables, i)
	}
	scheme := make(Scheme, len(f.Monomials))
	for i, m := range f.Monomials {
		scheme[i] = Product{units[m[0]], units[m[1]], units[m[2]]}
	}
	return scheme
}

// Leaders returns, for each variable, the least one that a chain of the given triples joins it to.
func Leaders(variables int, triples []Monomial) []int {
	leaders := make([]int, variables) // a forest, in which a root is the least of its tree
	for i := range leaders {
		leaders[i] = i
	}
	root := func(i int) int {
		for leaders[i] != i {
			leaders[i] = leaders[leaders[i]]
			i = leaders[i]
		}
		return i
	}
	for _, m := range triples {
		i, j, k := root(m[0]), root(m[1]), root(m[2])
		least := min(i, j, k)
		leaders[i], leaders[j], leaders[k] = least, least, least
	}
	for i := range leaders {
		leaders[i] = root(i)
	}
	return leaders
}

// Linear returns the sum of the given ones of some variables.
func Linear(variables int, members ...int) pauli.Bits {
	sum := pauli.NewBits(variables)
	for _, i := range members {
		sum.Flip(i)
	}
	return sum
}

// Sum returns the sum of two linear forms, and changes neither.
func Sum(a, b pauli.Bits) pauli.Bits {
	sum := slices.Clone(a)
	sum.Xor(b)
	return sum
}

// A Product is three linear forms: one CCZ gate, on those parities. It is 0 unless they
// are independent.
type Product [3]pauli.Bits

// A Scheme is a sum of products.
type Scheme []Product

// Parities stands for a T gate, or any odd power of it, on each linear form.
type Parities []pauli.Bits

// A Region is commuting gates as a circuit has them. A CS gate on a and b is the three
// parities a, b and a+b.
type Region struct {
	Variables int
	Products  Scheme
	Parities  Parities
}

// A Signature is a region up to a diagonal Clifford. For a list of parities it is the
// tensor Σ a⊗a⊗a, whose entries (i, j, j) and (i, i, j) are the same.
type Signature struct {
	// Form holds the entries with three different indices.
	Form Form
	// Square holds the others: it is the symmetric matrix Σ a⊗a, by rows, with l on its
	// diagonal and q off it. It is 0 exactly when CCZ gates and Cliffords make the region.
	Square []pauli.Bits
}

// IsCubic reports whether the signature is its form and no more.
func (s Signature) IsCubic() bool {
	return !slices.ContainsFunc(s.Square, func(row pauli.Bits) bool { return row.First() >= 0 })
}

// Equal reports whether two signatures on the same variables are the same.
func (s Signature) Equal(t Signature) bool {
	return s.Form.Equal(t.Form) && slices.EqualFunc(s.Square, t.Square, slices.Equal)
}
