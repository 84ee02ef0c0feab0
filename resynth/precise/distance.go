package precise

import (
	"math"
	"math/cmplx"

	"github.com/qresynth/qresynth/internal/elementary"
)

// Overlap returns the trace of b†·a, whose argument is the phase that brings b closest to a.
func (p Bits) Overlap(a, b Matrix) Complex {
	sum := p.Complex(0)
	for i := range a {
		for j := range a {
			sum = p.Plus(sum, p.Times(b[i][j].Conj(), a[i][j]))
		}
	}
	return sum
}

// Distance returns an upper bound, within 0.1%, on the operator norm of a − factor·b.
//
// For any d, ‖d‖² = ‖d†d‖ ≤ tr d†d. Replacing d by d†d over and over brings the
// bound close, and dividing by the last trace each time keeps the entries in range.
// Only the subtraction cancels, so the rest is done in float64.
func (p Bits) Distance(a, b Matrix, factor Complex) float64 {
	const (
		// On n×n matrices the bound is at most n^(1/2^squarings) times the norm.
		squarings = 13
		// roundingMargin keeps the result an upper bound in spite of float64.
		roundingMargin = 1 + 1e-9
	)
	n := len(a)
	d := make([]complex128, 0, n*n) // by rows
	scale := 0.0
	for i := range n {
		for j := range n {
			difference := p.Minus(a[i][j], p.Times(factor, b[i][j])).Value()
			d = append(d, difference)
			scale = max(scale, elementary.Abs(difference))
		}
	}
	if scale == 0 {
		return 0
	}
	bound := scale
	for squared := 1; squared <= squarings; squared++ {
		d, scale = scaledGram(d, n, scale)
		// A factor of d now counts in the norm by its root of order 2^squared.
		root := scale
		for range squared {
			root = math.Sqrt(root)
		}
		bound *= root
	}
	return float64(bound * roundingMargin)
}

// scaledGram returns e†e and its trace, where e is the n×n matrix d over scale.
func scaledGram(d []complex128, n int, scale float64) (gram []complex128, trace float64) {
	entry := func(row, column int) complex128 {
		z := d[row*n+column]
		return complex(real(z)/scale, imag(z)/scale)
	}
	gram = make([]complex128, n*n)
	for row := range n {
		for column := range n {
			for k := range n {
				gram[row*n+column] += elementary.Product(cmplx.Conj(entry(k, row)), entry(k, column))
			}
		}
		trace += real(gram[row*n+row])
	}
	return gram, trace
}
