package su2

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/so6"
)

func TestWordIsTheOperatorWithTheLeastTCount(t *testing.T) {
	one, i := exact.Root(0), exact.Root(2)
	gates := []struct {
		op ir.Op
		Exact
	}{
		{ir.Gate1(ir.H, 0), Exact{i, i}},
		{ir.Turn(0, 1), Exact{U: one.Add(exact.Root(-1))}},
		{ir.Turn(0, 2), Exact{U: exact.Root(-1)}},
	}
	r := testkit.Rand(1)
	for length := 0; length < 1500; length += 1 + length/8 {
		product := Exact{U: one}
		var ops []ir.Op
		for range length {
			gate := gates[r.IntN(len(gates))]
			product = gate.Mul(product)
			ops = append(ops, gate.op)
		}
		w := product.Word()
		least := len(so6.FromOps(ops).Steps) // on one wire, merging leaves the normal form
		if !testkit.SameUpToPhase(1, ops, clifford.Circuit(w)) || len(w.Steps) != least || product.TCount() != least {
			t.Fatalf("%v became %v", ops, w)
		}
	}
}
