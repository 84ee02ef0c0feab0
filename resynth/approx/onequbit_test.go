package approx

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/resynth/precise"
)

func TestOneQubitIsCloseAtAnyBudget(t *testing.T) {
	r := testkit.Rand(3)
	for _, epsilon := range []float64{2, 0.3, 1e-3, 1e-6, 1e-10} {
		for _, work := range []int64{0, QuickOneQubitWork} {
			c := randomCircuit(r, 1)
			result, err := OneQubit(t.Context(), precise.For(epsilon).Unitary(c), epsilon, work)
			if err != nil {
				t.Fatal(err)
			}
			if got := simulatedError(c, result.Gates); got > result.Error || result.Error > epsilon {
				t.Errorf("within %g, with work %d: %g reported, %g measured", epsilon, work, result.Error, got)
			}
		}
	}
}
