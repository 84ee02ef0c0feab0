package so6

import "github.com/qresynth/qresynth/resynth/exact"

// A Matrix is an element of SO(6) over Z[1/√2], by rows. It acts on columns, so
// column i is the image of axis i.
type Matrix [6][6]exact.Real

// Matrix returns the matrix of p.
func (p Perm) Matrix() *Matrix {
	m := new(Matrix)
	for column := range p {
		row, negative := p.Image(column)
		entry := exact.Real{A: exact.NewInt(1)}
		if negative {
			entry = entry.Neg()
		}
		m[row][column] = entry
	}
	return m
}

// Matrix returns the matrix of w.
func (w Word) Matrix() *Matrix {
	// With the Clifford moved to the start, all the rest is row operations.
	m := w.Clifford.Matrix()
	for _, s := range w.Steps {
		for _, p := range s.Planes[:s.N] {
			m.Turn(w.Clifford.Map(p))
		}
	}
	return m
}

// Turn multiplies m from the left by the turn of a plane: the rows x and y of its
// axes become (x − y)/√2 and (x + y)/√2.
func (m *Matrix) Turn(p Plane) {
	x, y := &m[p.From], &m[p.To]
	for j := range x {
		difference := x[j].Add(y[j].Neg())
		sum := x[j].Add(y[j])
		x[j] = difference.Scale(-1)
		y[j] = sum.Scale(-1)
	}
}

// Transpose returns the inverse of m.
func (m *Matrix) Transpose() *Matrix {
	t := new(Matrix)
	for i := range m {
		for j := range m {
			t[j][i] = m[i][j]
		}
	}
	return t
}

// Exponent returns the least denominator exponent of m, in powers of √2. It is 0
// just for the Cliffords.
func (m *Matrix) Exponent() (k int) {
	for i := range m {
		for j := range m {
			k = max(k, m[i][j].K)
		}
	}
	return k
}

// Perm returns m as a signed permutation. Its exponent must be 0.
func (m *Matrix) Perm() (p Perm) {
	for row := range m {
		for column, entry := range m[row] {
			if entry.IsZero() {
				continue
			}
			p[column] = uint8(row)
			if entry.A.Low() != 1 { // it is −1
				p[column] |= signBit
			}
		}
	}
	return p
}
