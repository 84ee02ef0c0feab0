package approx

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/clifford"
)

// firstEntriesByTCount lists, for each T count, the first entry of every operator, scaled
// to determinant 1. It walks the normal forms (T | ε)(HT | SHT)*·Clifford in float64.
func firstEntriesByTCount(maxT int) [][]complex128 {
	type column [2]complex128
	turn := func(c column, eighths float64) column {
		z := cmplx.Rect(1, eighths*math.Pi/8)
		return column{c[0] / z, c[1] * z}
	}
	h := func(c column) column { return column{(c[0] + c[1]) * 1i / math.Sqrt2, (c[0] - c[1]) * 1i / math.Sqrt2} }
	var layer []column // the 24 Cliffords
	for quarters := range 4 {
		c := turn(column{1, 0}, float64(2*quarters))
		layer = append(layer, c, h(turn(h(c), 4)))
		for more := range 4 {
			layer = append(layer, turn(h(c), float64(2*more)))
		}
	}
	entries := make([][]complex128, maxT+2)
	for count := range maxT + 1 {
		var next []column
		for _, c := range layer {
			withT := turn(c, 1)
			entries[count] = append(entries[count], c[0])
			entries[count+1] = append(entries[count+1], withT[0])
			next = append(next, h(withT), turn(h(withT), 2))
		}
		layer = next
	}
	return entries[:maxT+1]
}

func TestRotationIsOptimalByBruteForce(t *testing.T) {
	const maxT = 13
	entries := firstEntriesByTCount(maxT)
	r := testkit.Rand(4)
	for range 60 {
		angle := 4 * math.Pi * r.Float64()
		sine, cosine := math.Sincos(-angle / 2)
		record := 0.5
		for count, list := range entries {
			overlap := 0.0
			for _, u := range list {
				overlap = max(overlap, math.Abs(real(u)*cosine+imag(u)*sine))
			}
			distance := math.Sqrt(2 - 2*overlap)
			if distance > record*0.9999 {
				continue
			}
			record = distance
			within := len(Rotation(radians(angle), distance/usableError*1.00001).Steps)
			beyond := len(Rotation(radians(angle), distance/usableError*0.99999).Steps)
			if within != count || beyond <= count {
				t.Fatalf("%g within %g takes %d T, but got %d, and %d for less", angle, distance, count, within, beyond)
			}
		}
	}
}

func TestRotationStatesItsError(t *testing.T) {
	r := testkit.Rand(5)
	for _, epsilon := range []float64{3, 1e-2, 1e-6, 1e-12, 1e-13, 1e-20, 1e-40} {
		bits := max(0, math.Log2(1/epsilon))
		for _, angle := range []ir.Angle{
			radians(r.NormFloat64()), radians(1e6 * r.NormFloat64()), ir.Pi(1, 8), ir.Pi(-3, 4), ir.Pi(1, 3),
			radians(2.1 * epsilon), radians(math.Sqrt(epsilon)), ir.Pi(3, 4).Add(radians(40 * epsilon)),
		} {
			fit, err := FitRotation(t.Context(), angle, epsilon)
			if err != nil || float64(len(fit.Word.Steps)) > 4*bits+12 {
				t.Fatalf("%v within %g: %d T, %v", angle, epsilon, len(fit.Word.Steps), err)
			}
			c := &ir.Circuit{Width: 1}
			c.AddRotation(ir.RZ, 0, angle)
			expectError(t, c, &ir.Circuit{Width: 1, Ops: clifford.Circuit(fit.Word)}, fit.Error, epsilon)
		}
	}
}

func TestRotationFitsAreTheBestAtEachError(t *testing.T) {
	const loose, tight = 1e-2, 1e-6
	for _, angle := range []ir.Angle{radians(0.3), radians(2e-4), ir.Pi(1, 8), ir.Pi(1, 4)} {
		fits, err := RotationFits(t.Context(), angle, loose, tight)
		if err != nil || fits[0].Error > loose || fits[len(fits)-1].Error > tight {
			t.Fatalf("%v: %v, %v", angle, fits, err)
		}
		for i, fit := range fits[1:] {
			if fit.Error >= fits[i].Error || len(fit.Word.Steps) <= len(fits[i].Word.Steps) {
				t.Fatalf("%v: choice %d is no trade", angle, i+1)
			}
		}
		for epsilon := float64(loose); epsilon > tight; epsilon *= 0.8 {
			for fits[0].Error > epsilon {
				fits = fits[1:]
			}
			if want := len(Rotation(angle, epsilon*leastGain).Steps); len(fits[0].Word.Steps) > want {
				t.Fatalf("%v within %g: %d T would do", angle, epsilon, want)
			}
		}
	}
}
