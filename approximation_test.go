package qresynth

import (
	"bytes"
	"flag"
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/internal/testkit/generator"
	"github.com/qresynth/qresynth/internal/testkit/interpreter"
)

var allAlgorithms = flag.Bool("algorithms-all", false, "approximate and simulate the large algorithms of the corpus too")

const fourQubits = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[4] q;\nbit c;\n"

// requireWithinReport fails unless the interpreter finds a result within its reported error,
// and that within epsilon. It returns the greatest distance that it saw.
func requireWithinReport(t *testing.T, source string, width int, r *Result, epsilon float64) (greatest float64) {
	t.Helper()
	judge, err := newOracle(source, string(r.Output), width)
	if err != nil {
		t.Fatalf("%v\n%s", err, r.Output)
	}
	trials, err := judge.trials(2)
	if err != nil {
		t.Fatalf("%v\n%s", err, r.Output)
	}
	for _, run := range trials {
		distance := interpreter.Distance(run.a, run.b, r.Report.Radians)
		if r.Report.SymbolicPhase || judge.a.Version == 2 && strings.Contains(source, "if(") {
			distance = run.mixedDistance(interpreter.WithVariables)
		}
		if distance > r.Report.Error+run.tolerance || r.Report.Error > epsilon {
			t.Fatalf("the distance is %g and its bound %g, for %g\n%.4000s", distance, r.Report.Error, epsilon, source)
		}
		greatest = max(greatest, distance)
	}
	return greatest
}

func TestEachExecutionOfARotationCountsTowardEpsilon(t *testing.T) {
	t.Parallel()
	const epsilon = 1e-2
	for name, statements := range map[string]string{
		"a loop":        "for int i in [1:200] { rz(0.3) q[0]; }",
		"nested loops":  "for int i in [1:10] { for int j in [1:i] rx(0.3) q[0]; }",
		"a while loop":  "int n = 0; while (n < 90) { n += 1; rz(0.3) q[n % 4]; }",
		"a subroutine":  "def f(qubit a) { ry(0.3) a; } for int i in [1:50] { f(q[0]); f(q[0]); }",
		"recursion":     "def f(qubit a, int k) { rz(0.3) a; if (k > 0) f(a, k - 1); } f(q[0], 30);",
		"a gate":        "gate g(v) a, b { crz(v) a, b; } for int i in [1:40] { g(0.3) q[0], q[1]; }",
		"branches":      "for int i in [1:3] { h q[1]; c = measure q[1]; if (c) { rz(0.3) q[0]; } else { rz(0.7) q[0]; } }",
		"many controls": "for int i in [1:20] { ctrl(3) @ p(0.3) q[0], q[1], q[2], q[3]; }",
		"no braces":     "c = measure q[1]; for int i in [1:9] if (c) rx(0.3) q[0]; else crz(0.4) q[0], q[2];",
		"and outside":   "rz(0.3) q[1]; for int i in [1:100] { rz(0.3) q[0]; }",
	} {
		t.Run(name, func(t *testing.T) {
			source := fourQubits + statements + "\n"
			r := optimize(t, source, withEpsilon(epsilon))
			requireWithinReport(t, source, 4, r, epsilon)
			if r.Report.After.Rotations > 0 || len(r.Warnings) > 0 || r.Report.Error < epsilon/10 {
				t.Errorf("%d rotations are left, the error is %g, and the warnings are %v", r.Report.After.Rotations, r.Report.Error, r.Warnings)
			}
		})
	}
}

func TestRotationsWithoutABoundOnTheirErrorAreNamed(t *testing.T) {
	const unknown, variable = "unknown number of times", "not a constant"
	for _, c := range []struct{ statements, reason string }{
		{"c = measure q[1]; while (c) { rz(0.3) q[0]; h q[1]; c = measure q[1]; }", unknown},
		{"input int n; for int i in [0:n] { rz(0.3) q[0]; }", unknown},
		{"input int n; def f(qubit a) { rz(0.3) a; } f(q[0]); for int i in [0:n] { f(q[1]); }", unknown},
		{"input int n; def f(qubit a, int k) { rz(0.3) a; if (k > 0) f(a, k - 1); } f(q[0], n);", unknown},
		{"input int n; for int i in [0:n] rz(0.3) q[0];", unknown},
		{"box[10ns] { rz(0.3) q[0]; }", "as written"},
		{"def f(qubit a) { rz(0.3) a; }", "or never"},
		{"for int i in [1:5] { rz(0.3 * i) q[0]; }", variable},
		{"def f(qubit a, float v) { rz(v) a; } f(q[0], 0.3);", variable},
	} {
		r := optimize(t, fourQubits+c.statements+"\nry(0.4) q[3];\n", withEpsilon(1e-3))
		named := regexp.MustCompile(`:5:\d+: .*'rz\(.*` + c.reason)
		if !strings.Contains(string(r.Output), c.statements) || r.Report.After.Rotations != 1 || !named.MatchString(fmt.Sprint(r.Warnings)) {
			t.Errorf("%s leaves %d rotations, with the warnings %v", c.statements, r.Report.After.Rotations, r.Warnings)
		}
	}
}

// plainAngle matches some exact gates of generator.Counted, which the test makes inexact.
var plainAngle = regexp.MustCompile(`\b(rz|turn)\((pi/2\*\*\d|\d\*pi/4)\)|\bt (\w\[)`)

func TestRandomLoopsAndSubroutinesStayWithinEpsilon(t *testing.T) {
	t.Parallel()
	const epsilon, mostSimulated = 1e-2, 300
	outcomes, count := newTally(), *programs/8
	forEachSeed(t, count, func(t *testing.T, seed int) {
		p := generator.Random(seed)
		if seed%2 == 0 {
			p = generator.Counted(seed)
			p.Source = plainAngle.ReplaceAllStringFunc(p.Source, func(call string) string {
				if operand, isT := strings.CutPrefix(call, "t "); isT {
					return "rx(0.7) " + operand
				}
				return "ry(1.1)"
			})
		} else if p.Features&(generator.Long|generator.ExtremeAngles|generator.Wide) != 0 {
			return
		}
		cfg := configFor(48)
		cfg.Epsilon = epsilon
		stats, err := Count("test.qasm", []byte(p.Source), cfg)
		if err != nil || stats.Executed.Rotations > mostSimulated {
			return
		}
		r := optimize(t, p.Source, cfg)
		requireWithinReport(t, p.Source, p.Width, r, epsilon)
		before, after := r.Report.BeforeCosts.Executed, r.Report.AfterCosts.Executed
		if before.Rotations-after.Rotations > r.Report.Before.Rotations {
			outcomes.note(seed, "repeated rotations are approximated")
		}
	})
	if count >= 50 && outcomes.count("repeated rotations are approximated") < count/20 {
		t.Error("hardly a program has a repeated rotation approximated")
	}
}

func TestTheErrorIsSpentWhereItSavesMost(t *testing.T) {
	t.Parallel()
	const epsilon, uses = 1e-3, 200
	t.Run("one angle takes two words", func(t *testing.T) {
		r := optimize(t, fourQubits+strings.Repeat("rz(0.3) q[0]; barrier q;\n", uses), withEpsilon(epsilon))
		if r.Report.Error < 0.98*epsilon {
			t.Errorf("only %g is spent", r.Report.Error)
		}
	})
	t.Run("roundings", func(t *testing.T) {
		source := fourQubits + "rz(1e-4) q[0]; rx(pi/4 + 2e-4) q[1]; ry(pi/2 - 1e-4) q[2];\n"
		r := optimize(t, source, withEpsilon(epsilon))
		requireWithinReport(t, source, 4, r, epsilon)
		if r.Report.After.T != 1 {
			t.Errorf("got\n%s", r.Output)
		}
	})
	t.Run("a rounding takes more than an equal share", func(t *testing.T) {
		const others = "rz(0.3) q[1]; barrier q;\n"
		without := optimize(t, fourQubits+strings.Repeat(others, uses), withEpsilon(epsilon))
		with := optimize(t, fourQubits+strings.Repeat(others, uses)+"rz(4e-5) q[0];\n", withEpsilon(epsilon))
		if regexp.MustCompile(`t(dg)? q\[0\]`).Match(with.Output) || with.Report.After.T > without.Report.After.T+40 {
			t.Errorf("a tiny rotation takes the T count from %d to %d", without.Report.After.T, with.Report.After.T)
		}
	})
}

func TestApproximationKeepsToTheLimitOnGrowth(t *testing.T) {
	t.Parallel()
	const layer = "rx(0.1) q[0]; ry(0.2) q[1]; rz(0.5) q[1]; cx q[0], q[1]; ry(1.1) q[0]; rz(1.2) q[0]; rx(0.7) q[1]; cx q[1], q[0];\n"
	source := fourQubits + strings.Repeat(layer, 2)
	cfg := withEpsilon(1e-3)
	unlimited := optimize(t, source, cfg).Report
	if unlimited.After.CX <= unlimited.Before.CX {
		t.Fatalf("no CX is added even without a limit: %+v", unlimited.After)
	}

	cfg.Verify = true
	cfg.Max2QGrowth = new(float64)
	r := optimize(t, source, cfg)
	requireWithinReport(t, source, 4, r, cfg.Epsilon)
	if r.Report.After.CX > r.Report.Before.CX || r.Report.After.Rotations > 0 || len(r.Warnings) > 0 {
		t.Errorf("got %+v, and the warnings %v", r.Report.After, r.Warnings)
	}

	cfg.GateSet = CliffordCS
	r = optimize(t, source, cfg)
	if len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0].Error(), "past max_2q_growth") {
		t.Errorf("in Clifford+CS, the warnings are %v", r.Warnings)
	}
}

func TestExtremeSharesAreKeptTo(t *testing.T) {
	t.Parallel()
	const body = "rx(0.1) q[0]; ry(0.2) q[0]; rx(0.5) q[0]; cx q[0], q[1]; ry(1.1) q[1]; rz(1.2) q[1]; rz(1e-25) q[2]; rz(1000.3) q[3];"
	for _, epsilon := range []float64{maxEpsilon, 1e-14} {
		for _, statements := range []string{body, "for int i in [1:1000000000000] { " + body + " }"} {
			r := optimize(t, fourQubits+statements+"\n", withEpsilon(epsilon)).Report
			if r.After.Rotations > 0 || r.Error > epsilon || r.Error < epsilon/4 {
				t.Errorf("for %g, the error is %g and %d rotations are left in %s", epsilon, r.Error, r.After.Rotations, statements)
			}
		}
	}
}

func TestApproximationGivesTheSameBytesAtAnyJobs(t *testing.T) {
	t.Parallel()
	source := fourQubits
	for k := range 60 {
		source += fmt.Sprintf("rx(0.%d1) q[%d]; ry(1.%[1]d) q[%[2]d]; cx q[%[2]d], q[%d]; rz(0.%[1]d7) q[%[3]d];\n", k, k%4, (k+1)%4)
	}
	cfg := withEpsilon(1e-2)
	cfg.Jobs = 1
	want := optimize(t, source, cfg)
	requireWithinReport(t, source, 4, want, cfg.Epsilon)
	cfg.Jobs = 5
	if got := optimize(t, source, cfg); !bytes.Equal(got.Output, want.Output) || got.Report.Error != want.Report.Error || got.Report.After.Rotations > 0 {
		t.Error("the results differ, or rotations are left")
	}
}

// notUnitary matches the statements of the algorithms that a simulation of their operator leaves out.
var notUnitary = regexp.MustCompile(`(?m)^(measure|reset) .*$`)

func TestAlgorithmsTakeFewerTGatesThanTheFirstRelease(t *testing.T) {
	t.Parallel()
	const (
		epsilon      = 1e-3
		maxSimulated = 12
		// Without the flag, the files that are quick to approximate and to simulate.
		quickT, quickQubits = 17_000, 9
	)
	for _, row := range testkit.Table(t, "algorithms/expected.tsv") {
		released, err := strconv.ParseInt(row["t_59600f9"], 10, 64)
		if !*allAlgorithms && (err != nil || released > quickT) {
			continue
		}
		t.Run(filepath.Base(row["file"]), func(t *testing.T) {
			source := string(testkit.Read(t, testkit.Corpus(t, "algorithms/"+row["file"])[0]))
			r := optimize(t, source, withEpsilon(epsilon))
			after := r.Report.After
			most := released
			switch name := filepath.Base(row["file"]); {
			case strings.HasPrefix(name, "heisenberg"):
				most = released / 2
			case strings.HasPrefix(name, "quantum_volume"):
				most = 4500
			}
			if most > 0 && after.T > most || after.Rotations > 0 || r.Report.Error > epsilon || r.Report.Error < 0.9*epsilon {
				t.Errorf("T is %d against %d, with %d rotations and an error of %g", after.T, most, after.Rotations, r.Report.Error)
			}
			if r.Report.Qubits > maxSimulated || !*allAlgorithms && r.Report.Qubits > quickQubits {
				return
			}
			r.Output = notUnitary.ReplaceAll(r.Output, nil)
			distance := requireWithinReport(t, notUnitary.ReplaceAllString(source, ""), r.Report.Qubits, r, epsilon)
			t.Logf("T %d, distance %.3g, reported %.3g", after.T, distance, r.Report.Error)
		})
	}
}
