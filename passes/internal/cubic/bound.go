package cubic

import (
	"slices"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// A Support is the linear forms that a signature S really depends on: the span of
// S(u, v, ·) over all u and v. It is a basis in reduced echelon form: Forms[i] is the only
// one that has the variable Pivots[i].
//
// So a region keeps its signature if each of its linear forms a is replaced by the sum of
// the Forms[i] for which a has Pivots[i]. That map is linear and fixes the support.
type Support struct {
	Forms  []pauli.Bits
	Pivots []int
}

// Support returns the support of a signature.
func (s Signature) Support() (support Support) {
	variables := s.Form.Variables
	for i, slice := range s.matrices {
		for j, row := range slice {
			if j >= i && row != nil && len(support.Forms) < variables {
				support.add(row)
			}
		}
	}
	return support
}

func (s *Support) add(form pauli.Bits) {
	form = slices.Clone(form)
	for i, pivot := range s.Pivots {
		if form.Has(pivot) {
			form.Xor(s.Forms[i])
		}
	}
	pivot := form.First()
	if pivot < 0 {
		return
	}
	for _, other := range s.Forms {
		if other.Has(pivot) {
			other.Xor(form)
		}
	}
	s.Forms = append(s.Forms, form)
	s.Pivots = append(s.Pivots, pivot)
}

// matrices yields the matrix S(i, ·, ·) by rows, for each i where it is not 0. A row may be nil for 0.
func (s Signature) matrices(yield func(int, []pauli.Bits) bool) {
	variables := s.Form.Variables
	others := make([][][2]int, variables) // for each variable, the rest of its monomials
	for _, m := range s.Form.Monomials {
		for k, i := range m {
			others[i] = append(others[i], [2]int{m[(k+1)%3], m[(k+2)%3]})
		}
	}
	for i := range variables {
		if others[i] == nil && s.Square[i].First() < 0 {
			continue
		}
		rows := make([]pauli.Bits, variables)
		flip := func(j, k int) {
			if rows[j] == nil {
				rows[j] = pauli.NewBits(variables)
			}
			rows[j].Flip(k)
		}
		for _, pair := range others[i] {
			flip(pair[0], pair[1])
			flip(pair[1], pair[0])
		}
		for j := range s.Square[i].All {
			flip(j, j)
			if j != i {
				flip(i, j)
				flip(j, i)
			}
		}
		if !yield(i, rows) {
			return
		}
	}
}

func rank(rows []pauli.Bits) int {
	var span Support
	for _, row := range rows {
		if row != nil {
			span.add(row)
		}
	}
	return len(span.Forms)
}

// LowerBounds returns how many parities any list with this signature has at least, and,
// if it is cubic, how many products any scheme has. They bound the T gates of a circuit of
// CX, X, S and T gates, and the CCZ gates of one of CX, X, S and CCZ gates, with no ancillas.
//
// Parities. Let the support have dimension d, and Square rank r. Take a list of m parities.
// Mapped into the support they keep their signature, and they must span it. As the columns
// of a d×m matrix A they generate a code C of dimension d. Square is A·Aᵀ, so C ∩ C⊥ has
// dimension d − r. It lies in C⊥, of dimension m − d. Hence m ≥ 2d − r.
//
// If the signature is cubic and not 0, then r = 0, and m = 2d would make C = C⊥. All its
// words have even weight, so it would hold the word of all ones: some u would have a(u) = 1
// for every parity a. Then S(u, ·, ·) = Square = 0, though no u but 0 vanishes on the whole
// support. Hence m ≥ 2d + 1.
//
// Products. The 3n factors of n products span the support, so n ≥ d/3. And a product adds
// a matrix of rank at most 2 to S(u, ·, ·), so n is at least half the rank of any of those.
func (s Signature) LowerBounds() (parities, products int) {
	dimension := len(s.Support().Forms)
	if dimension == 0 || !s.IsCubic() {
		return 2*dimension - rank(s.Square), 0
	}
	products = (dimension + 2) / 3
	for _, slice := range s.matrices {
		rows := slices.DeleteFunc(slice, func(row pauli.Bits) bool { return row == nil })
		if len(rows)/2 > products {
			products = max(products, rank(rows)/2)
		}
	}
	return 2*dimension + 1, products
}
