package approx

import (
	"context"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/approx/internal/columns"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/cliffordt"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

// Each Givens rotation gets the error epsilon/divisor. Their errors point in unrelated
// directions, so a divisor far below their number will mostly do, and takes fewer T gates.
// It starts at the number of wires, and grows until the result, as measured, is near enough.
const (
	// divisorGrowth trades the number of attempts against T gates spent on needless accuracy.
	divisorGrowth = 1.2
	// divisorLimit is far above the 15 that any unitary needs. A matrix that fails there is
	// not near a unitary.
	divisorLimit = 64
)

// Unitary returns gates within epsilon of a 2×2 or 4×4 unitary, up to a global
// phase. It fails if they would need more than limit T gates, or if u is too far
// from unitary. The exact search that ends it may visit the given number of nodes.
func Unitary(u precise.Matrix, epsilon float64, limit, nodes int) ([]ir.Op, bool) {
	ops, ok, _ := UnitaryContext(context.Background(), u, epsilon, limit, nodes)
	return ops, ok
}

// UnitaryContext is Unitary, but stops with the error of ctx if that ends first.
func UnitaryContext(ctx context.Context, u precise.Matrix, epsilon float64, limit, nodes int) (ops []ir.Op, ok bool, err error) {
	p := precise.For(epsilon / divisorLimit)
	width := len(u) / 2
	v := columns.FromUnitary(p, onTwoWires(p, u))
	for divisor := float64(width); divisor < divisorLimit; divisor *= divisorGrowth {
		w, finished := givens(ctx, p, v, uint8(axesPerWire*width), epsilon/divisor, limit)
		if !finished {
			break
		}
		got := p.FromExact(exact.Unitary(width, clifford.Circuit(w)))
		if !isWithin(p, u, got, epsilon*usableError) {
			continue
		}
		shortest, err := cliffordt.MinimiseContext(ctx, w, nodes)
		if err != nil {
			return nil, false, err
		}
		return clifford.Circuit(shortest.Word), true, nil
	}
	return nil, false, ctx.Err()
}

// onTwoWires returns u⊗I for a 2×2 matrix, and a 4×4 matrix as it is.
func onTwoWires(p precise.Bits, u precise.Matrix) precise.Matrix {
	if len(u) != 2 {
		return u
	}
	wide := p.FromExact(exact.Identity(2))
	for i, row := range u {
		for j, x := range row {
			wide[2*i][2*j] = x
			wide[2*i+1][2*j+1] = x
		}
	}
	return wide
}

// isWithin reports whether b is within epsilon of a, once it has the phase of their overlap.
func isWithin(p precise.Bits, a, b precise.Matrix, epsilon float64) bool {
	overlap := p.Overlap(a, b)
	size := p.Abs(overlap)
	if size.Sign() == 0 {
		return false
	}
	phase := p.Scale(overlap, p.Quo(p.Float(1), size))
	return p.Distance(a, b, phase) < epsilon
}
