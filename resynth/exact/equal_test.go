package exact

import (
	"math/cmplx"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

func TestSameAgreesWithFloatingPoint(t *testing.T) {
	r := testkit.Rand(2)
	equalPairs := 0
	for i := range 20000 {
		kinds := kindsWithoutH
		if i%2 == 1 {
			kinds = exactKinds
		}
		width := 1 + i%3
		a := testkit.RandomOps(r, width, 3, kinds...)
		b := testkit.RandomOps(r, width, r.IntN(3), kinds...)
		overlap := testkit.Overlap(&ir.Circuit{Width: width, Ops: a}, &ir.Circuit{Width: width, Ops: b})
		areEqual := cmplx.Abs(overlap) > 1-1e-10
		k, ok := Same(width, a, b)
		if ok != areEqual || ok && !isNear(overlap, omegaPower(k)) {
			t.Fatalf("%v and %v: got %d, %v, but the overlap is %v", a, b, k, ok, overlap)
		}
		if ok {
			equalPairs++
		}
	}
	if equalPairs < 100 {
		t.Errorf("only %d equal pairs were tried", equalPairs)
	}
}

// An angled is a gate on wire 0 by an angle.
type angled struct {
	kind  ir.Kind
	angle ir.Angle
}

// oneQubit returns a circuit of gates, which are of the types ir.Op and angled.
func oneQubit(gates ...any) *ir.Circuit {
	c := &ir.Circuit{Width: 1}
	for _, gate := range gates {
		switch gate := gate.(type) {
		case ir.Op:
			c.Ops = append(c.Ops, gate)
		case angled:
			c.Ops = append(c.Ops, ir.Op{Kind: gate.kind, Q: [3]int32{2: int32(len(c.Angles))}})
			c.Angles = append(c.Angles, gate.angle)
		}
	}
	return c
}

func TestEqual(t *testing.T) {
	x, y, z, h := ir.Gate1(ir.X, 0), ir.Gate1(ir.Y, 0), ir.Turn(0, 4), ir.Gate1(ir.H, 0)
	third := angled{ir.Phase, ir.Pi(1, 3)}
	minusThird := angled{ir.Phase, ir.Pi(-1, 3)}
	tiny := angled{ir.Phase, ir.Pi(1, 1000)}
	cases := []struct {
		name  string
		a, b  *ir.Circuit
		phase string // empty if they are not found equal
	}{
		{name: "exact gates", a: oneQubit(y), b: oneQubit(z, h, z, h), phase: "pi/2"},
		{name: "X reverses a phase gate", a: oneQubit(x, third, x), b: oneQubit(minusThird), phase: "pi/3"},
		{name: "RZ has a global phase", a: oneQubit(third), b: oneQubit(angled{ir.RZ, ir.Pi(1, 3)}), phase: "pi/6"},
		{name: "a small angle differs", a: oneQubit(x, third, x), b: oneQubit(minusThird, tiny)},
		{name: "the outputs differ", a: oneQubit(third, x), b: oneQubit(third)},
		{name: "H beside an angle is not decided", a: oneQubit(h, third), b: oneQubit(h, third)},
	}
	for _, c := range cases {
		phase, ok := Equal(c.a, c.b)
		if ok != (c.phase != "") || ok && phase.String() != c.phase {
			t.Errorf("%s: got %v, %v", c.name, phase, ok)
		}
	}
}

func BenchmarkSameWithoutH(b *testing.B) {
	ops := testkit.RandomOps(testkit.Rand(1), 3, 100, kindsWithoutH...)
	for b.Loop() {
		Same(3, ops, ops)
	}
}
