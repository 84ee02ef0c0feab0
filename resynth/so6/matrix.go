package so6

import (
	"errors"
	"sync"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

// A Matrix is an element of SO(6) over Z[1/√2], by rows. It acts on columns.
type Matrix [6][6]exact.Real

// Matrix returns the matrix of p.
func (p Perm) Matrix() *Matrix {
	m := new(Matrix)
	for i := range p {
		j, negative := p.Image(i)
		if m[j][i] = (exact.Real{A: exact.NewInt(1)}); negative {
			m[j][i] = m[j][i].Neg()
		}
	}
	return m
}

// Matrix returns the matrix of w.
func (w Word) Matrix() *Matrix {
	m := w.Clifford.Matrix()
	for _, s := range w.Steps {
		for _, p := range s.Planes[:s.N] {
			m.Turn(w.Clifford.Map(p))
		}
	}
	return m
}

// Turn multiplies m from the left by the turn of a plane.
func (m *Matrix) Turn(p Plane) {
	x, y := &m[p.From], &m[p.To]
	for j := range x {
		x[j], y[j] = x[j].Add(y[j].Neg()).Scale(-1), x[j].Add(y[j]).Scale(-1)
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

// Exponent returns the least denominator exponent of m, in powers of √2.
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
	for i := range m {
		for j, x := range m[i] {
			if !x.IsZero() {
				if p[j] = uint8(i); x.A.Low() != 1 {
					p[j] |= negated
				}
			}
		}
	}
	return p
}

// Axes returns antisymmetric 4×4 matrices that a unitary U of determinant 1 mixes
// by A ↦ U·A·Uᵀ as its rotation mixes the axes.
var Axes = sync.OnceValue(func() (a [6]*exact.Matrix) {
	for i := range a {
		q := int32(i / 3)
		pauli := [3]ir.Op{ir.Gate1(ir.X, q), ir.Gate1(ir.Y, q), ir.Turn(q, 4)}[i%3]
		a[i] = exact.Unitary(2, []ir.Op{ir.Gate1(ir.Y, 0), ir.Gate1(ir.Y, 1), pauli})
		for k, x := range a[i].Entries {
			a[i].Entries[k] = x.Turn(-2 * int(q))
		}
	}
	return a
})

// ErrDeterminant is the error for a matrix over the ring that is not a circuit
// on its own two qubits.
var ErrDeterminant = errors.New("its determinant is an odd power of e^(iπ/4), which needs an ancilla")

// FromUnitary returns the rotation for a 4×4 unitary, or for a 2×2 one on wire 0.
func FromUnitary(u *exact.Matrix) (*Matrix, error) {
	if u.Rows == 2 {
		wide := &exact.Matrix{Rows: 4, Cols: 4, K: u.K, Entries: make([]exact.Omega, 16)}
		for i, x := range u.Entries {
			wide.Row(i / 2 * 2)[i%2*2], wide.Row(i/2*2 + 1)[i%2*2+1] = x, x
		}
		u = wide
	}
	var images [6]*exact.Matrix
	for j, a := range Axes() {
		images[j] = u.Mul(a).Mul(u.Transpose(false))
	}
	// The rotation comes out multiplied by a square root of the determinant.
next:
	for root := range 4 {
		m := new(Matrix)
		for i, a := range Axes() {
			for j, image := range images {
				var sum exact.Omega
				for k, x := range a.Entries {
					sum = sum.Add(x.Conj().Mul(image.Entries[k]))
				}
				var ok bool
				if m[i][j], ok = sum.Turn(-root).Real(image.K + 4); !ok {
					continue next
				}
			}
		}
		return m, nil
	}
	return nil, ErrDeterminant
}
