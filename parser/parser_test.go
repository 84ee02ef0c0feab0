package parser

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

const (
	two   = "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[3]; creg c[3];\n"
	three = "OPENQASM 3.0; include \"stdgates.inc\"; qubit[3] q; bit[3] c;\n"
)

func parse(text string, opts Options) (*ir.Program, error) {
	return Parse(&ir.Source{Name: "f", Text: []byte(text)}, opts)
}

// checkPaths holds the cached path to the plain one, and printing to the source.
func checkPaths(t *testing.T, text string) {
	t.Helper()
	fast, err := parse(text, Options{Tolerance: 1e-12})
	plain, plainErr := parse(text, Options{Tolerance: 1e-12, uncached: true})
	if (err == nil) != (plainErr == nil) || err != nil && !errors.As(err, new(ir.Diagnostics)) {
		t.Fatalf("the cached path gives %v, the plain one %v", err, plainErr)
	}
	if err != nil {
		return
	}
	if printed := fast.Print(false); !bytes.Equal(printed.Text, []byte(text)) || !printed.Phase.IsZero() {
		t.Fatalf("printed as %q", printed.Text)
	}
	if len(fast.Circuits) != len(plain.Circuits) {
		t.Fatalf("%d circuits, but %d on the plain path", len(fast.Circuits), len(plain.Circuits))
	}
	for i, a := range fast.Circuits {
		b := plain.Circuits[i]
		if !reflect.DeepEqual(a.Ops, b.Ops) || !reflect.DeepEqual(a.Stmts, b.Stmts) || a.Frozen != b.Frozen || a.Statements(a.Ops) != b.Statements(b.Ops) {
			t.Fatalf("the cached path gives\n%s\nthe plain one\n%s", a.Statements(a.Ops), b.Statements(b.Ops))
		}
	}
}

func TestCachedPathAgreesWithPlainOnTheCorpus(t *testing.T) {
	for _, pattern := range []string{"cases/*.qasm", "openqasm/*/*.qasm", "qasmbench/*_n[1-9].qasm"} {
		for _, path := range testkit.Corpus(t, pattern) {
			t.Run(path, func(t *testing.T) { checkPaths(t, string(testkit.Read(t, path))) })
		}
	}
}

func FuzzParsePrint(f *testing.F) {
	for seed := range 200 {
		source, _ := testkit.RandomProgram(seed)
		f.Add(source)
	}
	for _, text := range []string{
		"if (c[0]) x q[0]; else y q[0]; if (c[0]) x q[0]; /* */ else { x q; }", "delay[1 ns] q; delay[1e3dt] q[0]; rz(1_0.5e-1) q[0x1];",
		"array[int, 2] a = {{}, {1}}; for int i in {1, 2} x q[i]; h q[0];", "rz(π/2) q[0]; rz(2π) q[0];", "ctrl@x q[0], q[1]; inv @ pow(2)@ x q[0];",
		"def f(qubit a) -> bit { x a; return measure a; } c[0] = f(q[0]);", "cal { x; } defcal x $0 { y; } pragma x;\n@a b\nx q;",
	} {
		f.Add(three + text)
	}
	f.Fuzz(checkPaths)
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		two + "h q[0]\nx q[1];":              "f:2:7: missing ';' at the end of the statement",
		two + "cx q[0] q[1];":                "f:2:8: missing ',' or ';' before 'q'",
		two + "rz(pi/2 q[0];":                "f:2:9: ",
		two + "h q[3];":                      "f:2:5: index 3 is out of range: 'q' has 3",
		two + "cx q[1],q[1];":                "f:2:9: the qubit q[1] is used twice in one gate",
		two + "cx q,q[1];":                   "used twice",
		two + "swop q[0],q[1];":              "f:2:1: the gate 'swop' is not declared; did you mean 'swap'?",
		two + "h Q[0];":                      "the qubit register 'Q' is not declared; did you mean 'q'?",
		two + "h c[0];":                      "'c' holds classical bits, not qubits",
		two + "cx q[0];":                     "'cx' acts on 2 qubits, not 1",
		two + "rz q[0];":                     "'rz' takes 1 parameter, not 0",
		two + "h;":                           "'h' needs a qubit to act on",
		two + "rz(1/0) q[0];":                "f:2:5: division by zero",
		two + "rz(sqrt(-1)) q[0];":           "not a finite real number",
		two + "rz(theta) q[0];":              "the name 'theta' is not declared",
		two + "qreg r[2]; cx q,r;":           "'r' has 2 qubits, but an earlier operand has 3",
		two + "measure q -> c[0];":           "cannot measure 3 qubits into 1 bits",
		two + "gate h a { x a; }":            "the gate 'h' is already defined",
		two + "gate g a { g a; }":            "the gate 'g' is not declared",
		two + "gate g a { x q[0]; }":         "'q' is not declared",
		two + "gate g a { x a;":              "f:2:10: this '{' is never closed",
		two + "/* x":                         "f:2:1: this comment is never closed",
		two + "h q[0]; “":                    "f:2:9: the character \"“\" cannot be used here",
		two + "h q[9];\nx q[0]\nh r;\ny ];":  "f:2:5: index 9 is out of range: 'q' has 3\nf:3:7: missing ';' at the end of the statement\nf:5:3: ",
		"OPENQASM 2.0; qreg q[1]; h q[0];":   `add include "qelib1.inc";`,
		"OPENQASM 4.0;":                      "OpenQASM 4.0 is not supported",
		three + "qubit[2] gate;":             "f:2:10: ",
		three + "if (c[0]) { qubit r; }":     "only be declared at the top level",
		three + "ctrl(3) @ x q[0], q[1];":    "the number of controls",
		three + "let r = q[0:1]; cx r[2], q": "missing ';'",
	} {
		if _, err := parse(text, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q:\ngot  %v\nwant %s", text, err, want)
		}
	}
	_, err := parse(two+"\t/* é */ h q[7];", Options{})
	if d := new(ir.Diagnostic); !errors.As(err, &d) || d.Excerpt != "\t/* é */ h q[7];\n\t            ^" {
		t.Errorf("the excerpt is\n%s", d.Excerpt)
	}
}

func TestLimitsAreRefusedClearly(t *testing.T) {
	for name, text := range map[string]string{
		"qubits":      two + "qreg r[99999999999999999999];",
		"bits":        two + "creg d[999999999];",
		"brackets":    two + "rz(" + strings.Repeat("(", 1e5) + "1" + strings.Repeat(")", 1e5) + ") q[0];",
		"signs":       two + "rz(" + strings.Repeat("- ", 1e5) + "1) q[0];",
		"conditions":  three + strings.Repeat("if (c[0]) ", 1e4) + "x q[0];",
		"blocks":      three + strings.Repeat("{", 1e5),
		"operators":   two + "rz(1" + strings.Repeat("+1", 1e5) + ") q[0];",
		"tokens":      two + "barrier q" + strings.Repeat(",q", 2e5) + ";",
		"literal":     two + "rz(1e999999999) q[0];",
		"power":       two + "rz(9^9^9^9) q[0];",
		"broadcasts":  two + "qreg r[1000000];" + strings.Repeat("h r;", 100),
		"aliases":     three + "let a0 = q;" + repeat(60, "let a%[2]d = a%[1]d ++ a%[1]d;"),
		"constants":   three + "const float a0 = 1.1;" + repeat(60, "const float a%[2]d = a%[1]d * a%[1]d;"),
		"whole slice": three + "qubit[1000000] r;" + strings.Repeat("h r[0:0];", 1e4),
	} {
		if _, err := parse(text, Options{}); err == nil || !strings.Contains(err.Error(), "limit") {
			t.Errorf("%s: got %.200v", name, err)
		}
	}
	deeper := func(from, _ string) (string, []byte, error) { return from + "x.inc", []byte(`include "x";`), nil }
	if _, err := parse(two+`include "x";`, Options{Include: deeper}); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("includes: got %.200v", err)
	}
}

// repeat formats a pattern with i and i+1, for each i below n.
func repeat(n int, pattern string) (text string) {
	for i := range n {
		text += fmt.Sprintf(pattern, i, i+1)
	}
	return text
}

func TestAGateThatDoublesSixtyTimesStaysWhole(t *testing.T) {
	for _, pattern := range []string{"gate g%[2]d(v) a { g%[1]d(v) a; g%[1]d(v) a; }", "gate g%[2]d(v) a { g%[1]d(v/2) a; g%[1]d(v/3+1) a; }"} {
		p, err := parse(two+"gate g0(v) a { rz(v) a; t a; h a; }"+repeat(60, pattern)+"g60(1) q[0];", Options{})
		if err != nil {
			t.Fatal(err)
		}
		if main := p.Circuits[len(p.Circuits)-1]; len(main.Ops) != 1 || main.Ops[0].Kind != ir.Fence || p.Count().T < 1<<50 {
			t.Errorf("got %v with counts %+v", main.Ops, p.Count())
		}
	}
}
