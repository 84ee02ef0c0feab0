package so6

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

func TestNoTwoStepsCanBeMerged(t *testing.T) {
	w := FromOps(testkit.RandomOps(testkit.Rand(3), 2, 5000, exactKinds...))
	for i, step := range w.Steps {
		axes := step.Planes[0].Mask()
		blocks := func(s Step) bool { return s.Planes[0].Mask()&axes != 0 }
		later := w.Steps[i+1:]
		next := slices.IndexFunc(later, blocks)
		if next >= 0 && later[next].Planes[0].Mask() == axes {
			t.Fatalf("step %d commutes forward to one of the same plane", i)
		}
	}
}

func TestWordCancelsItsInverse(t *testing.T) {
	w := FromOps(testkit.RandomOps(testkit.Rand(4), 2, 500, exactKinds...))
	b := NewBuilder()
	b.Append(w.GroupCS())
	b.Append(w.Inverse())
	if got := b.Word(); len(got.Steps) != 0 || got.Clifford != Identity {
		t.Errorf("%v is left", got)
	}
}

func TestThreeRotationsAreGroupedAsCS(t *testing.T) {
	cx := ir.Gate2(ir.CX, 0, 1)
	ops := []ir.Op{ir.Turn(0, 1), ir.Turn(1, 1), cx, ir.Turn(1, -1), cx}
	got := FromOps(ops).GroupCS()
	if !slices.Equal(got.Steps, []Step{Gate(ir.ControlledS(0, 1, 1))}) {
		t.Errorf("got %v", got)
	}
}

func BenchmarkFromOps(b *testing.B) {
	ops := testkit.RandomOps(testkit.Rand(1), 2, 1000, exactKinds...)
	for b.Loop() {
		FromOps(ops)
	}
}

func BenchmarkWordMatrix(b *testing.B) {
	w := FromOps(testkit.RandomOps(testkit.Rand(1), 2, 200, exactKinds...))
	for b.Loop() {
		w.Matrix()
	}
}
