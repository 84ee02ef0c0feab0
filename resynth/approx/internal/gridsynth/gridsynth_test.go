package gridsynth

import (
	"math"
	"math/big"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
)

func TestDoubleDoublesAgreeWithBigNumbers(t *testing.T) {
	r := testkit.Rand(1)
	for _, epsilon := range []float64{0.1, 1e-3, 1e-7, 1e-10, 0x1p-40} {
		for i := range 40 {
			angle := ir.Radians(new(big.Rat).SetFloat64(r.NormFloat64()))
			if i%2 == 0 { // from ε to 1 away from a special angle
				angle = ir.Pi(int64(i/2), 16).Add(angle.Scale(new(big.Rat).SetFloat64(math.Pow(epsilon, r.Float64()))))
			}
			var found [2]Solution
			for k, p := range []wide.Precision{wide.Double, 256} {
				found[k], _ = New(p, p.Cis(angle), epsilon).Best(t.Context())
			}
			if found[0].TCount != found[1].TCount || found[0].Error > epsilon {
				t.Errorf("%v within %g: %+v and %+v", angle, epsilon, found[0], found[1])
			}
		}
	}
}

func TestSolutionsRiseAndAreDistinct(t *testing.T) {
	p := wide.Double
	previous := 0
	seen := map[float64]bool{}
	for s := range New(p, p.Cis(ir.Pi(1, 7)), 1e-4).Solutions(t.Context(), 46) {
		if s.TCount < previous || s.TCount > 46 || s.TCount != len(s.Word().Steps) || seen[s.Error] {
			t.Fatalf("%+v follows one of %d T", s, previous)
		}
		previous = s.TCount
		seen[s.Error] = true
	}
	if len(seen) < 20 {
		t.Errorf("only %d solutions", len(seen))
	}
}
