package qresynth

import (
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit/interpreter"
)

func reportingPhase() Config {
	cfg := DefaultConfig()
	cfg.GlobalPhase = reportPhase
	cfg.Verify = true
	return cfg
}

func TestOnlyThePhaseOfTheTopLevelIsReported(t *testing.T) {
	const turn = "x q[0];\nt q[0];\nx q[0];\nt q[0];\n" // the identity, times e^(iπ/4)
	for name, c := range map[string]struct{ source, want, phase string }{
		"a new phase":          {turn + "h q[0];\n", "h q[0];\n", "pi/4"},
		"the input's own":      {"gphase(pi/2); // why\nh q[0];\ninv @ gphase(pi/8);\n", "// why\nh q[0];\n", "3*pi/8"},
		"both":                 {"gphase(pi/2);\n" + turn, "", "3*pi/4"},
		"around a declaration": {turn + "qubit r;\n" + turn, "qubit r;\n", "pi/2"},
		"a definition": {
			"gate g a { x a; t a; x a; t a; h a; }\ng q[0];\n",
			"gate g a { gphase(pi/4); h a; }\ng q[0];\n", "0",
		},
		"a loop":       {"for int i in [0:2] {\n" + turn + "}\n" + turn, "for int i in [0:2] {\ngphase(pi/4);\n}\n", "pi/4"},
		"a branch":     {source: "c[0] = measure q[1];\nif (c[0]) { gphase(1); }\nif (c[0]) gphase(1);\n"},
		"a subroutine": {source: "def f(qubit a) { gphase(1); h a; }\nf(q[0]);\n"},
		"a control":    {source: "ctrl @ gphase(0.3) q[0];\n"},
		"an input":     {"input float a;\nx q[0];\np(a) q[0];\nx q[0];\np(a) q[0];\n", "input float a;\n", "a"},
		"a variable that is set": {
			"float a = 1;\ngphase(a);\na = 2;\ngphase(a);\n",
			"float a = 1;\na = 2;\ngphase(a);\n", "a",
		},
		"after an end": {source: "c[0] = measure q[1];\nif (c[0]) { end; }\ngphase(1);\n"},
		"switched off": {source: "// qresynth: off\ngphase(1);\n// qresynth: on\n"},
		// The gphase made the parser end the circuit between the two T gates.
		"a division that moves": {
			"gphase(pi);\nfloat a = 0.1;\nt q[0];\nrx(a) q[1];\nt q[0];\n",
			"float a = 0.1;\nrx(a) q[1];\ns q[0];\n", "pi",
		},
	} {
		if c.phase == "" {
			c.want, c.phase = c.source, "0"
		}
		r := optimize(t, header3+c.source, reportingPhase())
		got := strings.TrimPrefix(string(r.Output), header3)
		if got != c.want || r.Report.GlobalPhase != c.phase || r.Report.SymbolicPhase != (c.phase == "a") {
			t.Errorf("%s: the phase is %s, and the result\n%s", name, r.Report.GlobalPhase, got)
		}
		if fault := brokenPromise(t, r, reportingPhase()); fault != nil {
			t.Errorf("%s: %s", name, fault)
		}
	}
}

func TestThePhaseOfAnApproximationIsReported(t *testing.T) {
	source := header3 + "rz(0.3) q[0];\n"
	cfg := reportingPhase()
	cfg.Verify = false
	cfg.Epsilon = 1e-3
	r := optimize(t, source, cfg)
	judge, err := newOracle(source, string(r.Output), 4)
	if err != nil {
		t.Fatal(err)
	}
	trials, err := judge.trials(1)
	if err != nil {
		t.Fatal(err)
	}
	distance := interpreter.Distance(trials[0].a, trials[0].b, r.Report.Radians)
	if distance > cfg.Epsilon || strings.Contains(string(r.Output), "gphase") {
		t.Errorf("the distance is %g:\n%s", distance, r.Output)
	}
}
