package qresynth

import (
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

func wide(qubits int, statements string) string {
	return fmt.Sprintf("OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[%d] q;\nbit c;\n%s\n", qubits, statements)
}

// chainOf couples each qubit to the next, with rotations between.
func chainOf(qubits int) (statements string) {
	for i := range qubits - 1 {
		statements += fmt.Sprintf("rx(0.3) q[%d];\ncx q[%d], q[%d];\nrz(0.7) q[%d];\n", i, i, i+1, i+1)
	}
	return statements
}

func expectWithin(t *testing.T, a, b string, cfg Config, want Verdict) Verification {
	t.Helper()
	v, err := VerifyWithin(t.Context(), "a.qasm", []byte(a), "b.qasm", []byte(b), cfg)
	if err != nil || v.Verdict != want {
		t.Errorf("got %+v and %v, want %s for\n%.1000s", v, err, want, a)
	}
	return v
}

func TestOurOwnApproximationsAreWithin(t *testing.T) {
	t.Parallel()
	const version2 = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[16];\ncreg c[1];\nh q[0];\nmeasure q[0] -> c[0];\n"
	const nine = "q[0], q[1], q[2], q[3], q[4], q[5], q[6], q[7], q[8]"
	for name, source := range map[string]string{
		"a chain":           wide(70, chainOf(70)),
		"a register":        wide(20, "rz(0.3) q; h q; c = measure q[3]; ry(0.2) q;"),
		"a loop":            wide(9, "for int i in [0:7] { rz(0.3) q[i]; cx q[i], q[i + 1]; rx(0.4) q[i + 1]; }"),
		"a subroutine":      wide(9, "def f(qubit a, qubit b) { crz(0.3) a, b; } for int i in [1:5] { f(q[0], q[i]); }"),
		"a dropped gate":    wide(9, "c = measure q[0]; h q[1]; rz(1e-7) q[int(c)]; rx(0.3) q[2];"),
		"a branch":          wide(9, "c = measure q[0]; if (c) rx(0.3) q[1]; else { cp(0.4) q[1], q[2]; }"),
		"many controls":     wide(20, "ctrl(8) @ x "+nine+"; negctrl @ ctrl(7) @ ry(0.3) "+nine+";"),
		"nothing to borrow": wide(9, "c = measure q[0]; ctrl(8) @ p(0.3) "+nine+";"),
		"conditions":        version2 + "if(c==1) crz(0.3) q[1],q[2];\nif(c==1) c4x q[1],q[2],q[3],q[4],q[5];\n",
		"a wide condition": version2 + "gate g a,b,c,d,e,f,i,j { cx a,b; cx b,c; cx c,d; cx d,e; rz(0.3) e; cx e,f; cx f,i; cx i,j; rx(0.2) j; }\n" +
			"if(c==1) g q[1],q[2],q[3],q[4],q[5],q[6],q[7],q[8];\n",
	} {
		t.Run(name, func(t *testing.T) {
			cfg := withEpsilon(1e-3)
			cfg.Verify = true
			r := optimize(t, source, cfg)
			v := expectWithin(t, source, string(r.Output), cfg, Within)
			if r.Report.After.Rotations > 0 || v.Distance <= 0 {
				t.Errorf("%d rotations are left, and the bound is %g", r.Report.After.Rotations, v.Distance)
			}
		})
	}
}

func TestTheSettingsOfAResultNeedNotBeGiven(t *testing.T) {
	t.Parallel()
	source := wide(10, chainOf(10))
	for _, change := range []func(*Config){
		func(c *Config) { c.Level = 1 },
		func(c *Config) { c.GateSet = CliffordCS },
		func(c *Config) { c.Epsilon = 1e-4 },
		func(c *Config) { c.Epsilon = 1e-30 },
	} {
		cfg := withEpsilon(1e-2)
		change(&cfg)
		asked := withEpsilon(1e-2)
		if cfg.Epsilon < 1e-20 {
			asked.Epsilon = cfg.Epsilon
		}
		expectWithin(t, source, string(optimize(t, source, cfg).Output), asked, Within)
	}
}

func TestAnErrorCountsOnceForEachExecution(t *testing.T) {
	const once = 0.5e-3 // between rotations that differ by 0.001
	for statements, runs := range map[string]float64{
		"for int i in [1:7] { rz(0.3) q[0]; }":                                    7,
		"for int i in [1:3] { for int k in [1:4] { rz(0.3) q[0]; } }":             12,
		"def f(qubit a) { rz(0.3) a; } f(q[0]); for int i in [1:4] { f(q[1]); }":  5,
		"gate g a { rz(0.3) a; } for int i in [1:3] { g q[0]; g q[0]; }":          6,
		"input int n; for int i in [0:n] { rz(0.3) q[0]; }":                       math.Inf(1),
		"c = measure q[1]; while (c) { rz(0.3) q[0]; h q[1]; c = measure q[1]; }": math.Inf(1),
	} {
		a, b := wide(2, statements), wide(2, strings.Replace(statements, "0.3", "0.301", 1))
		if !math.IsInf(runs, 1) {
			expectWithin(t, a, b, withEpsilon(1.001*runs*once), Within)
		}
		expectWithin(t, a, b, withEpsilon(min(0.5, 0.999*runs*once)), Undecided)
	}
}

func TestAPhaseUnderAControlIsNoGlobalPhase(t *testing.T) {
	a := wide(2, "input float v; gate g a { } ctrl @ pow(v) @ g q[0], q[1];")
	expectWithin(t, a, strings.Replace(a, "{ }", "{ gphase(1); }", 1), withEpsilon(1e-3), Undecided)
	a = wide(2, "gate g a { h a; } ctrl @ g q[0], q[1];")
	expectWithin(t, a, strings.Replace(a, "h a;", "h a; gphase(1);", 1), withEpsilon(1e-3), Different)
}

func TestAChangedResultIsNotWithin(t *testing.T) {
	t.Parallel()
	cfg := withEpsilon(1e-3)
	source := wide(30, chainOf(30))
	output := string(optimize(t, source, cfg).Output)
	expectWithin(t, source, strings.Replace(output, "h q[17];", "", 1), cfg, Different)
	expectWithin(t, strings.Replace(source, "rz(0.7) q[9]", "rz(0.71) q[9]", 1), output, cfg, Different)
	expectWithin(t, source, wide(31, chainOf(30)), cfg, Different)

	loop := wide(2, "for int i in [1:5] { rz(0.3) q[0]; }")
	output = string(optimize(t, loop, cfg).Output)
	longer := strings.NewReplacer("[1:5]", "[1:5000]").Replace
	expectWithin(t, loop, longer(output), cfg, Undecided)
	expectWithin(t, longer(loop), longer(output), cfg, Undecided)

	measured := wide(2, "rx(0.3) q[0]; c = measure q[0];")
	expectWithin(t, measured, strings.Replace(measured, "0.3", "0.4", 1), cfg, Different)
}

func TestVerifyWithinNeedsAnEpsilon(t *testing.T) {
	source := []byte(wide(1, ""))
	_, err := VerifyWithin(t.Context(), "a.qasm", source, "b.qasm", source, DefaultConfig())
	if err == nil || !strings.Contains(err.Error(), "epsilon") {
		t.Errorf("got %v", err)
	}
}

func TestApproximatedAlgorithmsAreVerified(t *testing.T) {
	t.Parallel()
	for _, path := range testkit.Corpus(t, "algorithms/[hq][ef][it]*.qasm") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			cfg := withEpsilon(1e-3)
			cfg.Verify, cfg.NoHints = true, true
			_, err := Optimize(t.Context(), path, testkit.Read(t, path), cfg)
			if err != nil {
				t.Error(err)
			}
		})
	}
}

// No simulator reaches this width. Each line is blanked in place, so that the hints still fit.
func TestALoweringThatLacksAGateIsNotProven(t *testing.T) {
	t.Parallel()
	r := &ruler{ctx: t.Context(), cfg: withEpsilon(1e-3)}
	source := wide(16, "h q; ctrl(4) @ ry(0.3) q[0], q[1], q[2], q[3], q[4];")
	step := tracedRun(t, source, r.cfg).Steps[0]
	isProven := func(after string) bool {
		a, errA := r.cfg.read("a.qasm", step.Before)
		b, errB := r.cfg.read("a.qasm", []byte(after))
		if errA != nil || errB != nil {
			t.Fatal(errA, errB)
		}
		return isBounded(r.distance(a, b, &step.Link, false))
	}
	lowered := string(step.After)
	if strings.Contains(lowered, "ctrl") || !isProven(lowered) {
		t.Fatalf("this is not a proven lowering:\n%s", lowered)
	}
	for _, at := range regexp.MustCompile(`\b(h|t|tdg|cx|p\(.*?\)) q\[[^;]*;`).FindAllStringIndex(lowered, 40) {
		if isProven(lowered[:at[0]] + strings.Repeat(" ", at[1]-at[0]) + lowered[at[1]:]) {
			t.Errorf("it is proven without %q at %d", lowered[at[0]:at[1]], at[0])
		}
	}
}
