package conjugate

import (
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

// gatesOf returns the Pauli in one lane.
func gatesOf(wires [2]Wire[uint64], lane int) (gates []ir.Op) {
	for q, w := range wires {
		x, z := w.X>>lane&1 == 1, w.Z>>lane&1 == 1
		switch {
		case x && z:
			gates = append(gates, ir.Gate1(ir.Y, int32(q)))
		case x:
			gates = append(gates, ir.Gate1(ir.X, int32(q)))
		case z:
			gates = append(gates, ir.Turn(int32(q), ir.EighthsZ))
		}
	}
	return gates
}

func TestEveryPauliThroughEveryGate(t *testing.T) {
	// The 16 lanes hold the 16 Paulis on two wires.
	all := [2]Wire[uint64]{{X: 0xaaaa, Z: 0xcccc}, {X: 0xf0f0, Z: 0xff00}}
	for _, g := range []ir.Op{
		ir.Gate1(ir.H, 0), ir.Gate1(ir.X, 0), ir.Gate1(ir.Y, 0), ir.Turn(0, ir.EighthsS), ir.Turn(0, ir.EighthsZ), ir.Turn(0, ir.EighthsSdg),
		ir.Gate2(ir.CX, 0, 1), ir.Gate2(ir.CZ, 0, 1),
	} {
		moved := all
		negated := Back(&g, &moved[0], &moved[1])
		for lane := range 16 {
			conjugate := &ir.Circuit{Width: 2, Ops: slices.Concat([]ir.Op{g}, gatesOf(all, lane), []ir.Op{g.Inverse()})}
			sign := complex(1-2*float64(negated>>lane&1), 0)
			if overlap := testkit.Overlap(conjugate, &ir.Circuit{Width: 2, Ops: gatesOf(moved, lane)}); cmplx.Abs(overlap-sign) > 1e-9 {
				t.Errorf("%v, lane %d: the overlap is %v, want %v", g, lane, overlap, sign)
			}
		}
		if Forth(&g, &moved[0], &moved[1]) != negated || moved != all {
			t.Errorf("%v: Forth does not undo Back", g)
		}
	}
}
