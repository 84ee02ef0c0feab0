package search

import (
	"cmp"
	"slices"

	"github.com/qresynth/qresynth/passes/internal/cubic"
	"github.com/qresynth/qresynth/resynth/pauli"
)

// solveWide is solvePart for more than maxNarrow variables. It takes the region's own gates
// and those that elimination gives, and searches the lighter of the two piece by piece.
func (s *searcher) solveWide(region cubic.Region, signature cubic.Signature, steps int) answer {
	start := cubic.Region{Variables: region.Variables, Products: eliminated(signature.Form), Parities: oddGates(signature)}
	best := answer{scheme: start.Products, rest: start.Parities, parities: region.Expanded()}
	own := answer{scheme: region.Products, rest: region.Parities, parities: best.parities}
	if own.weight() <= best.weight() {
		start = region
	}
	found := s.solveEach(pieces(start), steps, s.solve)
	if signature.IsCubic() && len(found.rest) > 0 { // the pieces were not cubic by themselves
		found.scheme, found.rest = best.scheme, nil
	}
	best.improve(found)
	if !s.options.SchemeOnly && best.weight() < len(best.parities) {
		// Products of different pieces may share a factor.
		whole := best
		whole.parities = cubic.Join(best.rest, best.scheme.Lists()...)
		best.improve(whole)
	}
	return best
}

// pieces cuts a region into runs of its gates that span at most maxNarrow dimensions.
func pieces(region cubic.Region) (parts []part) {
	var piece cubic.Region
	span := &pauli.Span{}
	finish := func() {
		if len(span.Basis) > 0 {
			parts = append(parts, inBasis(piece, span))
		}
		piece, span = cubic.Region{}, &pauli.Span{}
	}
	makeRoom := func(forms ...pauli.Bits) {
		if len(span.Basis)+len(forms) > maxNarrow {
			finish()
		}
		for _, form := range forms {
			span.Add(form)
		}
	}
	for _, p := range region.Products {
		makeRoom(p[:]...)
		piece.Products = append(piece.Products, p)
	}
	for _, a := range region.Parities {
		makeRoom(a)
		piece.Parities = append(piece.Parities, a)
	}
	finish()
	return parts
}

// eliminated is tensor.eliminate for a form of any width. Each monomial goes to the one of
// its variables that is in the most monomials.
func eliminated(form cubic.Form) (scheme cubic.Scheme) {
	counts := make([]int, form.Variables)
	for _, m := range form.Monomials {
		for _, i := range m {
			counts[i]++
		}
	}
	cofactors := make([][][2]int, form.Variables)
	for _, m := range form.Monomials {
		slices.SortStableFunc(m[:], func(i, j int) int { return cmp.Compare(counts[j], counts[i]) })
		cofactors[m[0]] = append(cofactors[m[0]], [2]int{m[1], m[2]})
	}
	q := make([]pauli.Bits, form.Variables) // as in quadratic; it is empty after each variable
	for i := range q {
		q[i] = pauli.NewBits(form.Variables)
	}
	for z, pairs := range cofactors {
		for _, pair := range pairs {
			q[pair[0]].Flip(pair[1])
			q[pair[1]].Flip(pair[0])
		}
		for _, row := range q {
			if row.First() < 0 {
				continue
			}
			x, y := slices.Clone(row), slices.Clone(q[row.First()])
			for i := range x.All {
				q[i].Xor(y)
			}
			for i := range y.All {
				q[i].Xor(x)
			}
			scheme = append(scheme, cubic.Product{cubic.Linear(form.Variables, z), x, y})
		}
	}
	return scheme
}
