package approx

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/precise"
)

// eulerCircuit returns RZ(before), RY(tilt) and RZ(after).
func eulerCircuit(before, tilt, after ir.Angle) *ir.Circuit {
	c := &ir.Circuit{Width: 1}
	c.AddRotation(ir.RZ, 0, before)
	c.AddRotation(ir.RY, 0, tilt)
	c.AddRotation(ir.RZ, 0, after)
	return c
}

func haarCircuit(r *rand.Rand) *ir.Circuit {
	return eulerCircuit(radians(2*math.Pi*r.Float64()), radians(math.Acos(2*r.Float64()-1)), radians(2*math.Pi*r.Float64()))
}

// countByMagnitude approximates a circuit, checks the error, and returns the T count.
func countByMagnitude(t *testing.T, c *ir.Circuit, epsilon float64) int {
	t.Helper()
	fit, err := FitByMagnitude(t.Context(), precise.For(epsilon).Unitary(c), epsilon)
	if err != nil {
		t.Fatal(err)
	}
	expectError(t, c, &ir.Circuit{Width: 1, Ops: clifford.Circuit(fit.Word)}, fit.Error, epsilon)
	return len(fit.Word.Steps)
}

// expectError checks, in long floating point, that an error is as stated and within epsilon.
func expectError(t *testing.T, want, got *ir.Circuit, stated, epsilon float64) {
	t.Helper()
	p := precise.For(epsilon)
	a, b := p.Unitary(want), p.Unitary(got)
	overlap := p.Overlap(a, b)
	distance := p.Distance(a, b, p.Scale(overlap, p.Quo(p.Float(1), p.Abs(overlap))))
	if distance > stated || stated > epsilon || stated > 1.01*distance+1e-9*epsilon {
		t.Fatalf("the error is %g, stated as %g, for %g", distance, stated, epsilon)
	}
}

func TestMagnitudeTakesSevenLogs(t *testing.T) {
	r := testkit.Rand(2)
	for _, c := range []struct {
		epsilon float64
		samples int
	}{{2, 5}, {0.2, 20}, {0.02, 20}, {1e-3, 20}, {1e-10, 10}, {1e-20, 2}} {
		total := 0
		for range c.samples {
			total += countByMagnitude(t, haarCircuit(r), c.epsilon)
		}
		mean := float64(total) / float64(c.samples)
		if mean > max(7*math.Log2(1/c.epsilon)-10, 0)+2 {
			t.Errorf("%g: %.1f T on average", c.epsilon, mean)
		}
	}
}

func TestMagnitudeFindsFewerRotations(t *testing.T) {
	for _, epsilon := range []float64{1e-7, 1e-14} {
		a, b, none := radians(0.3), radians(1.1), ir.Angle{}
		for name, c := range map[string]struct {
			circuit *ir.Circuit
			logs    float64
		}{
			"the identity":        {eulerCircuit(none, none, none), 0},
			"T gates around an H": {eulerCircuit(ir.Pi(1, 4), ir.Pi(1, 2), ir.Pi(3, 4)), 0},
			"a diagonal":          {eulerCircuit(a, none, b), 3},
			"nearly a diagonal":   {eulerCircuit(a, radians(epsilon), b), 3},
			"just off a diagonal": {eulerCircuit(a, radians(3*epsilon), b), 3.1},
			"well off a diagonal": {eulerCircuit(a, radians(1000*epsilon), b), 7},
			"an antidiagonal":     {eulerCircuit(a, ir.Pi(1, 1), b), 3},
			"another axis":        {eulerCircuit(none, a, none), 3},
			"exact outer angles":  {eulerCircuit(ir.Pi(1, 4), a, ir.Pi(-3, 4)), 3},
			"one exact angle":     {eulerCircuit(a, b, ir.Pi(1, 4)), 6},
			"an exact tilt":       {eulerCircuit(a, ir.Pi(1, 4), b), 6},
			"near the identity":   {eulerCircuit(radians(30*epsilon), radians(50*epsilon), radians(70*epsilon)), 7.5},
		} {
			if count := countByMagnitude(t, c.circuit, epsilon); float64(count) > c.logs*math.Log2(1/epsilon)+5 {
				t.Errorf("%s takes %d T at %g", name, count, epsilon)
			}
		}
	}
}

func TestFitBetweenTakesOneLog(t *testing.T) {
	r := testkit.Rand(3)
	for _, epsilon := range []float64{0.1, 1e-4, 1e-12, 1e-25} {
		count := func(angle float64) float64 {
			fit, before, after, err := FitBetween(t.Context(), radians(angle), epsilon)
			if err != nil {
				t.Fatal(err)
			}
			want, got := &ir.Circuit{Width: 1}, &ir.Circuit{Width: 1}
			want.AddRotation(ir.RX, 0, radians(angle))
			got.AddRotation(ir.RZ, 0, before)
			got.Ops = append(got.Ops, clifford.Circuit(fit.Word)...)
			got.AddRotation(ir.RZ, 0, after)
			expectError(t, want, got, fit.Error, epsilon)
			return float64(len(fit.Word.Steps))
		}
		const samples = 10
		bits, total := math.Log2(1/epsilon), 0.0
		for range samples {
			total += count(14*r.Float64() - 7)
		}
		if mean := total / samples; mean > bits+7 {
			t.Errorf("%g: %.1f T on average", epsilon, mean)
		}
		for _, special := range []float64{0, epsilon, 3 * epsilon, math.Pi, math.Pi - 5*epsilon, math.Pi/2 + 3*epsilon} {
			if got := count(special); got > 2*bits+8 {
				t.Errorf("%g takes %g T at %g", special, got, epsilon)
			}
		}
	}
}

func TestMagnitudeStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	u := precise.For(1e-6).Unitary(haarCircuit(testkit.Rand(1)))
	if _, err := FitByMagnitude(ctx, u, 1e-6); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if _, _, _, err := FitBetween(ctx, radians(0.3), 1e-6); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestEpsilonMustBePositive(t *testing.T) {
	u := precise.For(1e-6).Unitary(haarCircuit(testkit.Rand(1)))
	for _, epsilon := range []float64{0, -1, math.NaN()} {
		var errs [4]error
		_, errs[0] = FitRotation(t.Context(), radians(0.3), epsilon)
		_, errs[1] = RotationFits(t.Context(), radians(0.3), 0.1, epsilon)
		_, errs[2] = FitByMagnitude(t.Context(), u, epsilon)
		_, _, _, errs[3] = FitBetween(t.Context(), radians(0.3), epsilon)
		for i, err := range errs {
			if !errors.Is(err, errEpsilon) {
				t.Errorf("call %d with %g: got %v", i, epsilon, err)
			}
		}
	}
}

func BenchmarkFitByMagnitude(b *testing.B) {
	r := testkit.Rand(1)
	var targets [64]precise.Matrix
	for i := range targets {
		targets[i] = precise.For(1e-10).Unitary(haarCircuit(r))
	}
	total := 0
	for i := 0; b.Loop(); i++ {
		fit, _ := FitByMagnitude(b.Context(), targets[i%len(targets)], 1e-10)
		total += len(fit.Word.Steps)
	}
	b.ReportMetric(float64(total)/float64(b.N), "T")
}
