package qresynth

import (
	"math"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

func requireNearEstimate(t *testing.T, name, source string, cfg Config) {
	t.Helper()
	const tolerance = 0.15
	e, err := EstimateApproximation(t.Context(), "test.qasm", []byte(source), cfg)
	if err != nil {
		t.Fatal(err)
	}
	r := optimize(t, source, cfg).Report
	executed := r.AfterCosts.Executed
	for _, pair := range [][2]int64{{e.T, r.After.T}, {e.Cost, r.After.Cost}, {e.Executed.T, executed.T}, {e.Executed.Cost, executed.Cost}} {
		if math.Abs(float64(pair[0]-pair[1])) > tolerance*float64(pair[1]) || e.Rotations != r.After.Rotations {
			t.Fatalf("%s: the estimate is %+v, and the result %+v, executed %+v", name, e, r.After, executed)
		}
	}
}

func TestEstimatesAreNearTheResults(t *testing.T) {
	t.Parallel()
	const gates = "rz(?) _; rx(?) _; u3(?,0.7,1.9) _; cx _,_; cx _,_; t _; h _; crz(?) _,_"
	mixed := fourQubits + testkit.RandomStatements(1, 4, 80, gates)
	for name, source := range map[string]string{
		"mixed gates":  mixed,
		"a loop":       fourQubits + "ry(0.2) q[1]; for int i in [1:500] { rz(0.3) q[0]; cx q[0], q[1]; t q[1]; }",
		"tiny angles":  fourQubits + strings.Repeat("rz(1e-12) q[0]; rz(0.3) q[1]; barrier q;", 50),
		"what is left": fourQubits + "input float v; rz(v) q[0]; rz(0.3) q[1]; ctrl(2) @ p(0.3) q[1], q[2], q[3];",
	} {
		for _, epsilon := range []float64{1e-3, 1e-8} {
			requireNearEstimate(t, name, source, withEpsilon(epsilon))
		}
	}
	inCS := withEpsilon(1e-3)
	inCS.GateSet = CliffordCS
	requireNearEstimate(t, "Clifford+CS", mixed, inCS)
}

func TestEstimatesOfAlgorithmsAreNearTheResults(t *testing.T) {
	t.Parallel()
	pattern := "algorithms/[hq][hf]*.qasm"
	if *allAlgorithms {
		pattern = "algorithms/*.qasm"
	}
	for _, path := range testkit.Corpus(t, pattern) {
		requireNearEstimate(t, path, string(testkit.Read(t, path)), withEpsilon(1e-3))
	}
}
