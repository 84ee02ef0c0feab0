package toffoli

import (
	"errors"
	"slices"

	"github.com/qresynth/qresynth/resynth/exact"
)

// A Matrix is Rows/√2^K, with K as small as it can be.
type Matrix struct {
	Rows [][]exact.Int
	K    int
}

// ErrGroup is the error for a unitary that is outside the group.
var ErrGroup = errors.New("it is not an integer matrix over a power of √2")

// FromExact returns u as ω^phase times a Matrix.
func FromExact(u *exact.Matrix) (m *Matrix, phase int, err error) {
	// The entries of u may be integers only once they are multiplied by √2. Four phases
	// are enough, since ω⁴ = −1 is an integer.
	for extraRoot2 := range 2 {
		for phase := range 4 {
			if m, ok := integerMatrix(u, phase, extraRoot2); ok {
				return m, phase, nil
			}
		}
	}
	return nil, 0, ErrGroup
}

// integerMatrix returns u/ω^phase, if its entries are integers over √2^(u.K+extraRoot2).
func integerMatrix(u *exact.Matrix, phase, extraRoot2 int) (*Matrix, bool) {
	m := &Matrix{K: u.K + extraRoot2}
	for i := range u.Rows {
		var row []exact.Int
		for _, entry := range u.Row(i) {
			x := entry.Turn(-phase).Scale(extraRoot2)
			isInteger := x[1].IsZero() && x[2].IsZero() && x[3].IsZero()
			if !isInteger {
				return nil, false
			}
			row = append(row, x[0])
		}
		m.Rows = append(m.Rows, row)
	}
	m.reduce()
	return m, true
}

// Equal reports whether two matrices are the same.
func (m *Matrix) Equal(other *Matrix) bool {
	sameRow := func(a, b []exact.Int) bool { return slices.EqualFunc(a, b, exact.Int.Equal) }
	return m.K == other.K && slices.EqualFunc(m.Rows, other.Rows, sameRow)
}

func identity(n int) *Matrix {
	m := &Matrix{Rows: make([][]exact.Int, n)}
	for i := range n {
		m.Rows[i] = make([]exact.Int, n)
		m.Rows[i][i] = exact.NewInt(1)
	}
	return m
}

func (m *Matrix) clone() *Matrix {
	c := &Matrix{K: m.K}
	for _, row := range m.Rows {
		c.Rows = append(c.Rows, slices.Clone(row))
	}
	return c
}

// transpose returns the transpose of m, which is also its inverse.
func (m *Matrix) transpose() *Matrix {
	t := m.clone()
	for i, row := range m.Rows {
		for j, x := range row {
			t.Rows[j][i] = x
		}
	}
	return t
}

func (m *Matrix) isDyadic() bool { return m.K%2 == 0 }

// reduce makes K as small as it can be. It falls by 2 at a time, since the entries
// must stay integers.
func (m *Matrix) reduce() {
	hasOdd := func(row []exact.Int) bool { return slices.ContainsFunc(row, exact.Int.IsOdd) }
	for m.K >= 2 && !slices.ContainsFunc(m.Rows, hasOdd) {
		for i := range m.Rows {
			m.shiftRow(i, -1)
		}
		m.K -= 2
	}
}

// shiftRow multiplies a row by 2ⁿ.
func (m *Matrix) shiftRow(i, n int) {
	row := m.Rows[i]
	for j, x := range row {
		row[j] = x.Shift(n)
	}
}

func (m *Matrix) negateRow(i int) {
	row := m.Rows[i]
	for j, x := range row {
		row[j] = x.Neg()
	}
}

// butterfly replaces two rows by their sum and their difference. That is √2 times H on
// their levels; the caller accounts for the factor.
func (m *Matrix) butterfly(a, b int) {
	x, y := m.Rows[a], m.Rows[b]
	for j := range x {
		x[j], y[j] = x[j].Add(y[j]), x[j].Sub(y[j])
	}
}

// applyH multiplies m from the left by H on the qubit that is the given bit of a level.
func (m *Matrix) applyH(bit int) {
	for level := range m.Rows {
		if level&bit == 0 {
			m.butterfly(level, level|bit)
		}
	}
	m.K++
	m.reduce()
}

// applyK multiplies m from the left by H⊗H on four levels.
func (m *Matrix) applyK(levels []int) {
	m.butterfly(levels[0], levels[1])
	m.butterfly(levels[2], levels[3])
	m.butterfly(levels[0], levels[2])
	m.butterfly(levels[1], levels[3])
	// Those rows now have a factor of 2 too many. Give it to the others as well.
	for i := range m.Rows {
		if !slices.Contains(levels, i) {
			m.shiftRow(i, 1)
		}
	}
	m.K += 2
	m.reduce()
}
