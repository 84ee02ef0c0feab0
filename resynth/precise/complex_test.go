package precise

import (
	"math"
	"math/big"
	"math/cmplx"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

// expectValue compares a number with one computed in complex128.
func expectValue(t *testing.T, name string, got Complex, want complex128) {
	t.Helper()
	if cmplx.Abs(got.Value()-want) > 1e-13*max(1, cmplx.Abs(want)) {
		t.Errorf("%s: got %v, want %v", name, got.Value(), want)
	}
}

func TestArithmeticAgreesWithComplex128(t *testing.T) {
	r := testkit.Rand(1)
	for range 50 {
		a := complex(4*r.NormFloat64(), 4*r.NormFloat64())
		b := complex(r.NormFloat64(), r.NormFloat64())
		x := prec.Complex(a)
		y := prec.Complex(b)
		expectValue(t, "Plus", prec.Plus(x, y), a+b)
		expectValue(t, "Minus", prec.Minus(x, y), a-b)
		expectValue(t, "Times", prec.Times(x, y), a*b)
		expectValue(t, "Conj", x.Conj(), cmplx.Conj(a))
		expectValue(t, "Scale by Abs", prec.Scale(x, prec.Abs(y)), a*complex(cmplx.Abs(b), 0))
		expectValue(t, "Exp", prec.Exp(x), cmplx.Exp(a))
		if x.Value() != a || y.Value() != b {
			t.Fatal("an argument has changed")
		}
	}
}

func TestHalfPhaseSquaresToThePhase(t *testing.T) {
	for _, z := range []complex128{3, 2i, -2i, 3 + 4i, -3 - 4i, -5, -1 + 1e-60i} {
		x := prec.Complex(z)
		half := prec.HalfPhase(x)
		got := prec.Scale(prec.Times(half, half), prec.Abs(x))
		expectNear(t, "the real part", got.Re, x.Re)
		expectNear(t, "the imaginary part", got.Im, x.Im)
	}
}

func TestExpAndCisHaveFullPrecision(t *testing.T) {
	expectNear(t, "e", prec.Exp(prec.Complex(1)).Re, parse(t, eDigits))
	expectNear(t, "sin π/6", prec.Cis(ir.Pi(1, 6)).Im, big.NewFloat(0.5))
	expectNear(t, "cos 601π/3", prec.Cis(ir.Pi(601, 3)).Re, big.NewFloat(0.5))
}

func TestCisOfALargeAngle(t *testing.T) {
	radians := big.NewRat(1e18, 3)
	expectValue(t, "e^(10⁶i)", prec.Cis(ir.Radians(big.NewRat(1e6, 1))), cmplx.Rect(1, 1e6))
	angle := ir.Radians(radians)
	expectNear(t, "cos 10¹⁸/3", prec.Cis(angle).Re, (2 * prec).Cis(angle).Re)
}

func TestOmega(t *testing.T) {
	for n := range 8 {
		for k := range 4 {
			want := cmplx.Rect(math.Pow(math.Sqrt2, -float64(k)), float64(n)*math.Pi/4)
			expectValue(t, "ωⁿ/√2^k", prec.Omega(exact.Root(n), k), want)
		}
	}
}

func TestOmegaSurvivesCancellation(t *testing.T) {
	// (√2 − 1)^300 is below 10⁻¹¹⁴, but its coefficients are longer than prec.
	one := exact.Root(0)
	base := one.Scale(1).Sub(one)
	power := one
	for range 300 {
		power = power.Mul(base)
	}
	expectNear(t, "1 + (√2 − 1)^300", prec.Omega(power.Add(one), 0).Re, big.NewFloat(1))
}

func BenchmarkCis(b *testing.B) {
	angle := ir.Radians(big.NewRat(3, 10))
	for b.Loop() {
		prec.Cis(angle)
	}
}
