package parser

import (
	"math/cmplx"
	"strconv"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

// The first line of a program in each version.
const (
	two   = "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[3]; creg c[3];\n"
	three = "OPENQASM 3.0; include \"stdgates.inc\"; qubit[3] q; bit[3] c;\n"
)

const snapTolerance = 1e-12

func parse(text string, opts Options) (*ir.Program, error) {
	return Parse(&ir.Source{Name: "f", Text: []byte(text)}, opts)
}

func mustParse(t *testing.T, text string, opts Options) *ir.Program {
	t.Helper()
	p, err := parse(text, opts)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return p
}

func lastCircuit(p *ir.Program) *ir.Circuit { return p.Main[len(p.Main)-1] }

// outline shows the operations of some circuits on one line, with " | " between
// circuits. A call is in <>, a fence in {}, and a frozen circuit starts with "frozen".
// It leaves out fences without qubits, and circuits that have nothing else.
func outline(circuits []*ir.Circuit) string {
	var parts []string
	for _, c := range circuits {
		var ops []string
		for i := range c.Ops {
			if len(c.Qubits(&c.Ops[i])) > 0 {
				ops = append(ops, outlineOp(c, &c.Ops[i]))
			}
		}
		switch {
		case len(ops) == 0:
		case c.Frozen:
			parts = append(parts, "frozen "+strings.Join(ops, "; "))
		default:
			parts = append(parts, strings.Join(ops, "; "))
		}
	}
	return strings.Join(parts, " | ")
}

func outlineOp(c *ir.Circuit, op *ir.Op) string {
	text := strings.TrimSuffix(c.Statements([]ir.Op{*op}), ";\n")
	switch {
	case op.Kind == ir.Call:
		return "<" + text + ">"
	case op.Kind == ir.Fence && c.Gate(op).Role == ir.Block:
		return "{block" + strings.TrimPrefix(text, c.Gate(op).Text) + "}"
	case op.Kind == ir.Fence:
		return "{" + text + "}"
	}
	return text
}

// An outlineCase is some statements, and the outline of the top level that they give.
type outlineCase struct{ text, want string }

func expectOutlines(t *testing.T, header string, cases []outlineCase) {
	t.Helper()
	for _, c := range cases {
		got := outline(mustParse(t, header+c.text, Options{Tolerance: snapTolerance}).Main)
		if got != c.want {
			t.Errorf("%s\ngot  %s\nwant %s", c.text, got, c.want)
		}
	}
}

// flatten returns a program of gates on declared qubits as one circuit without calls.
// It fails if a gate has no body.
func flatten(p *ir.Program) (flat *ir.Circuit, ok bool) {
	flat = &ir.Circuit{Width: p.Qubits}
	for _, c := range p.Main {
		var qubits []int32
		for _, w := range c.Wires {
			qubits = append(qubits, w.ID)
		}
		flat.Phase = flat.Phase.Add(c.TotalPhase())
		for i := range c.Ops {
			if !inline(flat, c, &c.Ops[i], qubits) {
				return nil, false
			}
		}
	}
	return flat, true
}

// inline appends op, which belongs to from, with each wire w replaced by wires[w].
func inline(flat, from *ir.Circuit, op *ir.Op, wires []int32) bool {
	if !op.Kind.HasGate() {
		flat.Ops = append(flat.Ops, flat.Import(from, op, wires))
		return true
	}
	body := from.Gate(op).Body
	if body == nil {
		return false
	}
	var operands []int32
	for _, q := range from.Qubits(op) {
		operands = append(operands, wires[q])
	}
	flat.Phase = flat.Phase.Add(body.Phase)
	for i := range body.Ops {
		if !inline(flat, body, &body.Ops[i], operands) {
			return false
		}
	}
	return true
}

// expectMeaning compares the IR of a program with the interpreter's reading of its
// text, global phase included. It reports whether every gate had a body to compare.
func expectMeaning(t *testing.T, text string) bool {
	t.Helper()
	return expectMeaningOf(t, text, text)
}

// expectMeaningOf is expectMeaning with another text for the interpreter.
func expectMeaningOf(t *testing.T, text, reference string) bool {
	t.Helper()
	flat, ok := flatten(mustParse(t, text, Options{Convention: Qiskit}))
	if !ok {
		return false
	}
	state := testkit.Interpret("OPENQASM 3.0; qubit["+strconv.Itoa(flat.Width)+"] q;", flat.Width).State()
	state.Run(flat)
	overlap := testkit.Interpret(reference, flat.Width).State().Dot(state)
	if cmplx.Abs(overlap-1) > 1e-10 {
		t.Errorf("the IR has the overlap %v with\n%s", overlap, text)
	}
	return true
}
