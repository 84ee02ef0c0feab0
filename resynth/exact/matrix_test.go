package exact

import (
	"math"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

var (
	kindsWithoutH = []ir.Kind{ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ, ir.CS, ir.CCX}
	exactKinds    = append(slices.Clone(kindsWithoutH), ir.H)
)

func TestUnitaryAgreesWithTheSimulator(t *testing.T) {
	const width = 3
	r := testkit.Rand(6)
	for length := range 60 {
		ops := testkit.RandomOps(r, width, length, exactKinds...)
		m := Unitary(width, ops)
		denominator := complex(math.Pow(math.Sqrt2, float64(m.K)), 0)
		for column := range m.Cols {
			state := make(testkit.State, m.Rows)
			state[column] = 1
			state.Run(&ir.Circuit{Width: width, Ops: ops})
			for row, want := range state {
				if got := complexOf(m.Row(row)[column]) / denominator; !isNear(got, want) {
					t.Fatalf("%v: entry %d, %d is %v, want %v", ops, row, column, got, want)
				}
			}
		}
	}
}

func TestProductsAndInverses(t *testing.T) {
	const width = 2
	isEqual := func(m, n *Matrix) bool {
		k, ok := m.Ratio(n)
		return ok && k == 0
	}
	r := testkit.Rand(7)
	for length := range 60 {
		first := testkit.RandomOps(r, width, length, exactKinds...)
		second := testkit.RandomOps(r, width, length, exactKinds...)
		u, v := Unitary(width, first), Unitary(width, second)
		if !isEqual(v.Mul(u), Unitary(width, slices.Concat(first, second))) {
			t.Fatalf("the product is wrong for %v and %v", first, second)
		}
		if !isEqual(u.Mul(u.Transpose(true)), Identity(width)) {
			t.Fatalf("the adjoint of %v is not its inverse", first)
		}
	}
}

func BenchmarkUnitary(b *testing.B) {
	ops := testkit.RandomOps(testkit.Rand(1), 3, 100, exactKinds...)
	for b.Loop() {
		Unitary(3, ops)
	}
}
