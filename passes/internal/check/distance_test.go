package check

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/precise"
)

// nearlyExact returns random exact gates, and those with a small rotation among them.
func nearlyExact(seed int, angle ir.Angle) (before, after *ir.Circuit) {
	r, width := testkit.Rand(seed), 1+seed%2
	gates := func() []ir.Op { return testkit.RandomOps(r, width, 200, ir.H, ir.ZPow, ir.Y, ir.CX, ir.CZ, ir.CS) }
	first, second := gates(), gates()
	before, after = &ir.Circuit{Width: width}, &ir.Circuit{Width: width}
	kind := []ir.Kind{ir.Phase, ir.RX, ir.RY, ir.RZ}[seed/2%4]
	before.Ops = append(append(append(before.Ops, first...), before.Rotation(kind, 0, 0, angle)), second...)
	after.Ops = append(append(after.Ops, first...), second...)
	return before, after
}

func TestFloatsBoundTheDistanceThatLongArithmeticFinds(t *testing.T) {
	for seed := range 32 {
		for _, c := range []struct {
			angle   ir.Angle
			isSharp bool
		}{{ir.Pi(1, 1000), true}, {ir.Pi(1, 10_000_000), true}, {ir.Pi(1, 1<<40), false}, {ir.Pi(1, 1<<60), false}} {
			before, after := nearlyExact(seed, c.angle)
			least := c.angle.Float() / 2 * (1 - 1e-6) // of 2·sin(angle/4)
			quick, isSharp := gapInFloats(before, after)
			long := gapInLongFloats(precise.For(least), before, after)
			if quick.distance < least || isSharp != c.isSharp || !quick.phase.Sub(long.phase).Wrap().IsZero() {
				t.Fatalf("seed %d: floats give %+v, sharp: %v, and long arithmetic %+v", seed, quick, isSharp, long)
			}
			if found := measureGap(before, after, least); found.distance < least || found.distance > 1.002*least {
				t.Fatalf("seed %d: the distance is %g, not %g", seed, found.distance, least)
			}
		}
	}
}

func TestRememberedGapsTellAnglesAndGatesApart(t *testing.T) {
	var remembered gaps
	before, after := nearlyExact(0, ir.Pi(1, 1000))
	near := remembered.between(before, after, 1).distance
	before.Angles[0] = ir.Pi(1, 999)
	further := remembered.between(before, after, 1).distance
	after.Ops = append(after.Ops, ir.Turn(0, 1))
	far := remembered.between(before, after, 1).distance
	if !(near < further && further < 0.01 && far > 0.1) {
		t.Errorf("the distances are %g, %g and %g", near, further, far)
	}
}
