package columns

import (
	"math/big"

	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// The axes of SO(6): those of wire 0, and then those of wire 1.
const (
	axesPerWire    = 3
	axisCount      = 2 * axesPerWire
	firstOfWireOne = axesPerWire
)

// A Matrix is a rotation of the six axes, by rows, in long floating point.
type Matrix [axisCount][axisCount]*big.Float

// FromUnitary returns the rotation of a 4×4 unitary.
//
// If u has determinant 1, then A ↦ u·A·uᵀ rotates the matrices so6.Axes. Otherwise each
// entry has a factor √det u as well. A row of a rotation has length 1, so the squares along
// one row add up to det u, and the factor can be taken out.
func FromUnitary(p precise.Bits, u precise.Matrix) Matrix {
	var axes [axisCount]precise.Matrix
	for i, axis := range so6.Axes() {
		axes[i] = p.FromExact(axis)
	}
	quarter := p.Float(0.25) // each axis has an overlap of 4 with itself
	var withPhase [axisCount][axisCount]precise.Complex
	for j := range axes {
		image := p.Product(p.Product(u, axes[j]), u.Transpose())
		for i := range axes {
			withPhase[i][j] = p.Scale(p.Overlap(image, axes[i]), quarter)
		}
	}
	determinant := p.Complex(0)
	for _, x := range withPhase[0] {
		determinant = p.Plus(determinant, p.Times(x, x))
	}
	inversePhase := p.HalfPhase(determinant).Conj()
	var v Matrix
	for i, row := range withPhase {
		for j, x := range row {
			v[i][j] = p.Times(x, inversePhase).Re
		}
	}
	// The sign is free. With this one, a gate on wire 0 leaves the axes of wire 1 alone.
	if v[firstOfWireOne][firstOfWireOne].Sign() < 0 {
		for i := range v {
			v.negateRow(p, i)
		}
	}
	return v
}

func (v *Matrix) negateRow(p precise.Bits, i int) {
	for j, x := range v[i] {
		v[i][j] = p.Sub(p.Float(0), x)
	}
}

// Apply multiplies v from the left by a word of T-type rotations.
func (v *Matrix) Apply(p precise.Bits, w so6.Word) {
	for _, step := range w.Steps {
		v.turn(p, step.Planes[0])
	}
	v.permute(p, w.Clifford)
}

// turn multiplies v from the left by the rotation of a plane by π/4.
func (v *Matrix) turn(p precise.Bits, plane so6.Plane) {
	cosine := p.Root2(-1) // and the sine
	for j := range axisCount {
		x, y := v[plane.From][j], v[plane.To][j]
		v[plane.From][j] = p.Mul(p.Sub(x, y), cosine)
		v[plane.To][j] = p.Mul(p.Add(x, y), cosine)
	}
}

// permute multiplies v from the left by a signed permutation.
func (v *Matrix) permute(p precise.Bits, perm so6.Perm) {
	before := *v
	for from, row := range before {
		to, negative := perm.Image(from)
		v[to] = row
		if negative {
			v.negateRow(p, to)
		}
	}
}

func (v *Matrix) transpose() {
	for i := range axisCount {
		for j := range i {
			v[i][j], v[j][i] = v[j][i], v[i][j]
		}
	}
}

// floats returns the entries in double precision.
func (v *Matrix) floats() (entries [axisCount][axisCount]float64) {
	for i, row := range v {
		for j, x := range row {
			entries[i][j] = precise.ToFloat(x)
		}
	}
	return entries
}

// MoveToAxes returns a word on wire 0 with its axes X, Y and Z moved to x, y and z. So a Z
// rotation becomes one that turns x toward y.
func MoveToAxes(w so6.Word, x, y, z uint8) so6.Word {
	move := so6.Perm{x, y, z}
	next := firstOfWireOne
	for axis := range uint8(axisCount) {
		if axis != x && axis != y && axis != z {
			move[next] = axis
			next++
		}
	}
	// Of the Clifford's two signs, take the one that leaves the other three axes alone.
	clifford := w.Clifford
	if _, negative := clifford.Image(firstOfWireOne); negative {
		clifford = clifford.Neg()
	}
	moved := so6.Word{Clifford: move.Inverse().Then(clifford).Then(move)}
	for _, step := range w.Steps {
		moved.Steps = append(moved.Steps, step.Map(move))
	}
	return moved
}
