package so6

import (
	"errors"
	"sync"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

// Axes returns antisymmetric 4×4 matrices that a unitary U of determinant 1 mixes
// by A ↦ U·A·Uᵀ as its rotation mixes the axes. They are an orthogonal basis of the
// wedge product C⁴∧C⁴, and each has the squared norm 4.
var Axes = sync.OnceValue(func() (axes [6]*exact.Matrix) {
	for i := range axes {
		// The axis of a Pauli P is P·(Y⊗Y) on wire 0, and −i times that on wire 1.
		wire := int32(i / axesPerWire)
		paulis := [axesPerWire]ir.Op{ir.Gate1(ir.X, wire), ir.Gate1(ir.Y, wire), ir.Turn(wire, 4)}
		axis := exact.Unitary(2, []ir.Op{ir.Gate1(ir.Y, 0), ir.Gate1(ir.Y, 1), paulis[i%axesPerWire]})
		if wire == 1 {
			for k, entry := range axis.Entries {
				axis.Entries[k] = entry.Turn(-2)
			}
		}
		axes[i] = axis
	}
	return axes
})

// axisNormExponent is the squared norm of each of Axes, as a power of √2.
const axisNormExponent = 4

// ErrDeterminant is the error for a matrix over the ring that is not a circuit
// on its own two qubits.
var ErrDeterminant = errors.New("its determinant is an odd power of e^(iπ/4), which needs an ancilla")

// FromUnitary returns the rotation for a 4×4 unitary, or for a 2×2 one on wire 0.
func FromUnitary(u *exact.Matrix) (*Matrix, error) {
	if u.Rows == 2 {
		u = tensorIdentity(u)
	}
	transposed := u.Transpose(false)
	var images [axisCount]*exact.Matrix
	for j, axis := range Axes() {
		images[j] = u.Mul(axis).Mul(transposed)
	}
	// The rotation comes out multiplied by a square root of the determinant. That of a
	// circuit is a power of i, so up to sign the root is one of ω⁰ to ω³.
	for power := range 4 {
		if m, ok := realCoordinates(&images, power); ok {
			return m, nil
		}
	}
	return nil, ErrDeterminant
}

// tensorIdentity returns u⊗I for a 2×2 matrix u.
func tensorIdentity(u *exact.Matrix) *exact.Matrix {
	wide := &exact.Matrix{Rows: 4, Cols: 4, K: u.K, Entries: make([]exact.Omega, 4*4)}
	for i, entry := range u.Entries {
		row, column := i/2, i%2
		wide.Row(2 * row)[2*column] = entry
		wide.Row(2*row + 1)[2*column+1] = entry
	}
	return wide
}

// realCoordinates returns the matrix whose column j is images[j]/ω^power in the basis
// Axes, if all of that is real.
func realCoordinates(images *[axisCount]*exact.Matrix, power int) (*Matrix, bool) {
	m := new(Matrix)
	for i, axis := range Axes() {
		for j, image := range images {
			numerator := innerProduct(axis.Entries, image.Entries).Turn(-power)
			entry, isReal := numerator.Real(image.K + axisNormExponent)
			if !isReal {
				return nil, false
			}
			m[i][j] = entry
		}
	}
	return m, true
}

func innerProduct(a, b []exact.Omega) (sum exact.Omega) {
	for k, x := range a {
		sum = sum.Add(x.Conj().Mul(b[k]))
	}
	return sum
}
