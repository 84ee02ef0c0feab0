package driver

import (
	"fmt"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

// randomPhasePolynomial returns CX and T gates, in which fewer T gates often cost more CX.
func randomPhasePolynomial(seed int) string {
	r := testkit.Rand(seed)
	source := header2
	for range 24 {
		q := r.Perm(width)
		source += fmt.Sprintf("cx q[%d],q[%d];\nt q[%[2]d];\n", q[0], q[1])
		if r.IntN(8) == 0 {
			source += fmt.Sprintf("ccx q[%d],q[%d],q[%d];\n", q[0], q[1], q[2])
		}
	}
	return source
}

func TestGrowthKeepsToItsLimitAndASecondRunSpendsNoMore(t *testing.T) {
	limitMattered := false
	for seed := range 12 {
		source := randomPhasePolynomial(seed)
		opts := atLevel(3)
		unlimited := run(t, source, opts)
		for _, percent := range []int64{0, 10, 1000} {
			limit := float64(percent)
			opts.MaxGrowth = &limit
			r := run(t, source, opts)
			allowed := r.Before.TwoQubit * (100 + percent) / 100
			if r.After.TwoQubit > allowed {
				t.Errorf("seed %d, %d%%: %d two-qubit gates became %d", seed, percent, r.Before.TwoQubit, r.After.TwoQubit)
			}
			if unlimited.After.TwoQubit > allowed {
				limitMattered = true
			} else if r.After != unlimited.After {
				t.Errorf("seed %d, %d%%: got %+v, though %+v is within the limit", seed, percent, r.After, unlimited.After)
			}
			if run(t, string(r.Text), opts).Changed() {
				t.Errorf("seed %d, %d%%: a second run changes the result", seed, percent)
			}
		}
	}
	if !limitMattered {
		t.Error("no program grew past a limit, so this tests nothing")
	}
}
