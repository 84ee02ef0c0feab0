package approx

import (
	"math"
	"math/big"
	"math/cmplx"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/precise"
)

// gap returns how far apart two circuits take a random state, up to a phase.
func gap(a, b *ir.Circuit) (sum float64) {
	x, y := testkit.RandomState(a.Width, 1), testkit.RandomState(a.Width, 1)
	x.Run(a)
	y.Run(b)
	phase := testkit.Cis(cmplx.Phase(y.Dot(x)))
	for i := range x {
		sum = math.Hypot(sum, cmplx.Abs(x[i]-phase*y[i]))
	}
	return sum
}

func radians(x float64) ir.Angle { return ir.Radians(new(big.Rat).SetFloat64(x)) }

func TestRotationIsCloseAndShort(t *testing.T) {
	r := testkit.Rand(1)
	for _, epsilon := range []float64{0.3, 1e-3, 1e-10} {
		total := 0
		const n = 40
		for range n {
			c := &ir.Circuit{Width: 1}
			c.AddRotation(ir.RZ, 0, radians(20*r.Float64()-10))
			w := Rotation(c.Angles[0], epsilon)
			if total += len(w.Steps); gap(c, &ir.Circuit{Width: 1, Ops: clifford.Circuit(w)}) > epsilon {
				t.Fatalf("%v is not within %g", c.Angles[0], epsilon)
			}
		}
		if mean := float64(total) / n; mean > 3*math.Log2(1/epsilon)+5 {
			t.Errorf("%g: %.1f T on average", epsilon, mean)
		}
	}
}

func TestRotationNearSpecialAngles(t *testing.T) {
	for _, angle := range []float64{1e-9, 3e-6, 1e-4, math.Pi/4 + 1e-5, math.Pi / 8, 2 * math.Atan(0.5), math.Pi/2 - 2.1e-6, 2 * math.Pi} {
		c := &ir.Circuit{Width: 1}
		c.AddRotation(ir.RZ, 0, radians(angle))
		if w := Rotation(c.Angles[0], 1e-6); len(w.Steps) > 90 || gap(c, &ir.Circuit{Width: 1, Ops: clifford.Circuit(w)}) > 1e-6 {
			t.Errorf("%g takes %d T", angle, len(w.Steps))
		}
	}
}

func TestUnitaryIsClose(t *testing.T) {
	r := testkit.Rand(2)
	for i := range 12 {
		c := &ir.Circuit{Width: 1 + i%2}
		for range 30 {
			c.Ops = append(c.Ops, testkit.RandomOps(r, c.Width, 2, ir.H, ir.CX, ir.ZPow)...)
			c.AddRotation(ir.RZ+ir.Kind(r.IntN(3)), r.Int32N(int32(c.Width)), radians(r.Float64()))
		}
		epsilon := []float64{0.2, 1e-4, 1e-9}[i%3]
		ops, ok := Unitary(precise.For(epsilon).Unitary(c), epsilon, math.MaxInt, 0)
		limit := float64([]int{3, 15}[i%2]) * (3*math.Log2(1/epsilon) + 10)
		if !ok || gap(c, &ir.Circuit{Width: c.Width, Ops: ops}) > epsilon || float64(ir.Count(ops).T) > limit {
			t.Errorf("%d wires within %g: %d T, found: %v", c.Width, epsilon, ir.Count(ops).T, ok)
		}
	}
}

func BenchmarkRotation(b *testing.B) {
	r, total := testkit.Rand(1), 0
	for b.Loop() {
		total += len(Rotation(radians(6*r.Float64()), 1e-10).Steps)
	}
	b.ReportMetric(float64(total)/float64(b.N), "T")
}
