package check

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

func TestOnlyTrueReorderingsAreAccepted(t *testing.T) {
	r, accepted := testkit.Rand(1), map[bool]int{}
	for range 5000 {
		ops := testkit.RandomOps(r, testWidth, 5, kinds...)
		c := circuitOf(true, ops...)
		e := NewEditor(c)
		gathered := Rewrite{Members: []int32{0, 2, 4}, Anchor: 2 * r.Int32N(3), Gates: []ir.Op{ops[0], ops[2], ops[4]}}
		ok := failureOf(func() { e.ReplaceBlock(gathered) }) == ""
		accepted[ok]++
		if ok {
			e.Commit()
			requireSameOperator(t, circuitOf(true, ops...), c, 1e-9)
		}
	}
	if accepted[true] < 100 || accepted[false] < 100 {
		t.Errorf("accepted: %v", accepted)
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
