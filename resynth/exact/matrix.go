package exact

import "slices"

// A Matrix is Entries/√2^K, in row-major order. It is reduced when K is as small as
// it can be, and equal matrices that are reduced have equal fields.
type Matrix struct {
	Rows, Cols int
	Entries    []Omega
	K          int
}

// zeroMatrix returns a matrix of zeros over √2^k.
func zeroMatrix(rows, cols, k int) *Matrix {
	return &Matrix{Rows: rows, Cols: cols, Entries: make([]Omega, rows*cols), K: k}
}

// Identity returns the identity matrix on the given number of qubits.
func Identity(qubits int) *Matrix {
	size := 1 << qubits
	m := zeroMatrix(size, size, 0)
	for i := range size {
		m.Row(i)[i] = Root(0)
	}
	return m
}

// Row returns one row, which shares its entries with m.
func (m *Matrix) Row(i int) []Omega { return m.Entries[i*m.Cols : (i+1)*m.Cols] }

// Reduce makes K as small as it can be, but not negative.
func (m *Matrix) Reduce() {
	for m.K > 0 && m.hasRoot2() {
		for i, x := range m.Entries {
			m.Entries[i] = x.Scale(-1)
		}
		m.K--
	}
}

// hasRoot2 reports whether √2 divides every entry.
func (m *Matrix) hasRoot2() bool {
	for _, x := range m.Entries {
		if !x.HasRoot2() {
			return false
		}
	}
	return true
}

// Mul returns m·n, reduced.
func (m *Matrix) Mul(n *Matrix) *Matrix {
	out := zeroMatrix(m.Rows, n.Cols, m.K+n.K)
	for i := range m.Rows {
		row := out.Row(i)
		for k, x := range m.Row(i) {
			if x.IsZero() {
				continue
			}
			for j, y := range n.Row(k) {
				row[j] = row[j].Add(x.Mul(y))
			}
		}
	}
	out.Reduce()
	return out
}

// Transpose returns the transpose of m, conjugated if asked.
func (m *Matrix) Transpose(conjugate bool) *Matrix {
	out := zeroMatrix(m.Cols, m.Rows, m.K)
	for i := range m.Rows {
		for j, x := range m.Row(i) {
			if conjugate {
				x = x.Conj()
			}
			out.Row(j)[i] = x
		}
	}
	return out
}

// Ratio returns k if m = ω^k·n. Both must be reduced.
func (m *Matrix) Ratio(n *Matrix) (k int, ok bool) {
	if m.K != n.K || m.Rows != n.Rows || m.Cols != n.Cols {
		return 0, false
	}
	for k := range omegaOrder {
		hasRatio := func(x, y Omega) bool { return x.Equal(y.Turn(k)) }
		if slices.EqualFunc(m.Entries, n.Entries, hasRatio) {
			return k, true
		}
	}
	return 0, false
}
