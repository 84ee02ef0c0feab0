package ir_test

import (
	"slices"
	"testing"
	"unsafe"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

func TestAnOpTakesTwentyBytes(t *testing.T) {
	if size := unsafe.Sizeof(ir.Op{}); size != 20 {
		t.Errorf("it takes %d", size)
	}
}

func TestACircuitAndItsInverseCancel(t *testing.T) {
	for seed := range 20 {
		ops := testkit.RandomOps(testkit.Rand(seed), 3, 30, exactKinds...)
		c := &ir.Circuit{Width: 3, Ops: ir.AppendInverse(slices.Clone(ops), ops)}
		if !equal(c, with(c)) {
			t.Errorf("seed %d: they do not", seed)
		}
	}
}

func TestAppendTurnUsesStandardGates(t *testing.T) {
	c := &ir.Circuit{Width: 1}
	for k := -9; k <= 9; k++ {
		ops := ir.AppendTurn(nil, 0, k)
		want := c.Rotation(ir.Phase, 0, 0, ir.Pi(int64(k), 4))
		isUnnamed := func(op ir.Op) bool { return op.Arg() == 0 || op.Arg() == 3 || op.Arg() == 5 }
		if !equal(with(c, ops...), with(c, want)) || slices.ContainsFunc(ops, isUnnamed) || ir.Count(ops).T != int64(k&1) {
			t.Errorf("%d eighths are %v", k, ops)
		}
	}
}

func TestCliffordGatesAreThoseThatCostNothing(t *testing.T) {
	c := &ir.Circuit{Width: 3}
	for _, op := range everyGate(c) {
		counts := c.Count([]ir.Op{op})
		if op.IsClifford() != (counts.TCount() == 0 && counts.Rotations == 0) || op.IsT() != (counts.T == 1) {
			t.Errorf("%v has the counts %+v", op, counts)
		}
	}
}
