package dihedral

import (
	"math/big"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

func TestFromCircuitFindsTheLeastModulus(t *testing.T) {
	const refused = 0
	for _, test := range []struct {
		name  string
		build func(c *ir.Circuit)
		want  int64
	}{
		{name: "no gate", build: func(*ir.Circuit) {}, want: 8},
		{name: "p(π/8)", build: func(c *ir.Circuit) { c.AddPhase(0, ir.Pi(1, 8)) }, want: 16},
		{name: "rz(π/3)", build: func(c *ir.Circuit) { c.AddRotation(ir.RZ, 0, ir.Pi(1, 3)) }, want: 24},
		{name: "cp(π/8)", build: func(c *ir.Circuit) { c.AddControlledPhase(0, 1, ir.Pi(1, 8)) }, want: 32},
		{name: "too fine", build: func(c *ir.Circuit) { c.AddPhase(0, ir.Pi(1, 1<<28)) }, want: refused},
		{name: "p(1)", build: func(c *ir.Circuit) { c.AddPhase(0, ir.Radians(big.NewRat(1, 1))) }, want: refused},
		{name: "rx(π/3)", build: func(c *ir.Circuit) { c.AddRotation(ir.RX, 0, ir.Pi(1, 3)) }, want: refused},
	} {
		c := &ir.Circuit{Width: 2}
		test.build(c)
		e, ok := FromCircuit(c)
		if e.M != test.want || ok != (test.want != refused) {
			t.Errorf("%s: got M = %d and %v, want M = %d", test.name, e.M, ok, test.want)
		}
	}
}

func TestFromActionKeepsImagesAndPhases(t *testing.T) {
	r := testkit.Rand(1)
	for i := range 200 {
		wires := 1 + i%MaxWires
		m := 1 + r.Int64N(24)
		affine := elementOf(wires, testkit.RandomOps(r, wires, 12, ir.X, ir.CX))
		images := make([]uint8, 1<<wires)
		phases := make([]int64, 1<<wires)
		for x := range images {
			images[x] = affine.imageOf(uint8(x))
			phases[x] = r.Int64N(m)
		}
		e, ok := FromAction(wires, images, phases, m)
		if !ok || e.Rows != affine.Rows || e.Flips != affine.Flips || e.M%8 != 0 {
			t.Fatalf("the images %v became %+v, %v", images, e, ok)
		}
		for x := range phases {
			want := mod(phases[x]-phases[0], m)
			if e.phaseAt(uint8(x))*m != want*e.M {
				t.Fatalf("the phases %v over %d became %+v", phases, m, e)
			}
		}
	}
}

func TestFromActionOfCCZHasSevenTGates(t *testing.T) {
	e, ok := FromAction(3, []uint8{0, 1, 2, 3, 4, 5, 6, 7}, []int64{7: 1}, 2)
	want := [1 << MaxWires]int64{0, 1, 1, 7, 1, 7, 7, 1}
	if !ok || e.M != 8 || e.Coef != want {
		t.Errorf("got %+v, %v", e, ok)
	}
}

func TestFromActionRefusesToffoli(t *testing.T) {
	if e, ok := FromAction(3, []uint8{0, 1, 2, 7, 4, 5, 6, 3}, make([]int64, 8), 1); ok {
		t.Errorf("got %+v", e)
	}
}
