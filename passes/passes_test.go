package passes_test

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

func TestRunKeepsTheOperationAndReachesAFixedPoint(t *testing.T) {
	opts := passtest.PassOptions(passes.Names(2, ir.CliffordT)...)
	for seed := range 30 {
		statements := testkit.RandomStatements(seed, 4, 80, "h _; t _; tdg _; x _; cx _,_; cx _,_; ccx _,_,_; u1(0.3) _")
		before, after := passtest.Circuit(t, statements), passtest.Circuit(t, statements)
		first, err := passes.Run(t.Context(), after, opts)
		if overlap := testkit.Overlap(before, after); err != nil || len(first.Saved) == 0 || cmplx.Abs(overlap-1) > 1e-9 {
			t.Fatalf("seed %d: the overlap is %v after saving %v; error %v", seed, overlap, first.Saved, err)
		}
		if second, err := passes.Run(t.Context(), after, opts); err != nil || len(second.Saved) > 0 {
			t.Fatalf("seed %d: a second run saves %v; error %v", seed, second.Saved, err)
		}
	}
}

func TestUnfoldAndApproximateLeaveOnlyExactGates(t *testing.T) {
	const statements, share = "h q[1]; cu1(0.3) q[0],q[1];", 1e-4
	before, after := passtest.Circuit(t, statements), passtest.Circuit(t, statements)
	if _, err := passes.Unfold(t.Context(), after, passtest.PassOptions()); err != nil || passes.Approximable(after) != 3 {
		t.Fatalf("a controlled phase became %d rotations; error %v", passes.Approximable(after), err)
	}
	result, err := passes.Approximate(t.Context(), after, passtest.PassOptions(), share)
	distance := math.Sqrt(2 - 2*real(testkit.Overlap(before, after)))
	if err != nil || passes.Approximable(after) != 0 || distance > result.Error || result.Error > 3*share {
		t.Errorf("the distance is %g and its bound %g; error %v", distance, result.Error, err)
	}
}
