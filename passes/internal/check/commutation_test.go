package check

import (
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

func TestCommutantGivesOnlyPaulisThatCommute(t *testing.T) {
	const width = 3
	r := testkit.Rand(3)
	beyondWirewise := 0
	for range 3000 {
		around := testkit.RandomOps(r, width, r.IntN(3), kinds...)
		middle := testkit.RandomOps(r, width, 1+r.IntN(2), kinds...)
		body := &ir.Circuit{Width: width, Ops: ir.AppendInverse(slices.Concat(around, middle), around)}
		wirewise := body.Bases()
		for q, basis := range Commutant(&ir.Gate{Body: body}, make([]ir.Wire, width)) {
			if wirewise[q]&^basis != 0 {
				t.Fatalf("%v: wire %d has %b, less than %b", body.Ops, q, basis, wirewise[q])
			}
			if basis != wirewise[q] {
				beyondWirewise++
			}
			for _, p := range []uint8{pauliX, pauliZ, pauliY} {
				pauli := pauliOps(int(p) << (2 * q))
				conjugated := &ir.Circuit{Width: width, Ops: slices.Concat(pauli, body.Ops, pauli)}
				if contains(basis, p) && cmplx.Abs(testkit.Overlap(body, conjugated)-1) > 1e-9 {
					t.Fatalf("%v does not commute with Pauli %d on wire %d", body.Ops, p, q)
				}
			}
		}
	}
	if beyondWirewise < 100 {
		t.Errorf("pulling found only %d more than the gates show one by one", beyondWirewise)
	}
}

func TestCommutantOfEachSortOfGate(t *testing.T) {
	const x, z = ir.BasisX, ir.BasisZ
	cx := ir.Gate2(ir.CX, 0, 1)
	rzz := &ir.Circuit{Width: 2}
	rzz.Ops = []ir.Op{cx, rzz.Rotation(ir.RZ, 1, 0, ir.Symbol("a")), cx}
	nested := &ir.Circuit{Width: 2}
	nested.Ops = []ir.Op{nested.Apply(ir.Fence, &ir.Gate{Body: rzz}, []int32{1, 0}), cx}
	branch := func(first, second int32) []*ir.Circuit {
		origin := &ir.Origin{Wires: []ir.Wire{{ID: first}, {ID: second}}}
		return []*ir.Circuit{{Width: 2, Ops: []ir.Op{cx}, Origin: origin}}
	}
	for name, test := range map[string]struct {
		gate ir.Gate
		want []ir.Basis
	}{
		"rzz":           {ir.Gate{Body: rzz}, []ir.Basis{z, z}},
		"nested fence":  {ir.Gate{Body: nested}, []ir.Basis{z, 0}},
		"measurement":   {ir.Gate{Role: ir.Measure}, []ir.Basis{z}},
		"a false claim": {ir.Gate{Role: ir.Reset, Basis: []ir.Basis{z}}, []ir.Basis{0}},
		"controls":      {ir.Gate{Role: ir.Opaque, Controls: 1}, []ir.Basis{z, 0}},
		"generic":       {ir.Gate{Role: ir.Opaque, Controls: 1, Generic: rzz}, []ir.Basis{z, z, z}},
		"block":         {ir.Gate{Role: ir.Block, Bodies: [][]*ir.Circuit{branch(0, 1), branch(1, 2)}}, []ir.Basis{z, 0, x, 0}},
	} {
		wires := make([]ir.Wire, len(test.want))
		for k := range wires {
			wires[k].ID = int32(k)
		}
		got := Commutant(&test.gate, wires)
		if !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, want %v", name, got, test.want)
		}
	}
}
