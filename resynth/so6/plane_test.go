package so6

import (
	"testing"

	"github.com/qresynth/qresynth/ir"
)

func pauliGates(p Pauli, wire int32) []ir.Op {
	switch p {
	case X:
		return []ir.Op{ir.Gate1(ir.X, wire)}
	case Y:
		return []ir.Op{ir.Gate1(ir.Y, wire)}
	case Z:
		return []ir.Op{ir.Turn(wire, 4)}
	}
	return nil
}

func TestEachPlaneIsThatOfItsPaulis(t *testing.T) {
	for _, p := range Planes {
		a, b, negative := p.Paulis()
		want := p
		if negative {
			want = p.Reverse()
		}
		if PlaneOf(a, b) != want {
			t.Errorf("%v has the Paulis %d and %d, whose plane is %v", p, a, b, PlaneOf(a, b))
		}
		// A Pauli is the rotation by π about itself.
		halfTurn := p.Quarter().Then(p.Quarter())
		ops := append(pauliGates(a, 0), pauliGates(b, 1)...)
		if !sameUpToSign(halfTurn.Matrix(), rotationOf(t, 2, ops)) {
			t.Errorf("the half turn of %v is not %v", p, ops)
		}
	}
}
