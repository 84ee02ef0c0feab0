package check

import (
	"testing"

	"github.com/qresynth/qresynth/ir"
)

// callOf returns a circuit with a call of body on wires 2 and 0.
func callOf(kind ir.Kind, body *ir.Circuit) *ir.Circuit {
	c := circuitOf(true)
	c.Ops = []ir.Op{c.Apply(kind, &ir.Gate{Body: body}, []int32{2, 0})}
	return c
}

func TestOnlyChangedCallsStayExpanded(t *testing.T) {
	body := &ir.Circuit{Width: 2, Ops: []ir.Op{ir.Gate1(ir.H, 1), ir.Gate2(ir.CX, 0, 1)}, Phase: ir.Pi(1, 8)}
	h, cx := ir.Gate1(ir.H, 0), ir.Gate2(ir.CX, 2, 0)
	expand := func(flat ...ir.Op) (*ir.Circuit, *Editor) {
		c := callOf(ir.Call, body)
		c.Ops = append(c.Ops, cx, c.Ops[0])
		e := NewEditor(c)
		e.ExpandCalls(circuitOf(true, flat...), []int32{0, 2, 3, 5})
		return c, e
	}
	requireFailure(t, "other gates than its body", func() { expand(h, ir.Gate2(ir.CX, 0, 2), cx, h, cx) })
	requireFailure(t, "other than a call", func() { expand(h, cx, h, h, cx) })

	c, e := expand(h, cx, cx, h, cx)
	e.JoinGates(Rewrite{Members: []int32{1, 2}, Anchor: 2})
	e.Commit()
	if len(c.Ops) != 2 || c.Ops[0].Kind != ir.H || !c.Ops[0].New || c.Ops[1].Kind != ir.Call || c.Phase.String() != "pi/8" {
		t.Errorf("got %v with the phase %v", c.Ops, c.Phase)
	}
}

func TestUnfoldingIsCheckedWithinACall(t *testing.T) {
	body := &ir.Circuit{Width: 2, Phase: tenths(1)}
	body.Ops = []ir.Op{body.Rotation(ir.RY, 0, 0, tenths(7)), body.Rotation(ir.CPhase, 0, 1, tenths(6))}
	unfold := func(ry, last ir.Angle) *ir.Circuit {
		c, from, cx := callOf(ir.Fence, body), new(ir.Circuit), ir.Gate2(ir.CX, 2, 0)
		gates := []ir.Op{
			from.Rotation(ir.RY, 2, 0, ry), from.Rotation(ir.Phase, 2, 0, tenths(3)), from.Rotation(ir.Phase, 0, 0, tenths(3)),
			cx, from.Rotation(ir.Phase, 0, 0, last), cx,
		}
		e := NewEditor(c)
		e.Unfold(Rewrite{Members: []int32{0}, Gates: gates, From: from})
		e.Commit()
		return c
	}
	want := circuitOf(true)
	want.Append(body, []int32{2, 0})
	requireSameOperator(t, want, unfold(tenths(7), tenths(-3)), 1e-9)
	requireFailure(t, "different operation", func() { unfold(tenths(7), tenths(3)) })
	requireFailure(t, "other gates than its body", func() { unfold(tenths(-7), tenths(-3)) })
}
