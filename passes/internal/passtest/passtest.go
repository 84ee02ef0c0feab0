// Package passtest runs before-and-after cases, and gives tests of the passes their circuits.
// testkit.ReadCases describes the files of cases.
package passtest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
	"github.com/qresynth/qresynth/passes"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// Run holds a pass to testdata/cases.txtar, at each level that runs it. By itself the
// pass must give just the text of a case, and with the others of the level nothing
// costlier. The test interpreter must agree with both results.
func Run(t *testing.T, pass string) {
	const levels = 3
	for _, c := range testkit.ReadCases(t, "testdata/cases.txtar") {
		config, err := qresynth.ParseConfig(c.Name, []byte(c.Settings))
		if err != nil {
			t.Fatal(err)
		}
		for level := 1; level <= levels; level++ {
			config.Level = level
			if slices.Contains(passes.Names(level, config.GateSet), pass) {
				t.Run(fmt.Sprintf("%s at -O%d", c.Name, level), func(t *testing.T) { runCase(t, c, config, pass) })
			} else if level == levels {
				t.Fatalf("there is no pass %q", pass)
			}
		}
	}
}

func runCase(t *testing.T, c testkit.Case, config qresynth.Config, pass string) {
	const quickEffort = 20_000
	config.Effort = quickEffort
	together := Optimize(t, c.Before, config)
	config.Passes = []string{pass}
	alone := Optimize(t, c.Before, config)
	if string(alone.Output) != c.After {
		t.Errorf("got\n%s\nwant\n%s", alone.Output, c.After)
	}
	if together.Report.After.Cost > alone.Report.After.Cost {
		t.Errorf("with the other passes the cost is %d, not %d", together.Report.After.Cost, alone.Report.After.Cost)
	}
}

// Optimize returns the result for a program, once the test interpreter has confirmed it.
func Optimize(t testing.TB, source string, config qresynth.Config) *qresynth.Result {
	t.Helper()
	r, err := qresynth.Optimize(t.Context(), "test.qasm", []byte(source), config)
	if err != nil {
		t.Fatal(err)
	}
	const rounding = 1e-9
	before, after := testkit.Interpret(source, r.Report.Qubits), testkit.Interpret(string(r.Output), r.Report.Qubits)
	distance := before.Distance(after, r.Report.Radians)
	if strings.Contains(source, "if(") { // a phase under a condition cannot be observed
		distance = before.MixedDistance(after) / 2
	}
	if distance > r.Report.Error+rounding {
		t.Errorf("the result is off by %g:\n%s", distance, r.Output)
	}
	return r
}

// Circuit returns the top-level circuit of some OpenQASM 2 statements, on a register q of 64 qubits.
func Circuit(t testing.TB, statements string) *ir.Circuit {
	t.Helper()
	text := "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[64];\ncreg c[2];\n" + statements
	program, err := parser.Parse(&ir.Source{Name: "test.qasm", Text: []byte(text)}, parser.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return program.Main[len(program.Main)-1]
}

// PassOptions returns the options that run some passes under Clifford+T.
func PassOptions(names ...string) *passes.Options {
	o := Options()
	return &passes.Options{
		Passes: names, Model: o.Model,
		Nodes: o.Nodes, Effort: o.Effort, KeepConnectivity: o.KeepConnectivity, Price: o.Price, Jobs: o.Jobs,
	}
}

// Options returns those of a session at level 2 under Clifford+T, with small budgets.
func Options() *rewrite.Options {
	return &rewrite.Options{
		Model: ir.Model{Set: ir.CliffordT, WeightCS: 1, WeightT: 1},
		Nodes: 100_000, Effort: 20_000, KeepConnectivity: true, Price: -1, Jobs: 1,
	}
}

// Benchmark times one pass, to its fixed point, on some statements.
func Benchmark(b *testing.B, pass, statements string) {
	opts := PassOptions(pass)
	for b.Loop() {
		b.StopTimer()
		c := Circuit(b, statements)
		b.StartTimer()
		if _, err := passes.Run(b.Context(), c, opts); err != nil {
			b.Fatal(err)
		}
	}
}
