package precise

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

// A Matrix is a square matrix, by rows.
type Matrix [][]Complex

// Omega returns x/√2^k.
func (p Bits) Omega(x exact.Omega, k int) Complex {
	part := func(whole, overRoot2 exact.Int) *big.Float {
		wide := p + Bits(max(0, whole.Big().BitLen()-k/2))
		return p.Mul(wide.Add(wide.Int(whole.Big()), wide.Mul(wide.Int(overRoot2.Big()), wide.Root2(-1))), p.Root2(-k))
	}
	return Complex{part(x[0], x[1].Sub(x[3])), part(x[2], x[1].Add(x[3]))}
}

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
			if x.Re.Sign() != 0 || x.Im.Sign() != 0 {
				for j, y := range b[k] {
					out[i][j] = p.Plus(out[i][j], p.Times(x, y))
				}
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

// Unitary returns the matrix of a circuit without calls, fences or symbolic
// angles. It leaves out the circuit's Phase.
func (p Bits) Unitary(c *ir.Circuit) Matrix {
	m := p.FromExact(exact.Identity(c.Width))
	var pending []ir.Op
	flush := func() { m, pending = p.Product(p.FromExact(exact.Unitary(c.Width, pending)), m), nil }
	for _, op := range c.Ops {
		if !op.Kind.HasAngle() {
			pending = append(pending, op)
			continue
		}
		into := ir.IntoZ(op.Kind, op.Q[0])
		pending = append(pending, into...)
		flush()
		factors := [2]Complex{p.Complex(1), p.Cis(c.Angle(&op))}
		if op.Kind != ir.Phase && op.Kind != ir.CPhase {
			half := p.Cis(c.Angle(&op).Times(1, 2))
			factors = [2]Complex{half.Conj(), half}
		}
		for i, row := range m {
			on := 1
			for _, wire := range c.Qubits(&op) {
				on &= i >> (c.Width - 1 - int(wire))
			}
			for j := range row {
				row[j] = p.Times(row[j], factors[on&1])
			}
		}
		pending = ir.AppendInverse(nil, into)
	}
	flush()
	return m
}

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
func (p Bits) Distance(a, b Matrix, factor Complex) float64 {
	const (
		squarings      = 13
		roundingMargin = 1 + 1e-9
	)
	n := len(a)
	d := make([]complex128, n*n)
	scale := 0.0
	for i := range d {
		d[i] = p.Minus(a[i/n][i%n], p.Times(factor, b[i/n][i%n])).Value()
		scale = max(scale, elementary.Abs(d[i]))
	}
	if scale == 0 {
		return 0
	}
	bound := scale
	for round := range squarings {
		d, scale = scaledGram(d, n, scale)
		root := scale
		for range round + 1 {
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
