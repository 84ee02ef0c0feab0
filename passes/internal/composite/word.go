package composite

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/pauli"
)

// A factor is a Clifford gate, or else a rotation about a Pauli. Every gate of a body is
// a few of them, up to a global phase.
type factor struct {
	clifford ir.Op // of the kind None for a rotation
	axis     pauli.Pauli
	angle    ir.Angle
}

func (f *factor) isRotation() bool { return f.clifford.Kind == ir.None }

// factorsOf returns those of some plain gates of c, with each wire w replaced by wires[w],
// which is below width. There may be no CCX among them.
func factorsOf(c *ir.Circuit, gates []ir.Op, wires []int32, width int) (factors []factor) {
	identity := pauli.NewTableau(width)
	about := func(axis pauli.Pauli, angle ir.Angle) { factors = append(factors, factor{axis: axis, angle: angle}) }
	for _, gate := range gates {
		gate = gate.On(wires)
		x, z := identity.X[gate.Q[0]], identity.Z[gate.Q[0]]
		switch {
		case gate.IsClifford():
			factors = append(factors, factor{clifford: gate})
		case gate.Kind == ir.RX:
			about(x, angleOf(c, &gate))
		case gate.Kind == ir.RY:
			about(product(x, z), angleOf(c, &gate))
		case gate.Kind.Arity() == 1:
			about(z, angleOf(c, &gate))
		default: // a controlled phase, by 2ab = a + b − (a⊕b)
			half := angleOf(c, &gate).Times(1, 2)
			other := identity.Z[gate.Q[1]]
			about(z, half)
			about(other, half)
			about(product(z, other), half.Neg())
		}
	}
	return factors
}

// product returns the positive Pauli that has the letters of both.
func product(p, q pauli.Pauli) pauli.Pauli {
	p = p.Clone()
	p.Mul(q, 0)
	p.MakePositive()
	return p
}

// angleOf returns the angle of a rotation or a controlled phase of c. It takes tdg as −π/4
// and not as 7π/4, since the angle may end up in an argument that is printed.
func angleOf(c *ir.Circuit, op *ir.Op) ir.Angle {
	if op.Kind == ir.ZPow {
		return c.AnyAngle(op).Wrap()
	}
	return c.AnyAngle(op)
}

// A word is an operator on a few wires, up to a global phase: rotations that are not
// Cliffords, and then a Clifford. A rotation is merged as it is appended.
type word struct {
	rotations []factor // their axes are positive
	clifford  *pauli.Tableau
}

func newWord(width int) *word { return &word{clifford: pauli.NewTableau(width)} }

func (w *word) clone() *word {
	copied := &word{rotations: slices.Clone(w.rotations), clifford: new(pauli.Tableau)}
	for q := range w.clifford.X {
		copied.clifford.X = append(copied.clifford.X, w.clifford.X[q].Clone())
		copied.clifford.Z = append(copied.clifford.Z, w.clifford.Z[q].Clone())
	}
	return copied
}

// appendInverse appends the inverse of a product of factors.
func (w *word) appendInverse(factors []factor) {
	for _, f := range slices.Backward(factors) {
		if f.isRotation() {
			w.rotate(f.axis, f.angle.Neg())
		} else {
			w.clifford.Append(f.clifford.Inverse())
		}
	}
}

// rotate appends a rotation.
func (w *word) rotate(axis pauli.Pauli, angle ir.Angle) {
	inner, negated := w.beforeClifford(axis)
	if negated {
		angle = angle.Neg()
	}
	if k := w.partner(inner); k >= 0 {
		angle = angle.Add(w.rotations[k].angle)
		w.rotations = slices.Delete(w.rotations, k, k+1)
	}
	eighths, isExact := angle.Eighths()
	switch {
	case !isExact || eighths%2 == 1:
		w.rotations = append(w.rotations, factor{axis: inner, angle: angle})
	case eighths != 0:
		w.clifford.Prepend(pauli.Rotation{Axis: inner, K: eighths})
	}
}

// undoingAngle returns the angle about an axis that would cancel a rotation of the word,
// or 0 if none is within reach.
func (w *word) undoingAngle(axis pauli.Pauli) ir.Angle {
	inner, negated := w.beforeClifford(axis)
	k := w.partner(inner)
	switch {
	case k < 0:
		return ir.Angle{}
	case negated:
		return w.rotations[k].angle
	}
	return w.rotations[k].angle.Neg()
}

// beforeClifford returns what an axis at the end of the word is among its rotations: a
// positive Pauli, or minus that.
func (w *word) beforeClifford(axis pauli.Pauli) (inner pauli.Pauli, negated bool) {
	inner = w.clifford.Map(axis)
	negated = inner.Negative()
	inner.MakePositive()
	return inner, negated
}

// partner returns the place of the rotation about an axis that commutes to the end, or −1.
func (w *word) partner(axis pauli.Pauli) int {
	for k, r := range slices.Backward(w.rotations) {
		if slices.Equal(r.axis.Bits, axis.Bits) {
			return k
		}
		if r.axis.Anticommutes(axis) {
			break
		}
	}
	return -1
}

func (w *word) isIdentity() bool {
	if len(w.rotations) > 0 {
		return false
	}
	identity := pauli.NewTableau(len(w.clifford.X))
	isSame := func(p, q pauli.Pauli) bool { return slices.Equal(p.Bits, q.Bits) && !p.Negative() }
	return slices.EqualFunc(w.clifford.X, identity.X, isSame) && slices.EqualFunc(w.clifford.Z, identity.Z, isSame)
}
