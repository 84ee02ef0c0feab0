package stabiliser

import "github.com/qresynth/qresynth/ir"

// A Tableau holds C†XC and C†ZC on each wire, for a Clifford C: what the Paulis
// after C are at the start.
type Tableau struct{ X, Z []Pauli }

// NewTableau returns the identity.
func NewTableau(wires int) *Tableau {
	t := new(Tableau)
	for q := range wires {
		x, z := Identity(wires), Identity(wires)
		x.xs().Flip(q)
		z.zs().Flip(q)
		t.X = append(t.X, x)
		t.Z = append(t.Z, z)
	}
	return t
}

// Image returns a fresh copy of C†PC for a letter P on one wire.
func (t *Tableau) Image(letter Letter, wire int32) Pauli {
	if letter == Z {
		return t.Z[wire].Clone()
	}
	image := t.X[wire].Clone()
	if letter == Y {
		image.Multiply(t.Z[wire], 1)
	}
	return image
}

// Append does a Clifford gate after C.
func (t *Tableau) Append(op ir.Op) {
	a, b := op.Q[0], op.Q[1]
	switch op.Kind {
	case ir.H:
		t.X[a], t.Z[a] = t.Z[a], t.X[a]
	case ir.X:
		t.Z[a].Negate()
	case ir.Y:
		t.X[a].Negate()
		t.Z[a].Negate()
	case ir.ZPow:
		t.X[a].Conjugate(Rotation{Axis: t.Z[a], Eighths: op.Arg()})
	case ir.CX:
		t.X[a].Multiply(t.X[b], 0)
		t.Z[b].Multiply(t.Z[a], 0)
	case ir.CZ:
		t.X[a].Multiply(t.Z[b], 0)
		t.X[b].Multiply(t.Z[a], 0)
	default:
		panic("stabiliser: not a Clifford gate")
	}
}

// Prepend does a rotation by a multiple of π/2 before C.
func (t *Tableau) Prepend(r Rotation) {
	for q := range t.X {
		t.X[q].Conjugate(r)
		t.Z[q].Conjugate(r)
	}
}

// Map returns C†pC.
func (t *Tableau) Map(p Pauli) Pauli {
	image := Identity(len(t.X))
	image.Power = p.Power
	for q := range p.xs().Ones() {
		image.Multiply(t.X[q], 0)
	}
	for q := range p.zs().Ones() {
		image.Multiply(t.Z[q], 0)
	}
	return image
}

// FirstMoved returns a one-wire Pauli that C does not fix, and its image. If there
// is none, C is a global phase.
func (t *Tableau) FirstMoved() (letter Letter, wire int, image Pauli, found bool) {
	for q := range t.X {
		for _, letter := range []Letter{X, Z} {
			image := t.Image(letter, int32(q))
			if image.Power != 0 || image.Bits.Weight() != 1 || image.On(q) != letter {
				return letter, q, image, true
			}
		}
	}
	return I, 0, Pauli{}, false
}
