package parser

import (
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

// beyondTheInterpreter defines, by their matrices, the gates that the interpreter lacks.
const beyondTheInterpreter = `
	gate rxx(v) a, b { h a; h b; cx a, b; rz(v) b; cx a, b; h a; h b; }
	gate cs a, b { ctrl @ s a, b; }
	gate csdg a, b { ctrl @ sdg a, b; }
	gate ccz a, b, d { ctrl(2) @ z a, b, d; }
	gate rccx a, b, d { ctrl @ negctrl @ z a, b, d; ctrl(2) @ y a, b, d; }
	gate rc3x a, b, d, e { ctrl(2) @ negctrl @ rz(-pi) a, b, d, e; ctrl(3) @ ry(-pi) a, b, d, e; }`

func TestStandardGatesMeanWhatTheInterpreterSays(t *testing.T) {
	angles := []string{"0", "pi/4", "pi/2", "pi", "3*pi/2", "2*pi", "-5*pi/2", "0.3"}
	operands := []string{"q[2]", "q[0]", "r[0]", "q[1]"}
	r := testkit.Rand(1)
	for _, g := range standardGates {
		if g.build == nil {
			continue
		}
		header := two + "qreg r[1];"
		if g.in == stdgates || g.name == "gphase" {
			header = three + "qubit[1] r;"
		}
		reference := header
		if strings.Contains(beyondTheInterpreter, "gate "+g.name) && g.in&bothLibraries == 0 {
			reference = three + "qubit[1] r;" + beyondTheInterpreter
		}
		for range 1 + 5*g.params*g.params {
			var args []string
			for range g.params {
				args = append(args, angles[r.IntN(len(angles))])
			}
			statement := g.name + "(" + strings.Join(args, ",") + ") " + strings.Join(operands[:g.width], ",") + ";"
			if !expectMeaningOf(t, header+statement, reference+statement) {
				t.Errorf("%s has no body", statement)
			}
		}
	}
}

func TestOnlyNamesInScopeAreWritten(t *testing.T) {
	expectOutlines(t, "", []outlineCase{
		{two + "p(pi/8) q[0]; cs q[0],q[1];", "u1(pi/8) q[0]; cu1(pi/2) q[0],q[1]"},
		{three + "u1(pi/8) q[0]; cs q[0],q[1];", "p(pi/8) q[0]; cp(pi/2) q[0],q[1]"},
		{three + "int t; p(pi/4) q[0];", "p(pi/4) q[0]"},
		{"OPENQASM 2.0; qreg q[2]; U(pi/2,0,pi) q[0]; CX q[0],q[1];", "U(pi/2,0,pi) q[0]; CX q[0],q[1]"},
	})
}
