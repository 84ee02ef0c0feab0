// Package matrix reads square matrices as people write them, and recognises
// their entries as elements of Z[1/√2, i].
//
// A matrix comes from a NumPy file (numpy.go) or from text (text.go), whose
// entries are expressions (expression.go). Entries are held exactly, in the field
// Q(ω) with ω = e^(iπ/4) (number.go): a decimal is the rational that it spells,
// and a value outside the field, such as π, is rounded to a rational. Only then
// are rounded entries matched with elements of the ring (recognise.go).
package matrix

import (
	"bytes"
	"math"
	"math/bits"
	"math/cmplx"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/precise"
)

// These limits bound the time and memory that a small file can ask for.
const (
	maxSide  = 256     // rows of a matrix
	maxBits  = 1 << 17 // of any integer in a number
	maxDepth = 100     // of nested brackets and powers
)

// floatPrecision is that at which an entry is evaluated before it is rounded to a
// float64. The spare bits absorb cancellation between its coefficients.
const floatPrecision precise.Bits = 128

// A Matrix is a square matrix as it was read.
type Matrix struct {
	rows [][]number
}

// Read reads a NumPy .npy file, nested lists in [] or {}, or one row on each line.
// Its error is an ir.Diagnostics.
func Read(name string, data []byte) (*Matrix, error) {
	if !bytes.HasPrefix(data, []byte(npyMagic)) {
		return readText(name, data)
	}
	m, err := readNumPy(data)
	if err != nil {
		return nil, ir.Diagnostics{{File: name, Line: 1, Column: 1, Message: err.Error()}}
	}
	return m, nil
}

// Size returns the number of rows.
func (m *Matrix) Size() int { return len(m.rows) }

// ReverseQubits renumbers the rows and columns for the opposite order of qubits.
// The size must be a power of 2.
func (m *Matrix) ReverseQubits() {
	qubits := bits.Len(uint(m.Size())) - 1
	rows := make([][]number, m.Size())
	for i := range rows {
		oldRow := m.rows[ReverseBits(i, qubits)]
		for j := range rows {
			rows[i] = append(rows[i], oldRow[ReverseBits(j, qubits)])
		}
	}
	m.rows = rows
}

// ReverseBits returns the index of a basis state under the opposite order of qubits.
func ReverseBits(index, qubits int) int {
	return int(bits.Reverse(uint(index)) >> (bits.UintSize - qubits))
}

// Values returns the entries at a precision.
func (m *Matrix) Values(precision precise.Bits) precise.Matrix {
	values := make(precise.Matrix, m.Size())
	for i, row := range m.rows {
		for _, x := range row {
			values[i] = append(values[i], x.value(precision))
		}
	}
	return values
}

// Floats returns the entries in double precision.
func (m *Matrix) Floats() [][]complex128 {
	floats := make([][]complex128, m.Size())
	for i, row := range m.Values(floatPrecision) {
		for _, z := range row {
			floats[i] = append(floats[i], z.Value())
		}
	}
	return floats
}

// A Defect is how far the inner product of two rows is from what it would be in a unitary.
type Defect struct {
	// RowA ≤ RowB, and both count from 1.
	RowA, RowB int
	// Size is NaN or infinite if the entries are too large for a float64.
	Size float64
}

// Defect returns the largest defect.
func (m *Matrix) Defect() Defect {
	rows := m.Floats()
	var worst Defect
	for b := range rows {
		for a := range b + 1 {
			difference := innerProduct(rows[a], rows[b])
			if a == b {
				difference--
			}
			size := elementary.Abs(difference)
			if size > worst.Size || math.IsNaN(size) {
				worst = Defect{RowA: a + 1, RowB: b + 1, Size: size}
			}
		}
	}
	return worst
}

func innerProduct(a, b []complex128) complex128 {
	var sum complex128
	for j := range a {
		sum += elementary.Product(b[j], cmplx.Conj(a[j]))
	}
	return sum
}
