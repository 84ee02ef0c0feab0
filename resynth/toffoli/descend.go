package toffoli

import (
	"context"
	"slices"
)

// This is the heart of the global algorithm. Mixing the rows of M/√2^k adds 1 to k. But
// if the two rows of each pair are equal modulo 2, their sum and difference are even, and
// dividing by 2 then leaves the exponent at k − 1. The same holds for columns.
//
// The paper sorts the matrices M modulo 2 into 14 patterns. In 11 of them the rows or the
// columns pair up like that. For the other three, mixing both the rows and the columns
// keeps k and leads to one of the 11.

// A descent is a factorisation of a matrix. With Rᵢ and Cᵢ for the circuits of rows[i] and
// columns[i], the matrix is R₀⁻¹·R₁⁻¹⋯rest⋯C₁·C₀.
type descent struct {
	rows, columns []*pairing
	rest          *Matrix
}

// descend mixes the rows and the columns of an 8×8 matrix, at most 3 times for each
// unit of its exponent, until the rest is a signed permutation.
func descend(ctx context.Context, m *Matrix) (*descent, error) {
	d := &descent{rest: m.clone()}
	for d.rest.K > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rows, columns := d.rest.residues().nextPairings()
		if rows != nil {
			d.rest.mixRows(rows)
			d.rows = append(d.rows, rows)
		}
		if columns != nil {
			d.rest.mixColumns(columns)
			d.columns = append(d.columns, columns)
		}
	}
	return d, nil
}

// residues holds the numerators of a matrix of up to 8×8, modulo 256. The choice of
// pairings depends only on them, however long the numerators are.
type residues [levelCount][levelCount]uint8

func (m *Matrix) residues() *residues {
	var r residues
	for i, row := range m.Rows {
		for j, x := range row {
			r[i][j] = uint8(x.Low())
		}
	}
	return &r
}

// nextPairings returns the pairings by which to mix the rows and the columns. If one
// side alone lowers the exponent, it takes the cheaper side, and the other is nil.
func (r *residues) nextPairings() (rows, columns *pairing) {
	transposed := r.transpose()
	rowIndex, rowsPair := r.cheapestPairing()
	columnIndex, columnsPair := transposed.cheapestPairing()
	switch {
	case rowsPair && (!columnsPair || rowIndex <= columnIndex):
		return pairings()[rowIndex], nil
	case columnsPair:
		return nil, pairings()[columnIndex]
	}
	return r.twoSidedPairings()
}

// cheapestPairing returns the index of the first pairing whose pairs of rows are equal
// modulo 2, if there is one.
func (r *residues) cheapestPairing() (index int, ok bool) {
	var pattern [levelCount]uint8 // each row modulo 2, as bits
	for i, row := range r {
		for j, x := range row {
			pattern[i] |= (x & 1) << j
		}
	}
	index = slices.IndexFunc(pairings(), func(p *pairing) bool {
		for _, pair := range p.pairs {
			if pattern[pair[0]] != pattern[pair[1]] {
				return false
			}
		}
		return true
	})
	return index, index >= 0
}

// twoSidedPairings returns pairings of the rows and of the columns whose mixing keeps the
// exponent and leaves rows or columns that pair up. It tries them in order of the sum of
// their indices, so that both are cheap.
func (r *residues) twoSidedPairings() (rows, columns *pairing) {
	all := pairings()
	last := len(all) - 1
	for sum := 0; sum <= 2*last; sum++ {
		for i := max(0, sum-last); i <= min(sum, last); i++ {
			if r.pairsUpAfter(all[i], all[sum-i]) {
				return all[i], all[sum-i]
			}
		}
	}
	panic("toffoli: the matrix is not orthogonal")
}

// pairsUpAfter reports whether mixing on both sides keeps the exponent, and leaves rows
// or columns that pair up.
func (r *residues) pairsUpAfter(rows, columns *pairing) bool {
	mixed := *r
	mixed.mixRows(rows)
	mixed = mixed.transpose()
	mixed.mixRows(columns)
	if !mixed.halve() {
		return false
	}
	_, columnsPair := mixed.cheapestPairing()
	mixed = mixed.transpose()
	_, rowsPair := mixed.cheapestPairing()
	return rowsPair || columnsPair
}

func (r *residues) transpose() residues {
	var t residues
	for i := range r {
		for j, x := range &r[i] {
			t[j][i] = x
		}
	}
	return t
}

// mixRows replaces each pair of rows by their sum and their difference. Unlike
// Matrix.mixRows it does not permute them, which has no bearing on whether they pair up.
func (r *residues) mixRows(p *pairing) {
	for _, pair := range p.pairs {
		x, y := &r[pair[0]], &r[pair[1]]
		for j := range x {
			x[j], y[j] = x[j]+y[j], x[j]-y[j]
		}
	}
}

// halve divides every entry by 2. If one is odd it reports false, and leaves r spoilt.
func (r *residues) halve() bool {
	for i := range r {
		for j, x := range &r[i] {
			if x%2 == 1 {
				return false
			}
			r[i][j] = x / 2
		}
	}
	return true
}
