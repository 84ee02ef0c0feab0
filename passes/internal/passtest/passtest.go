// Package passtest runs before-and-after cases, and gives tests of the passes their circuits.
//
// A file of cases is a txtar archive. Each case is a program, then "=>" and what it
// must become, or "=> same". Settings in braces may follow the name of a case, as in
// "-- name {gate_set: clifford+cs} --". A first line "2:" or "3:" stands for a header of
// that version with the standard library, four qubits q and two bits c.
package passtest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
	"github.com/qresynth/qresynth/passes"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// Headers holds what the first lines "2:" and "3:" stand for.
var Headers = map[string]string{
	"2:": "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[4];\ncreg c[2];\n",
	"3:": "OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[4] q;\nbit[2] c;\n",
}

// A Case is a program and what it must become under some settings.
type Case struct {
	Name          string
	Config        qresynth.Config
	Before, After string
}

// ReadCases returns the cases of a file.
func ReadCases(t testing.TB, path string) (cases []Case) {
	t.Helper()
	for _, file := range txtar.Parse(testkit.Read(t, path)).Files {
		name, settings, _ := strings.Cut(strings.TrimSuffix(file.Name, "}"), " {")
		config, err := qresynth.ParseConfig(name, []byte("{"+settings+"}"))
		if err != nil {
			t.Fatal(err)
		}
		before, after, _ := strings.Cut(string(file.Data), "=>")
		firstLine, rest, _ := strings.Cut(before, "\n")
		header, hasHeader := Headers[firstLine]
		if hasHeader {
			before = header + rest
		}
		if after == " same\n" {
			after = before
		} else {
			after = header + strings.TrimPrefix(after, "\n")
		}
		cases = append(cases, Case{Name: name, Config: config, Before: before, After: after})
	}
	return cases
}

// Run holds a pass to testdata/cases.txtar, at each level that runs it. By itself the
// pass must give just the text of a case, and with the others of the level nothing
// costlier. The test interpreter must agree with both results.
func Run(t *testing.T, pass string) {
	const levels = 3
	for _, c := range ReadCases(t, "testdata/cases.txtar") {
		for level := 1; level <= levels; level++ {
			c.Config.Level = level
			if slices.Contains(passes.Names(level, c.Config.GateSet), pass) {
				t.Run(fmt.Sprintf("%s at -O%d", c.Name, level), func(t *testing.T) { c.run(t, pass) })
			} else if level == levels {
				t.Fatalf("there is no pass %q", pass)
			}
		}
	}
}

func (c Case) run(t *testing.T, pass string) {
	const quickEffort = 20_000
	c.Config.Effort = quickEffort
	together := Optimize(t, c.Before, c.Config)
	c.Config.Passes = []string{pass}
	alone := Optimize(t, c.Before, c.Config)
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

// RandomStatements returns n seeded gates on the first qubits of q. Each _ in the
// palette, whose statements are separated by "; ", stands for a qubit.
func RandomStatements(seed, width, n int, palette string) string {
	r, choices := testkit.Rand(seed), strings.Split(palette, "; ")
	var text strings.Builder
	for range n {
		statement := choices[r.IntN(len(choices))]
		for _, q := range r.Perm(width)[:strings.Count(statement, "_")] {
			statement = strings.Replace(statement, "_", fmt.Sprintf("q[%d]", q), 1)
		}
		text.WriteString(statement + ";\n")
	}
	return text.String()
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
