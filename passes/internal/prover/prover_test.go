package prover

import (
	"context"
	"math/cmplx"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
)

func circuitOf(width int, ops ...ir.Op) *ir.Circuit { return &ir.Circuit{Width: width, Ops: ops} }

func TestThePhaseIsThatOfBeforeOverAfter(t *testing.T) {
	before := circuitOf(1, ir.Gate1(ir.X, 0), ir.Turn(0, 4))
	after := circuitOf(1, ir.Gate1(ir.Y, 0))
	phase, proven := New(t.Context())(before, after)
	if !proven || cmplx.Abs(testkit.Cis(phase.Float())-testkit.Overlap(before, after)) > 1e-9 {
		t.Errorf("proven is %v, with the phase %v", proven, phase)
	}
}

func TestDifferentCircuitsFailTheCheck(t *testing.T) {
	defer func() {
		if _, ok := recover().(check.Failure); !ok {
			t.Error("T was taken for S")
		}
	}()
	New(t.Context())(circuitOf(1, ir.Turn(0, 1)), circuitOf(1, ir.Turn(0, 2)))
}

func TestNothingIsProvenOnceTheContextHasEnded(t *testing.T) {
	const width = 8
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	ops := testkit.RandomOps(testkit.Rand(1), width, 500, ir.H, ir.CX, ir.ZPow)
	identity := circuitOf(width, ir.AppendInverse(ops, ops)...)
	if _, proven := New(ctx)(identity, circuitOf(width)); proven {
		t.Error("the prover went on")
	}
}
