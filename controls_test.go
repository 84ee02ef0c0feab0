package qresynth

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/internal/testkit/generator"
	"github.com/qresynth/qresynth/internal/testkit/interpreter"
)

// manyControls returns a program on width qubits, with a gate on the first of them.
func manyControls(width int, gate string, operands int) string {
	names := make([]string, operands)
	for q := range names {
		names[q] = fmt.Sprintf("q[%d]", q)
	}
	return fmt.Sprintf("OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[%d] q;\n%s %s;\n", width, gate, strings.Join(names, ", "))
}

func withEpsilon(epsilon float64) Config {
	cfg := DefaultConfig()
	cfg.Level = 1
	cfg.Epsilon = epsilon
	return cfg
}

func TestFaultsOfManyControls(t *testing.T) {
	for name, pairT := range map[string]int64{"mcx-not-cancelled": 46, "c3x-not-cancelled": 30} {
		report := optimize(t, faultFile(t, "programs/"+name), DefaultConfig()).Report
		if report.Before.T != pairT || report.Before.Rotations != 0 || report.After.Gates != 0 {
			t.Errorf("%s: %+v became %+v", name, report.Before, report.After)
		}
	}
}

func TestCountsOfManyControls(t *testing.T) {
	for k := int64(2); k <= 9; k++ {
		for gate, want := range map[string]Counts{
			"x":       {T: 8*k - 9, CCX: 1, CX: 6*k - 6},
			"z":       {T: 8*k - 9, CCX: 1, CX: 6*k - 6},
			"y":       {T: 8*k - 9, CCX: 1, CX: 6*k - 6},
			"h":       {T: 8*k - 7, CCX: 1, CX: 6*k - 6},
			"s":       {T: 8*k - 5, CS: 1, CX: 6*k - 5},
			"p(0.3)":  {T: 8*k - 8, CX: 6*k - 5, Rotations: 1},
			"ry(0.3)": {T: 8*k - 8, CX: 6*k - 4, Rotations: 1},
		} {
			source := manyControls(10, fmt.Sprintf("negctrl @ ctrl(%d) @ %s", k-1, gate), int(k)+1)
			got := optimize(t, source, DefaultConfig()).Report.Before
			if got.T != want.T || got.CS != want.CS || got.CCX != want.CCX || got.CX != want.CX || got.Rotations != want.Rotations || got.Gates != 1 {
				t.Errorf("%s under %d controls: got %+v, want %+v", gate, k, got, want)
			}
		}
	}
}

var notCliffordT = regexp.MustCompile(`@|\b(c[34]x|r[xyz]|p|u1)\b`)

// expectLowered checks that a program becomes Clifford+T within its reported error.
func expectLowered(t *testing.T, source string, width int, cfg Config) *Result {
	t.Helper()
	const rounding = 1e-9
	r := optimize(t, source, cfg)
	distance := testkit.Interpret(source, width).Distance(testkit.Interpret(string(r.Output), width), r.Report.Radians)
	if distance > r.Report.Error+rounding || r.Report.Error > cfg.Epsilon || len(r.Warnings) > 0 || notCliffordT.Match(r.Output) {
		t.Fatalf("the distance is %g and the bound %g, with warnings %v:\n%s\n%s", distance, r.Report.Error, r.Warnings, source, r.Output)
	}
	return r
}

func TestLoweringWithAnyNumberOfIdleQubits(t *testing.T) {
	t.Parallel()
	for gate, operands := range map[string]int{
		"ctrl(3) @ x": 4, "negctrl(2) @ ctrl(3) @ z": 6, "ctrl(3) @ y": 4, "ctrl(3) @ h": 4, "ctrl(2) @ swap": 4,
		"ctrl(2) @ s": 3, "ctrl(2) @ t": 3, "inv @ ctrl(3) @ sx": 4, "negctrl(3) @ gphase(0.3)": 3,
		"ctrl(4) @ ry(0.3)": 5, "ctrl(3) @ rz(pi/2)": 4, "ctrl(2) @ crx(1)": 4,
	} {
		for idle := range 4 {
			expectLowered(t, manyControls(operands+idle, gate, operands), operands+idle, withEpsilon(0.01))
		}
	}
}

func TestLoweringOfXIsExactAndLinear(t *testing.T) {
	t.Parallel()
	for _, k := range []int{3, 4, 5, 6, 13, 60} {
		for idle, limit := range map[int]int{1: max(46, 32*k-84), k - 2: 16*k - 26} {
			r := optimize(t, manyControls(k+1+idle, fmt.Sprintf("ctrl(%d) @ x", k), k+1), withEpsilon(1e-9))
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
		expectLowered(t, source, 5, withEpsilon(0.01))
	}
	definition := start + "gate g(v) a, b, c, d { ctrl(3) @ x a, b, c, d; t d; ctrl(2) @ p(v) a, b, d; }\n"
	for _, call := range []string{"g(pi) ", "inv @ g(0.3) ", "negctrl @ inv @ g(pi/2) q[4], "} {
		source := definition + call + four + ";\n"
		r := optimize(t, source, withEpsilon(0.01))
		distance := testkit.Interpret(source, 5).Distance(testkit.Interpret(string(r.Output), 5), r.Report.Radians)
		if strings.Contains(string(r.Output), call) || distance > r.Report.Error+1e-9 || len(r.Warnings) > 0 {
			t.Errorf("%s is at a distance of %g, with warnings %v:\n%s", call, distance, r.Warnings, r.Output)
		}
	}
}

func TestWhatIsNotLoweredIsNamed(t *testing.T) {
	const source = `OPENQASM 3.0;
include "stdgates.inc";
input float v;
qubit[4] q;
ctrl(3) @ x q[0], q[1], q[2], q[3];
  ctrl(2) @ p(v) q[0], q[1], q[2];
cu(1, 2, 3, v * v) q[0], q[1];
while (v > 100.0)  { ctrl(3) @ p(0.3) q[0], q[1], q[2], q[3]; }
`
	warnings := fmt.Sprint(optimize(t, source, withEpsilon(0.1)).Warnings)
	for _, want := range []string{`:6:3: .*p\(v\)' .* not a constant`, `:7:1: .*'cu`, `:8:22: .* a loop .* unknown number`} {
		if !regexp.MustCompile(want).MatchString(warnings) {
			t.Errorf("no warning matches %s in %s", want, warnings)
		}
	}
}

func TestRandomProgramsAreLoweredWithinEpsilon(t *testing.T) {
	t.Parallel()
	hasManyControls := regexp.MustCompile(`ctrl @ .*ctrl @ |c[34]x`)
	forEachSeed(t, *programs/8, func(t *testing.T, seed int) {
		p := generator.Random(seed)
		if p.Features&(generator.Long|generator.ExtremeAngles|generator.Wide) != 0 || !hasManyControls.MatchString(p.Source) {
			return
		}
		cfg := configFor(48)
		cfg.Epsilon = 0.05
		r := optimize(t, p.Source, cfg)
		judge, err := newOracle(p.Source, string(r.Output), p.Width)
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, r.Output)
		}
		trials, err := judge.trials(1)
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, r.Output)
		}
		run := trials[0]
		distance := interpreter.Distance(run.a, run.b, r.Report.Radians)
		if judge.a.Version == 2 && strings.Contains(p.Source, "if(") { // a phase under a condition may change
			distance = run.mixedDistance(interpreter.WithVariables) / 2
		}
		if distance > r.Report.Error+run.tolerance {
			t.Fatalf("seed %d: the distance is %g and the bound %g\n%s", seed, distance, r.Report.Error, p.Source)
		}
	})
}
