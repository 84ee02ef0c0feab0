package driver

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
	"github.com/qresynth/qresynth/passes"
)

// Each header has three lines and declares so many qubits.
const (
	width   = 4
	header2 = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[4];\n"
	header3 = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[4] q;\n"
)

func parse(src *ir.Source) (*ir.Program, error) {
	return parser.Parse(src, parser.Options{Tolerance: 1e-12, Convention: parser.Qiskit})
}

func mustParse(t testing.TB, source string) *ir.Program {
	t.Helper()
	src, err := ir.Decode("test.qasm", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	prog, err := parse(src)
	if err != nil {
		t.Fatal(err)
	}
	return prog
}

// atLevel returns options for Clifford+T, with short searches.
func atLevel(level int) Options {
	return Options{
		Parse: parse,
		Passes: passes.Options{
			Model:     ir.Model{Set: ir.CliffordT, WeightCS: 1, WeightT: 1},
			Passes:    passes.Names(level, ir.CliffordT),
			Nodes:     5000,
			Effort:    2000,
			Tolerance: 1e-12,
			Jobs:      1,
			Record:    true,
		},
	}
}

// run optimises a program, and checks that the account is that of the result.
func run(t *testing.T, source string, opts Options) *Result {
	t.Helper()
	r, err := Run(t.Context(), mustParse(t, source), opts)
	if err != nil {
		t.Fatalf("%v\n%s", err, source)
	}
	if actual := mustParse(t, string(r.Text)).Count(); actual != r.After {
		t.Errorf("the result has %+v, not %+v\n%s", actual, r.After, source)
	}
	var byPass, byBlock ir.Counts
	for _, s := range r.Savings {
		byPass = byPass.Plus(s.Saved, 1)
	}
	for _, b := range r.Blocks {
		byBlock = byBlock.Plus(b.Before, 1).Plus(b.After, -1)
	}
	saved := r.Before.Plus(r.After, -1)
	if byPass != saved || byBlock != saved {
		t.Errorf("%+v saved, but %+v by passes and %+v by blocks\n%s", saved, byPass, byBlock, source)
	}
	return r
}

// distance returns how far a result is from its input, by the plain simulator.
func distance(r *Result, qubits int) float64 {
	before := testkit.Interpret(string(r.Input.Text), qubits)
	after := testkit.Interpret(string(r.Text), qubits)
	return before.Distance(after, r.Phase.Float())
}

func TestResultsAreEquivalentFixedPoints(t *testing.T) {
	for seed := range 60 {
		source, qubits := testkit.RandomProgram(seed)
		opts := atLevel(1 + seed%2)
		r := run(t, source, opts)
		// A phase under a condition may change.
		if d := distance(r, qubits); d > 1e-9 && !strings.Contains(source, "if(") {
			t.Errorf("seed %d: the distance is %g", seed, d)
		}
		if run(t, string(r.Text), opts).Changed() {
			t.Errorf("seed %d: a second run changes the result", seed)
		}
	}
}

func TestARewrittenBodyLetsTheGatesAroundItCancel(t *testing.T) {
	const source = header3 + "t q[0];\nfor int i in [0:2] {\n  h q[0];\n  h q[0];\n  x q[1];\n}\ntdg q[0];\n"
	r := run(t, source, atLevel(1))
	if r.After != (ir.Counts{Gates: 1}) {
		t.Fatalf("got\n%s", r.Text)
	}
	// The T gates were found in a later round, in a text that had lost two lines.
	if got, want := r.Blocks[0].Lines, [][2]int{{4, 4}, {10, 10}}; !reflect.DeepEqual(got, want) {
		t.Errorf("the first block is from lines %v, want %v", got, want)
	}
}

func TestASavingInADefinitionCountsForEachCall(t *testing.T) {
	r := run(t, header2+"gate g a { t a; tdg a; h a; }\ng q[0];\ng q[1];\ng q[2];\n", atLevel(1))
	b := r.Blocks[0]
	if b.Gate != "g" || b.Calls != 3 || b.Before.T != 6 || !reflect.DeepEqual(b.Qubits, []string{"a"}) {
		t.Errorf("got %+v", b)
	}
}

func TestADefinitionStaysIfItsCallsWouldCostMore(t *testing.T) {
	// Merged, the two angles would make each call a T gate. The plain gate is still rewritten.
	const risky = "gate f(x) a { u1(x) a; u1(x) a; }\n"
	r := run(t, header2+risky+"gate g a { h a; h a; x a; }\nf(pi/8) q[0];\ng q[1];\n", atLevel(1))
	if !strings.Contains(string(r.Text), risky) || strings.Contains(string(r.Text), "h a") {
		t.Errorf("got\n%s", r.Text)
	}
}

func TestCallsThatGainMoreThanTheirBodyAreRecounted(t *testing.T) {
	r := run(t, header2+"gate f(x) a { u1(x) a; u1(x) a; }\nf(pi/4) q[0];\n", atLevel(1))
	last := r.Savings[len(r.Savings)-1]
	if r.After.T != 0 || last.Pass != recountPass {
		t.Errorf("got %+v for\n%s", r.Savings, r.Text)
	}
}

func TestOnlyAPlainListOfGatesIsNotReadBack(t *testing.T) {
	for body, want := range map[string]bool{
		"h q[0];\ncx q[0],q[1];":         true,
		"h $0;":                          true,
		"input int i;\nh q[i];":          false,
		"gate g a { h a; }\ng q[0];":     false,
		"for int i in [0:1] { h q[0]; }": false,
	} {
		if got := readsBackUnchanged(mustParse(t, header3+body)); got != want {
			t.Errorf("%q: got %v", body, got)
		}
	}
}

func TestAResultThatCannotBeReadBackIsNotTheUsersFault(t *testing.T) {
	opts := atLevel(1)
	opts.Parse = func(*ir.Source) (*ir.Program, error) { return nil, ir.Diagnostics{{Message: "no"}} }
	_, err := Run(t.Context(), mustParse(t, header2+"gate g a { h a; h a; }\ng q[0];\n"), opts)
	if err == nil || !strings.Contains(err.Error(), "internal error") || errors.As(err, new(ir.Diagnostics)) {
		t.Errorf("got %v", err)
	}
}

// BenchmarkRounds takes a file of many small circuits, where printing and parsing weigh most.
func BenchmarkRounds(b *testing.B) {
	source := header2
	for i := range 200 {
		source += fmt.Sprintf("gate g%[1]d a,b { t a; cx a,b; t a; h b; }\ng%[1]d q[%d],q[%d];\n", i, i%width, (i+1)%width)
	}
	for b.Loop() {
		if _, err := Run(b.Context(), mustParse(b, source), atLevel(1)); err != nil {
			b.Fatal(err)
		}
	}
}
