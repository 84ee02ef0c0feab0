package exact

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

func omegaPower(k int) complex128 { return testkit.Cis(float64(k) * math.Pi / 4) }

func complexOf(x Omega) (sum complex128) {
	for k, c := range x {
		sum += complex(floatOf(c), 0) * omegaPower(k)
	}
	return sum
}

func isNear(x, y complex128) bool { return cmplx.Abs(x-y) < 1e-9 }

func randomOmega(r *rand.Rand) (x Omega) {
	for k := range x {
		x[k] = NewInt(r.Int64N(7) - 3)
	}
	return x
}

func TestOmegaAgreesWithFloatingPoint(t *testing.T) {
	r := testkit.Rand(4)
	for range 2000 {
		x, y := randomOmega(r), randomOmega(r)
		u, v := complexOf(x), complexOf(y)
		k := r.IntN(20) - 10
		check := func(name string, got Omega, want complex128) {
			if !isNear(complexOf(got), want) {
				t.Fatalf("%s is %v, want %v, for x = %v, y = %v, k = %d", name, complexOf(got), want, u, v, k)
			}
		}
		check("x + y", x.Add(y), u+v)
		check("x − y", x.Sub(y), u-v)
		check("x·y", x.Mul(y), u*v)
		check("x·ω^k", x.Turn(k), u*omegaPower(k))
		check("the conjugate", x.Conj(), cmplx.Conj(u))
		check("x·√2³", x.Scale(3), u*2*math.Sqrt2)
		check("x·√2³/√2³", x.Scale(3).Scale(-3), u)
		top, norm := x.Inverse()
		check("x·top", x.Mul(top), complex(floatOf(norm), 0))
		if (floatOf(norm) > 0) == x.IsZero() {
			t.Fatalf("%v has the norm %v", u, floatOf(norm))
		}
	}
}

func TestDivisibilityAndRealness(t *testing.T) {
	r := testkit.Rand(5)
	for range 2000 {
		x := randomOmega(r)
		if x.HasRoot2() != x.Scale(-1).Scale(1).Equal(x) {
			t.Fatalf("HasRoot2 is %v for %v", x.HasRoot2(), x)
		}
		half := complexOf(x) / 2
		got, isReal := x.Real(2)
		if isReal != isNear(half, cmplx.Conj(half)) {
			t.Fatalf("%v is called real: %v", half, isReal)
		}
		if isReal && !isNear(complex(realValue(got.A, got.B, got.K), 0), half) {
			t.Fatalf("%v became %v", half, got)
		}
	}
}
