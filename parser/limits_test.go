package parser

import (
	"fmt"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/ir"
)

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
	for _, pattern := range []string{
		"gate g%[2]d(v) a { g%[1]d(v) a; g%[1]d(v) a; }",
		"gate g%[2]d(v) a { g%[1]d(v/2) a; g%[1]d(v/3+1) a; }",
	} {
		p, err := parse(two+"gate g0(v) a { rz(v) a; t a; h a; }"+repeat(60, pattern)+"g60(1) q[0];", Options{})
		if err != nil {
			t.Fatal(err)
		}
		main := lastCircuit(p)
		if len(main.Ops) != 1 || main.Ops[0].Kind != ir.Fence || p.Count().T < 1<<50 {
			t.Errorf("got %v with counts %+v", main.Ops, p.Count())
		}
	}
}
