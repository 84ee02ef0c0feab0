package synth_test

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/testkit"
)

func TestApproximationInCliffordCS(t *testing.T) {
	const header = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[2] q;\n"
	for matrix, statements := range map[string]string{
		"1 0\n0 omega": "t q[0];",
		"cos(0.3) (-sin(0.3))\nsin(0.3) cos(0.3)": "ry(0.6) q[0];",
		controlledT:                          "cp(pi/4) q[0],q[1];",
		diagonal("1", "omega", "1", "omega"): "t q[1];",
		"0 0 exp(i) 0\n0 0 0 exp(3*i)\n1 0 0 0\n0 exp(0.5*i) 0 0": "p(1) q[0]; p(0.5) q[1]; cp(1.5) q[0],q[1]; x q[0];",
	} {
		for _, epsilon := range []float64{1e-2, 1e-7} {
			cfg := qresynth.DefaultConfig()
			cfg.GateSet, cfg.Epsilon = qresynth.CliffordCS, epsilon
			s, err := qresynth.Synthesize(t.Context(), "m", []byte(matrix), cfg, options{QASM3: true})
			if err != nil {
				t.Fatal(err)
			}
			got, want := testkit.Interpret(s.Text, 2).State(), testkit.Interpret(header+statements, 2).State()
			distance := 0.0
			for i := range want {
				distance = math.Hypot(distance, cmplx.Abs(got[i]-want[i]))
			}
			if distance > s.Error || s.Error > epsilon || strings.Contains(s.Text, "\nt") {
				t.Errorf("%s within %g: the distance is %g and the bound %g, with %+v", statements, epsilon, distance, s.Error, s.Counts)
			}
		}
	}
}

func TestCliffordCSTakesASecondQubitOnlyForCSGates(t *testing.T) {
	cfg := qresynth.DefaultConfig()
	cfg.GateSet, cfg.Epsilon = qresynth.CliffordCS, 1e-3
	for matrix, want := range map[string]string{
		"1 0\n0 exp(1.5708*i)": "qreg q[1];\ns q[0];\n",
		"1 0\n0 exp(i)":        "qreg q[2];\n",
		controlledS:            "qreg q[2];\ncu1(pi/2) q[0],q[1];\n",
	} {
		s, err := qresynth.Synthesize(t.Context(), "m", []byte(matrix), cfg, options{})
		if err != nil || !strings.Contains(s.Text, want) {
			t.Errorf("%q: got %+v, %v", matrix, s, err)
		}
	}
}
