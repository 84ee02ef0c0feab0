package check

import (
	"testing"

	"github.com/qresynth/qresynth/ir"
)

// nativeCircuit returns a circuit for a machine with x, and with cx from wire 0 to wire 1.
func nativeCircuit(ops ...ir.Op) (c *ir.Circuit, x *ir.Gate) {
	c = circuitOf(true, ops...)
	for q := range c.Wires {
		c.Wires[q].ID = int32(q)
	}
	x = &ir.Gate{Text: "x", Body: &ir.Circuit{Width: 1, Ops: []ir.Op{ir.Gate1(ir.X, 0)}}}
	c.Native = &ir.Native{
		Gates:      []*ir.NativeGate{{Name: "cx"}, {Name: "x", Forms: []*ir.Gate{x}}},
		Placements: map[ir.Placement]bool{{Name: "cx", IDs: [3]int32{0, 1}}: true},
	}
	return c, x
}

func TestOnlyNativeGatesAreCommitted(t *testing.T) {
	for gate, want := range map[ir.Op]string{
		ir.Gate1(ir.X, 2):     "",
		ir.Gate2(ir.CX, 0, 1): "",
		ir.Gate1(ir.H, 0):     "not among those of a program on physical qubits",
		ir.Gate2(ir.CZ, 0, 1): "not among those of a program on physical qubits",
		ir.Gate2(ir.CX, 1, 0): "does not join in that order",
		ir.Gate2(ir.CX, 0, 2): "does not join in that order",
	} {
		c, _ := nativeCircuit(gate, gate, gate)
		e := NewEditor(c)
		e.ReplaceBlock(Rewrite{Members: []int32{0, 1, 2}, Gates: []ir.Op{gate}})
		if want != "" {
			requireFailure(t, want, func() { e.Commit() })
		} else if failure := failureOf(func() { e.Commit() }); failure != "" {
			t.Errorf("%v: %s", gate, failure)
		}
	}
}

func TestSpellingsAreChecked(t *testing.T) {
	commit := func(wire int32, forge bool) func() {
		flip := ir.Gate1(ir.X, 0)
		c, x := nativeCircuit(flip, flip, flip)
		if forge {
			copied := *x
			x = &copied
		}
		spelled := new(ir.Circuit)
		spelled.Ops = []ir.Op{spelled.Apply(ir.Call, x, []int32{wire})}
		e := NewEditor(c)
		e.ReplaceBlock(Rewrite{Members: []int32{0, 1, 2}, Gates: []ir.Op{flip}})
		e.Spell(0, spelled, nil)
		return func() { e.Commit() }
	}
	if failure := failureOf(commit(0, false)); failure != "" {
		t.Error(failure)
	}
	requireFailure(t, "a different operation", commit(1, false))
	requireFailure(t, "a body that the parser did not give it", commit(0, true))
}
