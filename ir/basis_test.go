package ir_test

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/ir"
)

func TestBasisHoldsJustThePaulisThatCommute(t *testing.T) {
	c := &ir.Circuit{Width: 3}
	for _, op := range everyGate(c) {
		for i, q := range c.Qubits(&op) {
			paulis := map[ir.Basis]ir.Op{ir.BasisX: ir.Gate1(ir.X, q), ir.BasisY: ir.Gate1(ir.Y, q), ir.BasisZ: ir.Turn(q, 4)}
			for basis, pauli := range paulis {
				commutes := equal(with(c, op, pauli), with(c, pauli, op))
				if claimed := c.Basis(&op, i)&basis != 0; claimed != commutes {
					t.Errorf("%v and %v: claimed %v, simulated %v", op, pauli, claimed, commutes)
				}
			}
		}
	}
}

func TestBasesOfACircuit(t *testing.T) {
	c := &ir.Circuit{Width: 5}
	c.Ops = []ir.Op{
		ir.Gate2(ir.CX, 0, 1),
		ir.Gate2(ir.CX, 2, 1),
		c.Apply(ir.Fence, &ir.Gate{Basis: []ir.Basis{ir.BasisX, ir.BasisZ}}, []int32{2, 0}),
		c.Apply(ir.Fence, &ir.Gate{}, []int32{3}),
	}
	want := []ir.Basis{ir.BasisZ, ir.BasisX, 0, 0, ir.BasisAll}
	if got := c.Bases(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
