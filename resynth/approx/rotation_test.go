package approx

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/cmplx"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/clifford"
)

// simulatedError returns how far apart a circuit and some gates take a random state, up to a phase.
func simulatedError(c *ir.Circuit, ops []ir.Op) float64 {
	want := testkit.RandomState(c.Width, 1)
	want.Run(c)
	got := testkit.RandomState(c.Width, 1)
	got.Run(&ir.Circuit{Width: c.Width, Ops: ops})
	phase := testkit.Cis(cmplx.Phase(got.Dot(want)))
	distance := 0.0
	for i := range want {
		distance = math.Hypot(distance, cmplx.Abs(want[i]-phase*got[i]))
	}
	return distance
}

func radians(x float64) ir.Angle { return ir.Radians(new(big.Rat).SetFloat64(x)) }

// checkedTCount approximates RZ(angle), checks the error, and returns the T count.
func checkedTCount(t *testing.T, angle ir.Angle, epsilon float64) int {
	t.Helper()
	c := &ir.Circuit{Width: 1}
	c.AddRotation(ir.RZ, 0, angle)
	w := Rotation(angle, epsilon)
	if distance := simulatedError(c, clifford.Circuit(w)); distance > epsilon {
		t.Fatalf("%v has the error %g, above %g", angle, distance, epsilon)
	}
	return len(w.Steps)
}

func TestRotationIsCloseAndShort(t *testing.T) {
	const samples = 40
	r := testkit.Rand(1)
	for _, epsilon := range []float64{0.3, 1e-3, 1e-10} {
		total := 0
		for range samples {
			total += checkedTCount(t, radians(20*r.Float64()-10), epsilon)
		}
		mean := float64(total) / samples
		if mean > 3*math.Log2(1/epsilon)+5 {
			t.Errorf("%g: %.1f T on average", epsilon, mean)
		}
	}
}

func TestRotationNearSpecialAngles(t *testing.T) {
	for _, angle := range []float64{
		1e-9, 3e-6, 1e-4, math.Pi/4 + 1e-5, math.Pi / 8, 2 * math.Atan(0.5), math.Pi/2 - 2.1e-6, 2 * math.Pi,
	} {
		if count := checkedTCount(t, radians(angle), 1e-6); count > 90 {
			t.Errorf("%g takes %d T", angle, count)
		}
	}
}

func TestRotationFindsExactGates(t *testing.T) {
	for k := range 8 {
		if count := checkedTCount(t, ir.Pi(int64(k), 4), 1e-4); count != k%2 {
			t.Errorf("%dπ/4 takes %d T", k, count)
		}
	}
}

func TestRotationStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := RotationContext(ctx, radians(0.3), 1e-6); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkRotation(b *testing.B) {
	r := testkit.Rand(1)
	total := 0
	for b.Loop() {
		total += len(Rotation(radians(6*r.Float64()), 1e-10).Steps)
	}
	b.ReportMetric(float64(total)/float64(b.N), "T")
}
