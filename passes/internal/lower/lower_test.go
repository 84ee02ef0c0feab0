package lower_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/testkit"
)

const rounding = 1e-9

var notCliffordT = regexp.MustCompile(`@|\b(c[34]x|r[xyz]|p|u1)\b`)

// manyControls returns a program on width qubits, with a gate on the first of them.
func manyControls(width int, gate string, operands int) string {
	names := make([]string, operands)
	for q := range names {
		names[q] = fmt.Sprintf("q[%d]", q)
	}
	return fmt.Sprintf("OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[%d] q;\n%s %s;\n", width, gate, strings.Join(names, ", "))
}

func optimize(t *testing.T, source string, epsilon float64) *qresynth.Result {
	t.Helper()
	cfg := qresynth.DefaultConfig()
	cfg.Level = 1
	cfg.Epsilon = epsilon
	r, err := qresynth.Optimize(t.Context(), "test.qasm", []byte(source), cfg)
	if err != nil {
		t.Fatalf("%v\n%s", err, source)
	}
	return r
}

// expectLowered checks that a program becomes Clifford+T within its reported error.
func expectLowered(t *testing.T, source string, width int, epsilon float64) {
	t.Helper()
	r := optimize(t, source, epsilon)
	distance := testkit.Interpret(source, width).Distance(testkit.Interpret(string(r.Output), width), r.Report.Radians)
	if distance > r.Report.Error+rounding || r.Report.Error > epsilon || len(r.Warnings) > 0 || notCliffordT.Match(r.Output) {
		t.Fatalf("the distance is %g and the bound %g, with warnings %v:\n%s\n%s", distance, r.Report.Error, r.Warnings, source, r.Output)
	}
}

func TestLoweringWithAnyNumberOfIdleQubits(t *testing.T) {
	t.Parallel()
	for gate, operands := range map[string]int{
		"ctrl(3) @ x": 4, "negctrl(2) @ ctrl(3) @ z": 6, "ctrl(3) @ y": 4, "ctrl(3) @ h": 4, "ctrl(2) @ swap": 4,
		"ctrl(2) @ s": 3, "ctrl(2) @ t": 3, "inv @ ctrl(3) @ sx": 4, "negctrl(3) @ gphase(0.3)": 3,
		"ctrl(4) @ ry(0.3)": 5, "ctrl(3) @ rz(pi/2)": 4, "ctrl(2) @ crx(1)": 4,
	} {
		for idle := range 4 {
			expectLowered(t, manyControls(operands+idle, gate, operands), operands+idle, 0.01)
		}
	}
}

func TestLoweringOfXIsExactAndLinear(t *testing.T) {
	t.Parallel()
	for _, k := range []int{3, 4, 5, 6, 13, 60} {
		for idle, limit := range map[int]int{1: max(46, 32*k-84), k - 2: 16*k - 26} {
			r := optimize(t, manyControls(k+1+idle, fmt.Sprintf("ctrl(%d) @ x", k), k+1), 1e-9)
			if r.Report.Error != 0 || r.Report.After.T > int64(limit) || notCliffordT.Match(r.Output) {
				t.Errorf("%d controls, %d idle: %+v, with error %g", k, idle, r.Report.After, r.Report.Error)
			}
		}
	}
}

func TestLoweringInBodiesAndUnderConditions(t *testing.T) {
	const four = "q[0], q[1], q[2], q[3]"
	start := manyControls(5, "h", 1)
	for _, source := range []string{
		start + "for int i in [0:2] { ctrl(3) @ x " + four + "; t q[3]; }\n",
		start + "gate g a, b, c, d, e { ctrl(3) @ x a, b, c, d; h e; }\ng " + four + ", q[4];\n",
		strings.Replace(manyControls(4, "h", 1), "h q[0]", "ctrl(3) @ x "+four+";\nqubit r;\nh r", 1),
		"OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[5];\ncreg c[1];\nh q[4];\nmeasure q[4] -> c[0];\nif(c==1) c3x " + four + ";\n",
	} {
		expectLowered(t, source, 5, 0.01)
	}
	definition := start + "gate g(v) a, b, c, d { ctrl(3) @ x a, b, c, d; t d; ctrl(2) @ p(v) a, b, d; }\n"
	for _, call := range []string{"g(pi) ", "inv @ g(0.3) ", "negctrl @ inv @ g(pi/2) q[4], "} {
		source := definition + call + four + ";\n"
		r := optimize(t, source, 0.01)
		distance := testkit.Interpret(source, 5).Distance(testkit.Interpret(string(r.Output), 5), r.Report.Radians)
		if strings.Contains(string(r.Output), call) || distance > r.Report.Error+rounding || len(r.Warnings) > 0 {
			t.Errorf("%s is at a distance of %g, with warnings %v:\n%s", call, distance, r.Warnings, r.Output)
		}
	}
}
