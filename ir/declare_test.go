package ir_test

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
)

// addAncilla declares a qubit and a bit, and returns the qubit's wire in the last circuit.
func addAncilla(t *testing.T, p *ir.Program) (wire int32, bit *ir.Register) {
	t.Helper()
	qubit, err := p.DeclareQubits("anc", 1)
	if err != nil {
		t.Fatal(err)
	}
	wires, err := p.AddWires(lastCircuit(p), qubit)
	if err != nil {
		t.Fatal(err)
	}
	return wires[0], declareBits(t, p, 1)
}

func declareBits(t *testing.T, p *ir.Program, size int) *ir.Register {
	t.Helper()
	bits, err := p.DeclareBits("flag", size)
	if err != nil {
		t.Fatal(err)
	}
	return bits
}

func TestRegistersAreDeclaredAfterTheFilesOwn(t *testing.T) {
	const (
		start2 = "OPENQASM 2.0; include \"qelib1.inc\";\n"
		start3 = "OPENQASM 3.0; include \"stdgates.inc\";\n"
	)
	for _, c := range []struct{ before, want string }{
		{
			start2 + "qreg q[1];\ncreg c[1]; // results\nh q;\n",
			start2 + "qreg q[1];\ncreg c[1]; // results\nqreg anc[1];\ncreg flag[1];\ncx q[0],anc[0];\n",
		},
		{
			start3 + "qubit q; h q;",
			start3 + "qubit q; qubit[1] anc; bit[1] flag; cx q, anc[0];",
		},
		{
			start3 + "qubit q;\nh q;\nbit c = measure q;",
			start3 + "qubit q;\nqubit[1] anc;\ncx q, anc[0];\nbit c = measure q;\nbit[1] flag;",
		},
		{
			start2 + "qreg q[1];\nx q;\nqreg anc[1];\nh q;\n",
			start2 + "qreg q[1];\nx q;\nqreg anc[1];\nqreg anc1[1];\ncreg flag[1];\ncx q[0],anc1[0];\n",
		},
	} {
		p := parse(t, c.before)
		ancilla, _ := addAncilla(t, p)
		circuit := lastCircuit(p)
		replace(circuit, 0, ir.Gate2(ir.CX, 0, ancilla))
		got := printed(p)
		if got != c.want {
			t.Errorf("got\n%s\nwant\n%s", got, c.want)
		}
		reread := parse(t, got)
		if reread.Qubits != p.Qubits || reread.Bits != p.Bits || lastCircuit(reread).Wires[1].ID != circuit.Wires[ancilla].ID {
			t.Errorf("the numbers differ when this is read back:\n%s", got)
		}
	}
}

func TestNamesAreFresh(t *testing.T) {
	include := func(_, name string) (string, []byte, error) {
		return name, []byte("const int limit = 2; qubit r;"), nil
	}
	source := three + "include \"more.inc\";\ndef f() { int local; }"
	p, err := parser.Parse(&ir.Source{Text: []byte(source)}, parser.Options{Include: include})
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, stem := range []string{"spare", "spare", "q", "limit", "local", "swap", "while", "pi", "sqrt"} {
		register, err := p.DeclareQubits(stem, 1)
		if err != nil {
			t.Fatal(err)
		}
		names = append(names, register.Name)
	}
	want := []string{"spare", "spare1", "q1", "limit1", "local1", "swap1", "while1", "pi1", "sqrt1"}
	if !slices.Equal(names, want) {
		t.Errorf("got %v", names)
	}
	reread, err := p.Reread(p.Print(false).Text)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(reread.Registers[:4], []string{"q 5", "c 2", "r 1", "spare 1"}) {
		t.Errorf("the registers are %v", reread.Registers)
	}
}

func TestWiresStayInOrderOfID(t *testing.T) {
	p := parse(t, three+"qubit[2] r; input int i;\nswap q[0], r[i];\nh r[i];")
	c := lastCircuit(p)
	register, err := p.DeclareQubits("anc", 2)
	if err != nil {
		t.Fatal(err)
	}
	for range 2 { // the second time changes nothing
		wires, err := p.AddWires(c, register)
		if err != nil || !slices.Equal(wires, []int32{1, 2}) || c.Width != 4 || len(c.Wires) != 4 {
			t.Fatalf("got %v, %v, in a circuit of width %d", wires, err, c.Width)
		}
	}
	if got := c.Statements(c.Ops[1:]); got != "swap q[0],r[i];\nh r[i];\n" {
		t.Errorf("the gates have moved to\n%s", got)
	}
}

func TestACircuitThatCannotUseARegisterGetsNoWires(t *testing.T) {
	p := parse(t, three+"h q[0]; qubit r; gate g a { h a; } def f(qubit a) { h a; } while (c[0]) { h r; }")
	register, err := p.DeclareQubits("anc", 1)
	if err != nil {
		t.Fatal(err)
	}
	for i, c := range p.Circuits {
		if _, err := p.AddWires(c, register); (err == nil) != (c == lastCircuit(p)) {
			t.Errorf("circuit %d: got %v", i, err)
		}
	}
	if _, err := p.AddWires(lastCircuit(p), declareBits(t, p, 1)); err == nil {
		t.Error("bits became wires")
	}
}

func TestDeclarationsThatAreRefused(t *testing.T) {
	for _, c := range []struct {
		source, stem string
		size         int
	}{
		{source: three + "h $0;", stem: "a", size: 1},
		{source: three + "input int n; qubit[n] r;", stem: "a", size: 1},
		{source: "OPENQASM 3.0;", stem: "a", size: 1},
		{source: two, stem: "Upper", size: 1},
		{source: two, stem: "a", size: 0},
		{source: two, stem: "a", size: ir.LocalWires},
	} {
		p := parse(t, c.source)
		if _, err := p.DeclareQubits(c.stem, c.size); err == nil || printed(p) != c.source {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}
