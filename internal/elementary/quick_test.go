package elementary

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestQuickFunctionsAreWithinTheirBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := range 3000 {
		x := random.NormFloat64() * []float64{1e-9, 1, 1, 30, 1e5, 1e9}[n%6]
		if n%7 == 0 {
			x = float64(n-1500) * math.Pi / 4
		}
		want := Cis(x)
		if gap := QuickCis(x) - want; max(math.Abs(real(gap)), math.Abs(imag(gap))) > 0x1p-52 {
			t.Errorf("QuickCis(%v) is off by %v", x, gap)
		}
		if gap := QuickPhase(want) - Phase(want); math.Abs(gap) > 0x1p-50 {
			t.Errorf("QuickPhase(%v) is off by %v", want, gap)
		}
	}
	if got := QuickPhase(0); got != 0 {
		t.Errorf("QuickPhase(0) = %v", got)
	}
}
