package ir_test

import (
	"fmt"
	"math/big"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

// A CZ gate by way of an ancilla: copy one qubit, act on the copy, and uncompute it
// by a measurement in the X basis, a correction and a reset.
func TestMeasuredUncomputation(t *testing.T) {
	for header, want := range map[string]string{
		two:   "measure anc[0] -> flag[0];\nif(flag==1) z q[0];\nreset anc[0];",
		three: "flag[0] = measure anc[0];\nif (flag[0]) z q[0];\nreset anc[0];",
	} {
		source := header + "cz q[0],q[1];"
		p := parse(t, source)
		c := lastCircuit(p)
		ancilla, flag := addAncilla(t, p)
		isSet, ok := c.Names.IfBit(flag, 0, true)
		if !ok || !p.InScope(c, flag) {
			t.Fatal("the bit cannot be tested")
		}
		correction := ir.Turn(0, 4)
		replace(c, 0,
			ir.Gate2(ir.CX, 0, ancilla),
			ir.Gate2(ir.CZ, ancilla, 1),
			ir.Gate1(ir.H, ancilla),
			c.Apply(ir.Fence, c.Names.Measurement(flag, 0), []int32{ancilla}),
			c.Apply(ir.Fence, c.Names.Conditional(nil, &correction, isSet), []int32{0}),
			c.Apply(ir.Fence, c.Names.Reset(), []int32{ancilla}),
		)
		text := printed(p)
		if !strings.HasSuffix(text, want) {
			t.Errorf("got\n%s", text)
		}
		expectSameFences(t, c, lastCircuit(parse(t, text)))

		wanted := testkit.Interpret(source+"qreg idle[1];", width).State()
		branches := testkit.Interpret(text, width).Branches
		for _, branch := range branches {
			amplitude := cmplx.Abs(wanted.Dot(branch.State))
			if len(branches) != 2 || amplitude*amplitude < 0.5-tolerance {
				t.Errorf("one of %d branches has the overlap %g:\n%s", len(branches), amplitude, text)
			}
		}
	}
}

// expectSameFences compares the structure of new operations with what the parser makes of their text.
func expectSameFences(t *testing.T, written, reread *ir.Circuit) {
	t.Helper()
	if len(written.Ops) != len(reread.Ops) {
		t.Fatalf("%d operations are read back as %d", len(written.Ops), len(reread.Ops))
	}
	summary := func(c *ir.Circuit, op *ir.Op) string {
		g := c.Gate(op)
		text := fmt.Sprint(g.Role, g.Bit, g.Counts, c.Qubits(op))
		if g.If != nil {
			text += fmt.Sprint(g.If.First, g.If.Size, g.If.Value, g.If.Text)
		}
		return text
	}
	for i := range written.Ops {
		a, b := &written.Ops[i], &reread.Ops[i]
		if !a.Kind.HasGate() || reread.Gate(b).Role == ir.Block { // as an 'if' of OpenQASM 3 is
			continue
		}
		if summary(written, a) != summary(reread, b) {
			t.Errorf("%s is read back as %s", summary(written, a), summary(reread, b))
		}
	}
}

func TestConditionsHoldWhenTheirStructureSays(t *testing.T) {
	for _, header := range []string{two, three} {
		for stored := range int64(4) {
			p := parse(t, header+"cx q[0],q[1];")
			names := lastCircuit(p).Names
			bits := declareBits(t, p, 2)
			conditions := []*ir.Condition{names.IfEquals(bits, big.NewInt(1)), names.IfEquals(bits, big.NewInt(2))}
			for _, isSet := range []bool{false, true} {
				condition, ok := names.IfBit(bits, 1, isSet)
				if ok != (header == three) {
					t.Fatalf("one bit of two can be tested in version %d: %v", p.Version, ok)
				}
				if ok {
					conditions = append(conditions, condition)
				}
			}
			for _, condition := range conditions {
				tested := stored >> (condition.First - int(bits.First)) & (1<<condition.Size - 1)
				if runsUnder(p, bits, stored, condition) != (tested == condition.Value.Int64()) {
					t.Errorf("%q is wrong for the value %d", condition.Text, stored)
				}
			}
		}
	}
}

// runsUnder measures a value into two bits by way of qubit 0, and reports whether
// an X gate on qubit 1 then runs under the condition.
func runsUnder(p *ir.Program, bits *ir.Register, value int64, condition *ir.Condition) bool {
	c := lastCircuit(p)
	var ops []ir.Op
	for i := range bits.Size {
		ops = append(ops, c.Apply(ir.Fence, c.Names.Reset(), []int32{0}))
		if value>>i&1 == 1 {
			ops = append(ops, ir.Gate1(ir.X, 0))
		}
		ops = append(ops, c.Apply(ir.Fence, c.Names.Measurement(bits, i), []int32{0}))
	}
	replace(c, 0, ops...)
	without := testkit.Interpret(printed(p), width)
	x := ir.Gate1(ir.X, 1)
	ops = append(ops, c.Apply(ir.Fence, c.Names.Conditional(nil, &x, condition), []int32{1}))
	replace(c, 0, ops...)
	return testkit.Interpret(printed(p), width).Distance(without, 0) > tolerance
}

func TestTheBodyOfAConditionalGateIsWhatItsTextSays(t *testing.T) {
	for _, header := range []string{two, "OPENQASM 2.0; qreg q[5]; creg c[2];\n"} {
		c := lastCircuit(parse(t, header+"barrier q; if(c==2) CX q[0],q[1];"))
		condition := c.Gate(&c.Ops[1]).If
		for _, op := range everyGate(c) {
			if !c.Names.Writable.Has(op.Kind) {
				continue
			}
			g := c.Names.Conditional(c, &op, condition)
			name, _ := c.Names.Spell(c, &op)
			if g.Text != "if(c==2) "+name || g.Counts != c.Count([]ir.Op{op}) {
				t.Errorf("%v is %q, with the counts %+v", op, g.Text, g.Counts)
			}
			statement := c.Statements([]ir.Op{c.Apply(ir.Fence, g, c.Qubits(&op))})
			reread := lastCircuit(parse(t, header+statement))
			if !equal(g.Body, reread.Gate(&reread.Ops[0]).Body) {
				t.Errorf("%s has another body when it is read back", statement)
			}
		}
	}
}

func TestAMeasurementCanBeConditional(t *testing.T) {
	p := parse(t, two+"h q[0];")
	c := lastCircuit(p)
	bits := declareBits(t, p, 2)
	measure := c.Apply(ir.Fence, c.Names.Measurement(bits, 1), []int32{0})
	g := c.Names.Conditional(c, &measure, c.Names.IfEquals(bits, big.NewInt(0)))
	replace(c, 0, c.Apply(ir.Fence, g, []int32{0}))
	text := printed(p)
	if !strings.HasSuffix(text, "\nif(flag==0) measure q[0] -> flag[1];") || c.Gate(&measure).If != nil {
		t.Errorf("got\n%s", text)
	}
	expectSameFences(t, c, lastCircuit(parse(t, text)))
}

func TestGatesWithManyControls(t *testing.T) {
	x := ir.Gate1(ir.X, 0)
	matrices := map[ir.Op]testkit.Mat2{x: {0, 1, 1, 0}, ir.Turn(0, 2): {1, 0, 0, 1i}}
	for _, test := range []struct {
		header   string
		target   ir.Op
		polarity []bool
		want     string
	}{
		{header: two, target: x, polarity: []bool{true, true, true}, want: "c3x"},
		{header: two, target: x, polarity: []bool{true, true, true, true}, want: "c4x"},
		{header: three, target: x, polarity: []bool{true, true, true, true}, want: "ctrl(4) @ x"},
		{header: three, target: x, polarity: []bool{false, false, true}, want: "negctrl(2) @ ctrl @ x"},
		{header: three, target: ir.Turn(0, 2), polarity: []bool{true, false, true, true}, want: "ctrl @ negctrl @ ctrl(2) @ s"},
	} {
		p := parse(t, test.header+"h q;")
		c := lastCircuit(p)
		g, ok := c.Names.Controlled(nil, &test.target, test.polarity)
		if !ok || g.Text != test.want || !slices.Equal(g.Polarity, test.polarity) {
			t.Fatalf("got %+v, want %s", g, test.want)
		}
		replace(c, 0, c.Apply(ir.Fence, g, ir.Consecutive(0, g.Controls+1)))
		text := printed(p)
		reread := lastCircuit(parse(t, text))
		expectSameFences(t, c, reread)
		if test.header == three && !slices.Equal(g.Basis, reread.Bases()) {
			t.Errorf("%s commutes with %v, but read back with %v", g.Text, g.Basis, reread.Bases())
		}
		want := testkit.Interpret(test.header, width).State()
		applyControlled(want, matrices[test.target], test.polarity)
		if cmplx.Abs(testkit.Interpret(text, width).State().Dot(want)-1) > tolerance {
			t.Errorf("this is another gate:\n%s", text)
		}
	}
}

// applyControlled applies m to the wire after the controls.
func applyControlled(s testkit.State, m testkit.Mat2, polarity []bool) {
	flipNegative := func() {
		for q, positive := range polarity {
			if !positive {
				s.Apply(testkit.Mat2{0, 1, 1, 0}, q)
			}
		}
	}
	flipNegative()
	s.Apply(m, []int{0, 1, 2, 3, 4}[:len(polarity)+1]...)
	flipNegative()
}

func TestControlsThatCannotBeWritten(t *testing.T) {
	const noLibrary = "OPENQASM 3.0; qubit[5] q;"
	positive := []bool{true, true, true}
	for name, test := range map[string]struct {
		header   string
		kind     ir.Kind
		polarity []bool
	}{
		"no controls":       {header: three, kind: ir.X},
		"five controls":     {header: two, kind: ir.X, polarity: slices.Repeat([]bool{true}, 5)},
		"negative control":  {header: two, kind: ir.X, polarity: []bool{true, false, true}},
		"not X":             {header: two, kind: ir.H, polarity: positive},
		"c3x is redefined":  {header: two + "gate c3x a { }", kind: ir.X, polarity: positive},
		"no qelib1.inc":     {header: "OPENQASM 2.0; qreg q[5];", kind: ir.X, polarity: positive},
		"x is not in scope": {header: noLibrary, kind: ir.X, polarity: positive},
		"rz is spelled U":   {header: noLibrary, kind: ir.RZ, polarity: positive},
	} {
		c := lastCircuit(parse(t, test.header+"qreg r[1]; barrier q;"))
		op := ir.Gate1(test.kind, 0)
		if test.kind.HasAngle() {
			op = c.Rotation(test.kind, 0, 0, ir.Pi(1, 3))
		}
		if g, ok := c.Names.Controlled(c, &op, test.polarity); ok {
			t.Errorf("%s: got %s", name, g.Text)
		}
	}
}
