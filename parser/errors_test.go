package parser

import (
	"errors"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/ir"
)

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
		two + "qreg r[0]; cx r,q;":           "'q' has 3 qubits, but an earlier operand has 0",
		two + "qreg r[2]; cx q,r;":           "'r' has 2 qubits, but an earlier operand has 3",
		two + "measure q -> c[0];":           "cannot measure 3 qubits into 1 bits",
		two + "gate h a { x a; }":            "the gate 'h' is already defined",
		two + "gate g a { g a; }":            "the gate 'g' is not declared",
		two + "gate g a { x q[0]; }":         "'q' is not declared",
		two + "gate g a { x a;":              "f:2:10: this '{' is never closed",
		two + "/* x":                         "f:2:1: this comment is never closed",
		two + "h q[0]; “":                    "f:2:9: the character \"“\" cannot be used here",
		"OPENQASM 2.0; qreg q[1]; h q[0];":   `add include "qelib1.inc";`,
		"OPENQASM 4.0;":                      "OpenQASM 4.0 is not supported",
		three + "qubit[2] gate;":             "f:2:10: ",
		three + "if (c[0]) { qubit r; }":     "only be declared at the top level",
		three + "ctrl(3) @ x q[0], q[1];":    "the number of controls",
		three + "let r = q[0:1]; cx r[2], q": "missing ';'",
	} {
		expectError(t, text, want)
	}
}

func expectError(t *testing.T, text, want string) {
	t.Helper()
	_, err := parse(text, Options{})
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%q:\ngot  %v\nwant %s", text, err, want)
	}
}

// The undeclared r on line 4 may be an echo of the syntax error, and is not reported.
func TestReadingGoesOnAfterAnError(t *testing.T) {
	want := "f:2:5: index 9 is out of range: 'q' has 3\nf:3:7: missing ';' at the end of the statement\nf:5:3: "
	expectError(t, two+"h q[9];\nx q[0]\nh r;\ny ];", want)
}

func TestSyntaxErrors(t *testing.T) {
	for text, want := range map[string]string{
		"include \"a;":         "f:2:9: this string is not closed on its line",
		"include a;":           "f:2:9: expected a name in quotes, found 'a'",
		"gate (a) b { }":       "f:2:6: expected a name, found '('",
		"reset q[0;":           "f:2:8: this '[' is never closed",
		"if (c[0])) x q;":      "f:2:10: unexpected ')'",
		"else x q;":            "f:2:1: the keyword 'else' cannot be used here",
		"reset":                "f:2:6: the file ends in the middle of a statement",
		"cal { x; ":            "f:2:5: this '{' is never closed",
		"while (true) { x q }": "f:2:19: missing ';' at the end of the statement",
	} {
		expectError(t, three+text, want)
	}
}

func TestTheCaretLinesUpUnderTabsAndWideCharacters(t *testing.T) {
	_, err := parse(two+"\t/* é */ h q[7];", Options{})
	d := new(ir.Diagnostic)
	if !errors.As(err, &d) || d.Excerpt != "\t/* é */ h q[7];\n\t            ^" {
		t.Errorf("the excerpt is\n%s", d.Excerpt)
	}
}
