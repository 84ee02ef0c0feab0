package check

import (
	"math"
	"testing"

	"github.com/qresynth/qresynth/ir"
)

func TestTheDistanceIsMeasuredForEachAxis(t *testing.T) {
	// A rotation by 0.8 is this far from one by π/4.
	want := 2 * math.Sin((0.8-math.Pi/4)/4)
	for kind, axis := range map[ir.Kind]uint8{ir.Phase: pauliZ, ir.RZ: pauliZ, ir.RX: pauliX, ir.RY: pauliY} {
		build := func() *ir.Circuit {
			c := circuitOf(true)
			c.Ops = []ir.Op{c.Rotation(kind, 0, 0, tenths(8))}
			return c
		}
		approximate := func(negative bool, share float64) (*ir.Circuit, float64) {
			c := build()
			e := NewEditor(c)
			e.ApproximateBlock(whole(c, pauliRotation(axis, negative, 1)...), share)
			e.Commit()
			return c, e.Close()
		}
		c, distance := approximate(false, 2*want)
		if distance < want || distance > 1.001*want {
			t.Errorf("kind %d: the distance is %g, not %g", kind, distance, want)
		}
		requireSameOperator(t, build(), c, distance)
		requireFailure(t, "outside its share", func() { approximate(false, want/2) })
		requireFailure(t, "outside its share", func() { approximate(true, 2*want) })
	}
}

func TestAConditionalMustSpellTheCheckedGates(t *testing.T) {
	approximate := func(text string, wire int32) string {
		body, c, fences := &ir.Circuit{Width: 1}, circuitOf(true), new(ir.Circuit)
		body.Ops = []ir.Op{body.Rotation(ir.RZ, 0, 0, tenths(8))}
		c.Ops = []ir.Op{c.Apply(ir.Fence, &ir.Gate{Body: body, If: &ir.Condition{Text: "if(c==1) "}}, []int32{0})}
		r := whole(c, fences.Apply(ir.Fence, &ir.Gate{Text: text}, []int32{wire}))
		r.From = fences
		how := Conditional{Unfolded: body, Pieces: [][]ir.Op{{ir.Turn(0, 1)}}}
		return failureOf(func() { NewEditor(c).ApproximateConditional(r, how, 0.01) })
	}
	failure := approximate("if(c==1) t", 0)
	if failure != "" {
		t.Errorf("the right statement fails: %s", failure)
	}
	if approximate("t", 0) == "" || approximate("if(c==1) tdg", 0) == "" || approximate("if(c==1) t", 1) == "" {
		t.Error("a wrong statement passes")
	}
}
