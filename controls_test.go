package qresynth

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit/generator"
	"github.com/qresynth/qresynth/internal/testkit/interpreter"
)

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
			source := stdgatesOf3 + "qubit[9] r;\n" + fmt.Sprintf("negctrl @ ctrl(%d) @ %s ", k-1, gate)
			for control := range k {
				source += fmt.Sprintf("r[%d], ", control)
			}
			source += "q[0];\n"
			got := optimize(t, source, DefaultConfig()).Report.Before
			if got.T != want.T || got.CS != want.CS || got.CCX != want.CCX || got.CX != want.CX || got.Rotations != want.Rotations || got.Gates != 1 {
				t.Errorf("%s under %d controls: got %+v, want %+v", gate, k, got, want)
			}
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
