package precise

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

// A Matrix is a square matrix, by rows.
type Matrix [][]Complex

// FromExact returns m.
func (p Bits) FromExact(m *exact.Matrix) Matrix {
	out := make(Matrix, m.Rows)
	for i := range out {
		for _, x := range m.Row(i) {
			out[i] = append(out[i], p.Omega(x, m.K))
		}
	}
	return out
}

// Product returns a·b.
func (p Bits) Product(a, b Matrix) Matrix {
	out := make(Matrix, len(a))
	for i := range out {
		out[i] = slices.Repeat([]Complex{p.Complex(0)}, len(a))
		for k, x := range a[i] {
			if x.isZero() {
				continue // the matrices of gates are sparse
			}
			for j, y := range b[k] {
				out[i][j] = p.Plus(out[i][j], p.Times(x, y))
			}
		}
	}
	return out
}

// Transpose returns the transpose of m.
func (m Matrix) Transpose() Matrix {
	out := make(Matrix, len(m))
	for i := range m {
		for j := range m {
			out[i] = append(out[i], m[j][i])
		}
	}
	return out
}

// Adjoint returns the conjugate transpose of m.
func (m Matrix) Adjoint() Matrix {
	out := m.Transpose()
	for _, row := range out {
		for j, x := range row {
			row[j] = x.Conj()
		}
	}
	return out
}

// Unitary returns the matrix of a circuit without calls, fences or symbolic
// angles. It leaves out the circuit's Phase.
func (p Bits) Unitary(c *ir.Circuit) Matrix {
	m := p.FromExact(exact.Identity(c.Width))
	// Each run of exact gates is multiplied out exactly, which is quicker and rounds only once.
	var run []ir.Op
	applyRun := func() {
		m = p.Product(p.FromExact(exact.Unitary(c.Width, run)), m)
	}
	for i := range c.Ops {
		op := &c.Ops[i]
		if !op.Kind.HasAngle() {
			run = append(run, *op)
			continue
		}
		// A gate with an angle is diagonal between a change of basis and its inverse.
		intoZ := ir.IntoZ(op.Kind, op.Q[0])
		run = append(run, intoZ...)
		applyRun()
		applyDiagonal(p, m, c, op)
		run = ir.AppendInverse(nil, intoZ)
	}
	applyRun()
	return m
}

// applyDiagonal multiplies m from the left, in place, by a gate of c that has an angle.
// It takes a rotation about any axis for one about Z.
func applyDiagonal(p Bits, m Matrix, c *ir.Circuit, op *ir.Op) {
	var whereAllOne, elsewhere Complex
	if op.Kind == ir.Phase || op.Kind == ir.CPhase {
		whereAllOne = p.Cis(c.Angle(op))
		elsewhere = p.Complex(1)
	} else {
		whereAllOne = p.Cis(c.Angle(op).Times(1, 2))
		elsewhere = whereAllOne.Conj()
	}
	wireBits := 0
	for _, wire := range c.Qubits(op) {
		wireBits |= 1 << (c.Width - 1 - int(wire))
	}
	for i, row := range m {
		factor := elsewhere
		if i&wireBits == wireBits {
			factor = whereAllOne
		}
		for j := range row {
			row[j] = p.Times(row[j], factor)
		}
	}
}
