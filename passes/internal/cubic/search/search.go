// Package search lowers the CCZ count and the T count of a commuting region.
//
// TODD gains little from a circuit's own Toffolis, and much from a scheme with fewer. So
// it first looks for short schemes, by changes of basis, elimination and flips, and starts
// TODD from several (Khoruzhii, Gelß and Pokutta, arXiv:2602.15285). The search is seeded,
// and depends on neither the clock nor the number of workers.
//
// From the outside in:
//
//   - search.go shares the effort among the independent parts of a region, and has
//     package fields look for products of polynomials in each.
//   - parts.go finds those parts, and drops the variables that none depends on.
//   - pieces.go cuts a part that is wider than a machine word into some that are not.
//   - narrow.go runs the trials on one of those.
//   - basis.go changes its basis, and eliminates monomials that share a variable.
//   - flips.go walks between its schemes.
package search

import (
	"context"
	"slices"

	"github.com/qresynth/qresynth/passes/internal/cubic"
	"github.com/qresynth/qresynth/passes/internal/cubic/fields"
)

// Options say how hard to search, and for what.
type Options struct {
	// Effort is the most work for one region, in steps of about a microsecond. A small
	// region gets far less.
	Effort int
	// SchemeOnly spares the search for parities, for a gate set that counts CCZ gates.
	SchemeOnly bool
	// Parallel, if set, must call work for each number below n.
	Parallel func(n int, work func(int))
}

// A Result is two ways to write a region, each with the region's signature, so equal to
// it up to a diagonal Clifford.
type Result struct {
	// Scheme and Rest together are the way with the fewest CCZ gates. Rest is empty if
	// the signature is cubic. Otherwise it has the T gates that remain beside them, and a
	// product is taken to be worth productWeight of those.
	Scheme cubic.Scheme
	Rest   cubic.Parities
	// Parities is the way with the fewest T gates. It is no longer than Region.Expanded.
	Parities cubic.Parities
	// MinT and MinCCZ are lower bounds for the region by itself, over circuits without
	// ancillas of CX, X and S gates and either T or CCZ gates. MinCCZ is 0 unless the
	// signature is cubic.
	MinT, MinCCZ int
}

// Best returns the shortest ways that it finds to write a region. They depend only on
// the region, Effort and SchemeOnly. It fails only if ctx ends.
func Best(ctx context.Context, region cubic.Region, options Options) (Result, error) {
	if options.Parallel == nil {
		options.Parallel = inTurn
	}
	s := searcher{ctx: ctx, options: options}
	signature := region.Signature()
	found := s.solve(region, signature, options.Effort)
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	best := answer{scheme: region.Products, rest: region.Parities, parities: region.Expanded()}
	if signature.IsCubic() && len(best.rest) > 0 {
		best.scheme, best.rest = found.scheme, nil
	}
	best.improve(found)
	result := Result{Scheme: best.scheme, Rest: best.rest, Parities: best.parities}
	result.MinT, result.MinCCZ = signature.LowerBounds()
	return result, nil
}

func inTurn(n int, work func(int)) {
	for i := range n {
		work(i)
	}
}

type searcher struct {
	ctx     context.Context
	options Options
}

// productWeight is how many T gates a product is worth, when both are in a way to write a
// region. It is what one more adds to products that share a factor.
const productWeight = 4

// An answer is two ways to write a signature, as in Result.
type answer struct {
	scheme         cubic.Scheme
	rest, parities cubic.Parities
}

func (a *answer) weight() int { return productWeight*len(a.scheme) + len(a.rest) }

// improve takes each of the ways of another answer that is shorter.
func (a *answer) improve(other answer) {
	if other.weight() < a.weight() {
		a.scheme, a.rest = other.scheme, other.rest
	}
	if len(other.parities) < len(a.parities) {
		a.parities = other.parities
	}
}

// solve returns an answer for a region with a given signature. It has no rest if that is cubic.
func (s *searcher) solve(region cubic.Region, signature cubic.Signature, steps int) answer {
	return s.solveEach(split(region, signature), steps, s.solvePart)
}

// solveEach returns the sum of the answers for some parts, which share the steps by size.
func (s *searcher) solveEach(parts []part, steps int, solve solver) (sum answer) {
	var total int64
	for _, p := range parts {
		total += p.size()
	}
	var cubicLists []cubic.Parities
	for _, p := range parts {
		if s.ctx.Err() != nil {
			break
		}
		signature := p.region.Signature()
		share := int(int64(steps) * p.size() / total)
		found := p.lift(solve(p.region, signature, share))
		sum.scheme = append(sum.scheme, found.scheme...)
		sum.rest = append(sum.rest, found.rest...)
		if signature.IsCubic() {
			cubicLists = append(cubicLists, found.parities)
		} else {
			sum.parities = append(sum.parities, found.parities...)
		}
	}
	sum.rest = sum.rest.Reduced()
	sum.parities = cubic.Join(sum.parities, cubicLists...)
	return sum
}

type solver func(region cubic.Region, signature cubic.Signature, steps int) answer

// solvePart is solve for a region that depends on all its variables, and does not fall
// apart in the basis that it has.
func (s *searcher) solvePart(region cubic.Region, signature cubic.Signature, steps int) answer {
	products, hasProducts := fields.Find(signature.Form)
	if hasProducts {
		return s.solveAround(products, region, signature, steps)
	}
	if region.Variables > maxNarrow {
		return s.solveWide(region, signature, steps)
	}
	// Independent parts may show only in a better basis.
	rebased := inLighterBasis(region, signature, newBudget(s.ctx, steps))
	parts := split(rebased.region, rebased.region.Signature())
	if len(parts) == 1 {
		return s.solveNarrow(region, signature, steps)
	}
	return rebased.lift(s.solveEach(parts, steps, s.solvePart))
}

// maxSearchedProduct is the most variables of a product of polynomials that is searched
// further. On larger ones that takes seconds, and has gained nothing.
const maxSearchedProduct = 30

// solveAround is solvePart for a region that holds products of polynomials. It solves the
// rest by itself, and then searches the whole.
func (s *searcher) solveAround(products fields.Result, region cubic.Region, signature cubic.Signature, steps int) answer {
	rest := cubic.Region{Variables: region.Variables, Products: products.Rest.Scheme(), Parities: oddGates(signature)}
	best := s.solve(rest, rest.Signature(), steps/2)
	best.scheme = slices.Concat(products.Scheme, best.scheme)
	best.parities = cubic.Join(best.parities, products.Parities)
	switch {
	case len(rest.Products) == 0 && region.Variables > maxSearchedProduct:
	case region.Variables <= maxNarrow:
		return s.solveNarrow(region, signature, steps/2, best)
	case 2*len(rest.Products) > len(signature.Form.Monomials): // the products are the lesser part
		best.improve(s.solveWide(region, signature, steps/2))
	}
	return best
}

// oddGates returns the T and CS gates that a signature has beside its form.
func oddGates(signature cubic.Signature) (parities cubic.Parities) {
	n := signature.Form.Variables
	for i, row := range signature.Square {
		for j := range row.All {
			if j == i {
				parities = append(parities, cubic.Linear(n, i))
			}
			if j > i {
				parities = append(parities, cubic.Linear(n, i), cubic.Linear(n, j), cubic.Linear(n, i, j))
			}
		}
	}
	return parities.Reduced()
}
