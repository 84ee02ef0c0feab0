package parser

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

const (
	quantinuum = "OPENQASM 2.0; include \"hqslib1_dev.inc\"; qreg q[3]; creg c[3]; creg d[64];\n"
	forBraket  = "OPENQASM 3.0; qubit[3] q;\n"
)

// A vendorRecord is what a vendor's own tool does with a gate. tests/test_dialects.py
// holds the records to the tools.
type vendorRecord struct {
	Tool, Gate string
	Qubits     int
	// Image is what becomes of the state whose k-th amplitude is (k+1)·e^(ik²).
	Image [][2]float64
}

var vendorHeaders = map[string]string{
	"braket": "OPENQASM 3.0; qubit[%d] q;",
	"pytket": `OPENQASM 2.0; include "hqslib1.inc"; qreg q[%d];`,
	"mqt":    `OPENQASM 2.0; include "qelib1.inc"; qreg q[%d];`,
	"qiskit": `OPENQASM 2.0; include "qelib1.inc"; qreg q[%d];`,
}

func TestGatesMeanWhatTheirVendorsSay(t *testing.T) {
	recorded := map[string]bool{}
	for line := range bytes.Lines(testkit.Read(t, "testdata/vendors.jsonl")) {
		var r vendorRecord
		if err := json.Unmarshal(line, &r); err != nil {
			t.Fatal(err)
		}
		name, _, _ := strings.Cut(r.Gate, "(")
		recorded[r.Tool+" "+name] = true
		for k, amplitude := range imageOf(t, &r) {
			if want := complex(r.Image[k][0], r.Image[k][1]); cmplx.Abs(amplitude-want) > 1e-8 {
				t.Errorf("%s of %s: amplitude %d is %v, not %v", r.Gate, r.Tool, k, amplitude, want)
				break
			}
		}
	}
	for tool, gates := range map[string]map[string]*standardGate{"braket": braketGates, "pytket": hqslibGates} {
		for name, g := range gates {
			hasMeaning := g.build != nil || g.byParams != nil
			if hasMeaning && !recorded[tool+" "+name] {
				t.Errorf("%s of %s has no record", name, tool)
			}
		}
	}
}

// imageOf applies the gate of a record as the parser reads it.
func imageOf(t *testing.T, r *vendorRecord) testkit.State {
	t.Helper()
	p := mustParse(t, fmt.Sprintf(vendorHeaders[r.Tool], r.Qubits)+r.Gate+" "+firstQubits(r.Qubits)+";", Options{})
	state := make(testkit.State, 1<<r.Qubits)
	for k := range state {
		state[k] = cmplx.Rect(float64(k+1), float64(k*k))
	}
	if flat, ok := flatten(p); ok {
		state.Run(flat)
		return state
	}
	g := lastCircuit(p).Gates[0]
	if g.Polarity == nil {
		t.Fatalf("%s of %s is not understood", r.Gate, r.Tool)
	}
	whereControlsAreSet := state[len(state)-len(state)>>g.Controls:]
	whereControlsAreSet.Run(g.Generic)
	return state
}

func firstQubits(count int) string {
	operands := make([]string, count)
	for q := range operands {
		operands[q] = fmt.Sprintf("q[%d]", q)
	}
	return strings.Join(operands, ",")
}

func TestErrorsInDialects(t *testing.T) {
	for text, want := range map[string]string{
		quantinuum + "c = e + 1;":                  "f:2:5: the classical register 'e' is not declared",
		quantinuum + "c, e = f(c);":                "f:2:1: the classical register 'e' is not declared",
		quantinuum + "c[3] = 1;":                   "f:2:3: index 3 is out of range",
		quantinuum + "c[d] = 1;":                   "f:2:3: an index must be a whole number",
		quantinuum + "c = f(q);":                   "f:2:7: 'q' holds qubits",
		quantinuum + "c += 1;":                     "f:2:3: '+=' cannot be used",
		quantinuum + "c = 0.5;":                    "f:2:5: '0.5' cannot be used",
		quantinuum + "c = measure q;":              "f:2:5: a measurement in OpenQASM 2",
		quantinuum + "rz(1);":                      "f:2:1: 'rz' needs a qubit",
		quantinuum + "if(c) x q;":                  "f:2:4: a condition compares",
		quantinuum + "if(c<d) x q;":                "f:2:4: a condition compares",
		quantinuum + "gate g a { c = 1; }":         "f:2:12: a gate definition may hold only",
		quantinuum + "order3 q[0],q[1];":           "f:2:1: 'order3' acts on 3 qubits",
		quantinuum + "mcx q[0],q[1];":              "f:2:1: the gate 'mcx' is not declared",
		two + "c = 1;":                             "f:2:1: this is not a statement of OpenQASM 2",
		two + "if(c[0]==1) x q;":                   "f:2:4: a condition in OpenQASM 2",
		two + "if(c<1) x q;":                       "f:2:4: a condition in OpenQASM 2",
		two + "ZZ q[0],q[1];":                      "f:2:1: the gate 'ZZ' is not declared",
		two + "barrier q[0],c[3];":                 "f:2:16: index 3 is out of range",
		two + "cccx q[0],q[1],q[2];":               "f:2:1: 'cccx' acts on 4 qubits",
		two + "gate g a { x a; } cg q[0],q[1];":    "f:2:19: the gate 'cg' is not declared",
		"OPENQASM 2.0; qreg q[2];\nmcx q[0],q[1];": "f:2:1: the gate 'mcx' is not declared",
	} {
		_, err := parse(text, Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngives %v, want %s", text, err, want)
		}
	}
}

func TestCountsInDialects(t *testing.T) {
	const wide = "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[7];\n"
	for text, want := range map[string]int64{
		forBraket + "t q; ccnot q[0], q[1], q[2];":              10,
		forBraket + "t q[0]; mystery q[0];":                     1,
		forBraket + "gate t a { U(0, 0, pi) a; } t q; ti q[0];": 1,
		forBraket + "t q[0]; cx q[0], q[1];":                    0,
		forBraket + "#pragma braket verbatim\nbox { t q[0]; }":  1,
		"qubit q; ti q;": 1,
		quantinuum + "if(d>4294967296) Rz(0.25*pi) q; d = c ^ 1;": 3,
		two + "t q[0]; barrier q[0],c[0]; barrier c;":             1,
		wide + "mcx " + firstQubits(6) + "; mcx q[0],q[1];":       31,
		wide + "mcx_vchain " + firstQubits(7) + ";":               23,
		wide + "mcx_recursive " + firstQubits(7) + ";":            31,
		wide + "gate mcx a,b,d { t a; } mcx q[0],q[1],q[2];":      1,
		three + "mcx q[0],q[1],q[2];":                             7,
	} {
		if got := mustParse(t, text, Options{}).Count().TCount(); got != want {
			t.Errorf("%s\nhas %d T gates, want %d", text, got, want)
		}
	}
}

func TestManyControlsAreSpelledAsTheFileSpellsThem(t *testing.T) {
	const wide = "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[7]; h q[0];\n"
	x := ir.Gate1(ir.X, 0)
	for text, want := range map[string]string{
		wide:                                  "c3x ",
		wide + "cct q[0],q[1],q[2];":          "cccx cccccx",
		wide + "qreg r[1]; mcx q[0],q[1];":    "mcx mcx",
		wide + "mcx q[0]; gate mcx a { }":     "c3x ",
		quantinuum + "h q[0];":                "c3x ",
		forBraket + "h q[0]; cnot q[0],q[1];": "ctrl(3) @ x ctrl(5) @ x",
	} {
		names := mustParse(t, text, Options{}).Main[0].Names
		spellings := make([]string, 2)
		for i, polarity := range [][]bool{{true, true, true}, {true, true, true, true, true}} {
			if g, ok := names.Controlled(nil, &x, polarity); ok {
				spellings[i] = g.Text
			}
		}
		if got := strings.Join(spellings, " "); got != want {
			t.Errorf("%s\nspells %q, want %q", text, got, want)
		}
	}
}
