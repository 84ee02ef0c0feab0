package ir_test

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/ir"
)

func TestRotationsBecomeExactWhereTheyCan(t *testing.T) {
	for _, kind := range angleKinds {
		for sixteenths := int64(-33); sixteenths <= 33; sixteenths++ {
			angle := ir.Pi(sixteenths, 8)
			got := &ir.Circuit{Width: 2}
			isExact := sixteenths%2 == 0
			switch kind {
			case ir.Phase:
				got.AddPhase(1, angle)
			case ir.CPhase:
				got.AddControlledPhase(1, 0, angle)
				isExact = sixteenths%4 == 0
			default:
				got.AddRotation(kind, 1, angle)
			}
			want := &ir.Circuit{Width: 2}
			want.Ops = []ir.Op{want.Rotation(kind, 1, 0, angle)}
			if !equal(got, want) || isExact != (len(got.Angles) == 0) {
				t.Errorf("kind %d by %v is %v", kind, angle, got.Ops)
			}
		}
	}
}

func TestAppendCarriesAnglesAndPhase(t *testing.T) {
	inner := &ir.Circuit{Width: 3, Phase: ir.Pi(1, 5)}
	inner.Ops = everyGate(inner)
	outer := &ir.Circuit{Width: 3}
	outer.Rotation(ir.RZ, 0, 0, ir.Pi(1, 3)) // so that the angles get other indices
	outer.Append(inner, []int32{1, 2, 0})
	if equal(outer, inner) {
		t.Error("the wires did not move")
	}
	outer.Renumber([]int32{2, 0, 1})
	if !equal(outer, inner) {
		t.Error("moving the wires back does not give the circuit")
	}
}

func TestImportOfAFenceLeavesTheOriginal(t *testing.T) {
	c := &ir.Circuit{Width: 5}
	g := &ir.Gate{Text: "wide"}
	original := c.Apply(ir.Fence, g, []int32{0, 1, 2, 4})
	moved := c.Import(c, &original, []int32{4, 3, 2, 1, 0})
	if !slices.Equal(c.Qubits(&original), []int32{0, 1, 2, 4}) || !slices.Equal(c.Qubits(&moved), []int32{4, 3, 2, 0}) {
		t.Errorf("the wires are %v and %v", c.Qubits(&original), c.Qubits(&moved))
	}
	if c.Gate(&moved) != g || len(c.Gates) != 1 || c.Operands() != 8 {
		t.Errorf("there are %d gates and %d operands", len(c.Gates), c.Operands())
	}
}

func TestTotalPhaseCountsEachApplication(t *testing.T) {
	c := lastCircuit(parse(t, three+"rz(pi/4) q; gphase(pi/2);"))
	if got := c.TotalPhase().String(); got != "-pi/8" { // 5·(−π/8) + π/2
		t.Errorf("got %s", got)
	}
}
