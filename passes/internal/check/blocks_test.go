package check

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

func TestOnlyTrueReorderingsAreAccepted(t *testing.T) {
	r := testkit.Rand(1)
	accepted, refused := 0, 0
	for range 5000 {
		ops := testkit.RandomOps(r, testWidth, 5, kinds...)
		c := circuitOf(true, ops...)
		e := NewEditor(c)
		gathered := Rewrite{Members: []int32{0, 2, 4}, Anchor: 2 * r.Int32N(3), Gates: []ir.Op{ops[0], ops[2], ops[4]}}
		if failureOf(func() { e.ReplaceBlock(gathered) }) != "" {
			refused++
			continue
		}
		accepted++
		e.Commit()
		requireSameOperator(t, circuitOf(true, ops...), c, 1e-9)
	}
	if accepted < 100 || refused < 100 {
		t.Errorf("%d were accepted and %d refused", accepted, refused)
	}
}

func TestNothingMovesPastGatesThatWait(t *testing.T) {
	h := ir.Gate1(ir.H, 0)
	e := NewEditor(circuitOf(true, ir.Turn(0, 1), h, ir.Turn(0, -1)))
	e.ReplaceBlock(Rewrite{Members: []int32{1}, Anchor: 1, Gates: []ir.Op{h}})
	requireFailure(t, "past a rewritten block", func() { e.JoinGates(Rewrite{Members: []int32{0, 2}, Anchor: 2}) })
	requireFailure(t, "past a rewritten block", func() { e.MoveTurns(RotationRef{0, 1}, RotationRef{2, 1}, 1, false) })
}

func TestTheBasisOfAFenceIsNotTrusted(t *testing.T) {
	c := circuitOf(true)
	body := &ir.Circuit{Width: 1, Ops: []ir.Op{ir.Gate1(ir.H, 0)}}
	fence := c.Apply(ir.Fence, &ir.Gate{Body: body, Basis: []ir.Basis{ir.BasisZ}}, []int32{0})
	c.Ops = []ir.Op{ir.Turn(0, 1), fence, ir.Turn(0, -1)}
	requireFailure(t, "does not commute", func() { NewEditor(c).JoinGates(Rewrite{Members: []int32{0, 2}}) })
}

func BenchmarkJoinGates(b *testing.B) {
	const pairs = 10_000
	ops := slices.Repeat([]ir.Op{ir.Gate2(ir.CX, 0, 1), ir.Turn(0, 1), ir.Gate2(ir.CX, 0, 1)}, pairs)
	for b.Loop() {
		e := NewEditor(circuitOf(true, ops...))
		for i := range int32(pairs) {
			e.JoinGates(Rewrite{Members: []int32{3 * i, 3*i + 2}, Anchor: 3 * i})
		}
		e.Commit()
	}
}
