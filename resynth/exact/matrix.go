package exact

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A Matrix is Entries/√2^K, in row-major order.
type Matrix struct {
	Rows, Cols int
	Entries    []Omega
	K          int
}

// Identity returns the identity matrix on the given number of qubits.
func Identity(qubits int) *Matrix {
	n := 1 << qubits
	m := &Matrix{Rows: n, Cols: n, Entries: make([]Omega, n*n)}
	for i := range n {
		m.Entries[i*n+i] = Root(0)
	}
	return m
}

// Unitary returns the matrix of a list of exact Clifford+T gates.
func Unitary(qubits int, ops []ir.Op) *Matrix {
	m := Identity(qubits)
	for _, op := range ops {
		m.Apply(op)
	}
	return m
}

// Row returns one row, which shares its entries with m.
func (m *Matrix) Row(i int) []Omega { return m.Entries[i*m.Cols : (i+1)*m.Cols] }

// action describes an exact gate other than H on n basis states: where all bits
// of mask are set, it multiplies by ω^turn; where all of control are, it flips
// the bit flip.
func action(op ir.Op, n int) (mask, turn, control, flip int) {
	bit := func(i int) int { return n >> (op.Q[i] + 1) }
	switch op.Kind {
	case ir.X:
		return 0, 0, 0, bit(0)
	case ir.Y: // up to the factor i
		return bit(0), 4, 0, bit(0)
	case ir.ZPow:
		return bit(0), op.Arg(), 0, 0
	case ir.CX:
		return 0, 0, bit(0), bit(1)
	case ir.CZ:
		return bit(0) | bit(1), 4, 0, 0
	case ir.CS:
		return bit(0) | bit(1), 2 * op.Arg(), 0, 0
	case ir.CCX:
		return 0, 0, bit(0) | bit(1), bit(2)
	}
	panic("exact: not an exact gate")
}

// Apply multiplies m from the left by an exact Clifford+T gate.
func (m *Matrix) Apply(op ir.Op) {
	if op.Kind == ir.H {
		m.hadamard(m.Rows >> (op.Q[0] + 1))
		return
	}
	mask, turn, control, flip := action(op, m.Rows)
	for i := range m.Rows {
		k := 0
		if i&mask == mask {
			k = turn
		}
		if op.Kind == ir.Y {
			k += 2
		}
		if row := m.Row(i); k != 0 {
			for j := range row {
				row[j] = row[j].Turn(k)
			}
		}
	}
	for i := 0; flip != 0 && i < m.Rows; i++ {
		if i&control == control && i&flip == 0 {
			a, b := m.Row(i), m.Row(i|flip)
			for j := range a {
				a[j], b[j] = b[j], a[j]
			}
		}
	}
}

func (m *Matrix) hadamard(bit int) {
	for i := range m.Rows {
		if i&bit == 0 {
			a, b := m.Row(i), m.Row(i|bit)
			for j := range a {
				a[j], b[j] = a[j].Add(b[j]), a[j].Sub(b[j])
			}
		}
	}
	m.K++
	m.Reduce()
}

// Reduce makes K as small as it can be, but not negative.
func (m *Matrix) Reduce() {
	for m.K > 0 && !slices.ContainsFunc(m.Entries, func(x Omega) bool { return !x.HasRoot2() }) {
		for i, x := range m.Entries {
			m.Entries[i] = x.Scale(-1)
		}
		m.K--
	}
}

// Mul returns m·n.
func (m *Matrix) Mul(n *Matrix) *Matrix {
	out := &Matrix{m.Rows, n.Cols, make([]Omega, m.Rows*n.Cols), m.K + n.K}
	for i := range m.Rows {
		row := out.Row(i)
		for k, x := range m.Row(i) {
			if !x.IsZero() {
				for j, y := range n.Row(k) {
					row[j] = row[j].Add(x.Mul(y))
				}
			}
		}
	}
	out.Reduce()
	return out
}

// Transpose returns the transpose of m, conjugated if asked.
func (m *Matrix) Transpose(conjugate bool) *Matrix {
	out := &Matrix{m.Cols, m.Rows, make([]Omega, len(m.Entries)), m.K}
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
	for k := range 8 {
		if slices.EqualFunc(m.Entries, n.Entries, func(x, y Omega) bool { return x.Equal(y.Turn(k)) }) {
			return k, true
		}
	}
	return 0, false
}
