package exact

import (
	"math"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

func floatOf(x Int) float64 { return float64(x.Big().Int64()) }

// realValue returns (a + b√2)/√2^k.
func realValue(a, b Int, k int) float64 {
	return (floatOf(a) + floatOf(b)*math.Sqrt2) / math.Pow(math.Sqrt2, float64(k))
}

func TestRealAgreesWithFloatingPoint(t *testing.T) {
	check := func(name string, got Real, want float64) {
		t.Helper()
		inLowestTerms := got.A.IsOdd() || got == Real{}
		if !inLowestTerms || math.Abs(realValue(got.A, got.B, got.K)-want) > 1e-9 {
			t.Fatalf("%s: got %v, want %v", name, got, want)
		}
	}
	r := testkit.Rand(3)
	random := func() (Real, float64) {
		a, b := NewInt(r.Int64N(17)-8), NewInt(r.Int64N(17)-8)
		k := r.IntN(9) - 4
		return newReal(a, b, k), realValue(a, b, k)
	}
	for range 3000 {
		x, u := random()
		y, v := random()
		check("x", x, u)
		check("x + y", x.Add(y), u+v)
		check("x − x", x.Add(x.Neg()), 0)
		check("x·√2³", x.Scale(3), u*2*math.Sqrt2)
		if x.Equal(y) != (math.Abs(u-v) < 1e-9) {
			t.Fatalf("Equal is %v for %v and %v", x.Equal(y), u, v)
		}
	}
}

func TestLongRealComesToLowestTerms(t *testing.T) {
	got := newReal(NewInt(3).Shift(100), Int{}, 201)
	if want := (Real{A: NewInt(3), K: 1}); !got.Equal(want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
