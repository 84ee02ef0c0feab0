package fewest_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/testkit"
)

// approximated returns the T count of a program under epsilon, once the test interpreter has
// confirmed the error that the report gives.
func approximated(t *testing.T, source string, epsilon float64) int64 {
	t.Helper()
	const width = 5
	cfg := qresynth.DefaultConfig()
	cfg.Epsilon = epsilon
	cfg.Jobs = 1
	cfg.PhaseConvention = "qiskit"
	result, err := qresynth.Optimize(t.Context(), "model.qasm", []byte(source), cfg)
	if err != nil {
		t.Fatal(err)
	}
	distance := testkit.Interpret(source, width).Distance(testkit.Interpret(string(result.Output), width), result.Report.Radians)
	if distance > result.Report.Error || result.Report.Error > epsilon || result.Report.After.Rotations > 0 {
		t.Fatalf("the distance is %g and the bound %g, with %d rotations left", distance, result.Report.Error, result.Report.After.Rotations)
	}
	return result.Report.After.T
}

func TestBodiesAreRewrittenWithinTheirShare(t *testing.T) {
	const (
		header = "include \"stdgates.inc\";\ngate rzz(v) a, b { cx a, b; rz(v) b; cx a, b; }\nqubit[5] q;\n"
		// A rotation takes about 60 T gates at this epsilon, and the disguise more than doubles their number.
		epsilon, perRotation = 1e-3, 60
	)
	model, rotations := disguised(testkit.Rand(1), [3]float64{0.4, 0.4, 0.4}, false)
	for name, body := range map[string]string{
		"top level":  model,
		"loop":       fmt.Sprintf("for int i in [1:3] {\n%s}\n", model),
		"subroutine": fmt.Sprintf("def step(qubit[5] r) {\n%s}\nstep(q);\nstep(q);\n", strings.ReplaceAll(model, "q[", "r[")),
	} {
		if got := approximated(t, header+body, epsilon); got > int64(perRotation*rotations) {
			t.Errorf("%s: %d T gates for %d rotations", name, got, rotations)
		}
	}
}
