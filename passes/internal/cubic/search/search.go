// Package search lowers the CCZ count and the T count of a commuting region.
package search

import (
	"context"

	"github.com/qresynth/qresynth/passes/internal/cubic"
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
	// the signature is cubic. Otherwise it has the T gates that no CCZ can stand for.
	Scheme cubic.Scheme
	Rest   cubic.Parities
	// Parities is the way with the fewest T gates. It is no longer than Region.Expanded.
	Parities cubic.Parities
	// MinT and MinCCZ are lower bounds for the region by itself, over circuits without
	// ancillas of CX, X and diagonal gates. MinCCZ is 0 unless the signature is cubic.
	MinT, MinCCZ int
}

// Best returns the shortest ways that it finds to write a region. They depend only on
// the region, Effort and SchemeOnly. It fails only if ctx ends.
func Best(ctx context.Context, region cubic.Region, options Options) (Result, error) {
	result := Result{Scheme: region.Products, Rest: region.Parities, Parities: region.Expanded()}
	signature := region.Signature()
	if signature.IsCubic() {
		result.Rest = nil
		if len(region.Parities) > 0 || len(signature.Form.Monomials) < len(region.Products) {
			result.Scheme = signature.Form.Scheme()
		}
	}
	return result, ctx.Err()
}
