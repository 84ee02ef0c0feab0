package interpreter

import (
	"errors"
	"go/build"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"
)

const (
	qasm2     = `OPENQASM 2.0; include "qelib1.inc"; qreg q[3]; creg c[3];`
	qasm3     = `OPENQASM 3.0; include "stdgates.inc"; qubit[3] q; bit[3] c;`
	tolerance = 1e-12
)

// genericState returns a unit vector on three qubits with no symmetry.
func genericState() []complex128 {
	random := rand.New(rand.NewPCG(1, 2))
	state := make([]complex128, 8)
	for i := range state {
		state[i] = complex(random.NormFloat64(), random.NormFloat64())
	}
	length := complex(norm(state), 0)
	for i := range state {
		state[i] /= length
	}
	return state
}

func tryRun(source string, options Options) (*Result, error) {
	program, err := Parse(source)
	if err != nil {
		return nil, err
	}
	return program.Run(options)
}

func run(t *testing.T, source string, options Options) *Result {
	t.Helper()
	result, err := tryRun(source, options)
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	return result
}

func TestImportsOnlyTheStandardLibrary(t *testing.T) {
	p, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range p.Imports {
		if strings.Contains(path, ".") {
			t.Errorf("the interpreter imports %s", path)
		}
	}
}

func TestClassicalValues(t *testing.T) {
	cases := []struct{ source, want string }{
		{"int a = 1 + 2*3 - 7/2;", "a=4"},
		{"int a = -2**2; int b = 2**3**2; int d = 6 ^ 3 | 8 >> 1;", "a=-4 b=512 d=5"},
		{"float a = 1/4; float b = 1.0/4;", "a=0 b=0.25"},
		{"int a = 0x10 + 0b11 + 010;", "a=29"},
		{"uint[2] a = 3; a += 2; int[3] b = 5;", "a=1 b=-3"},
		{"const uint[2] a = 3; int b = a + a; int d = a + 1; int e = ~a;", "a=3 b=2 d=4 e=0"},
		{"float[32] a = 0.1;", "a=0.10000000149011612"},
		{"angle[3] a = -pi/4; angle[3] b = a + a; angle[3] d = a/2; angle[3] e = 0.5;", "a=7 b=6 d=3 e=1"},
		{"int a = int(2.9); bool b = bool(a) && !false;", "a=2 b=1"},
		{`bit[3] b = "110"; b[0] = 1; b[-1] = 0; int a = int(b);`, "a=3"},
		{"array[int, 2, 2] a = {{1, 2}, {3, 4}}; a[1, 0] = a[0][-1];", "a=[[1 2] [2 4]]"},
		{"array[int, 1] a = {1}; array[int, 1] b = a; b[0] = 2;", "a=[1] b=[2]"},
		{"int a = 1; { int a = 2; a += 1; } { a += 4; }", "a=5"},
		{"int a = 0; for int i in [5:-2:1] { a = 10*a + i; }", "a=531"},
		{"int a = 0; for int i in {1, 2, 3, 4} { if (i == 2) continue; if (i == 4) break; a += i; }", "a=4"},
		{"int a = 1; while (a < 20) a *= 3;", "a=27"},
		{"int a = 3; switch (a) { case 0 { a = 7; } case 1, 3 { a = 8; } default { a = 9; } }", "a=8"},
		{"int a = 0; if (a != 0) a = 1; else a = 2;", "a=2"},
		{"def f(int n) -> int { if (n == 0) return 1; return n * f(n - 1); } int a = f(4);", "a=24"},
		{"def f(int n) { n = 5; } int a = 1; f(a); /* by value */", "a=1"},
	}
	for _, c := range cases {
		got := run(t, qasm3+c.source, Options{}).Branches[0].Variables
		if got != c.want {
			t.Errorf("%s gives %s, want %s", c.source, got, c.want)
		}
	}
}

func TestEqualPrograms(t *testing.T) {
	cases := []struct{ header, a, b string }{
		{qasm2, "rz(1/4 + 2^3) q[0];", "rz(8.25) q[0];"},
		{qasm2, "rzz(0.3) q[0],q[1];", "rz(0.3) q[1]; crz(-0.6) q[0],q[1];"},
		{qasm2, "gate d(u,v) a { rx(u-v) a; } gate l(u) a { d(u*u,u) a; } l(3) q[1];", "rx(6) q[1];"},
		{qasm3, "h q[0]; z q[0]; h q[0];", "x q[0];"},
		{qasm3, "sx q[0]; sx q[0]; z q[0]; gphase(-pi/2);", "y q[0];"},
		{qasm3, "rz(0.4) q[0]; gphase(0.2);", "p(0.4) q[0];"},
		{qasm3, "ctrl @ gphase(0.3) q[1];", "p(0.3) q[1];"},
		{qasm3, "ctrl(2) @ x q[2], q[0], q[1];", "ccx q[2], q[0], q[1];"},
		{qasm3, "negctrl @ x q[0], q[1];", "cx q[0], q[1]; x q[1];"},
		{qasm3, "gate g a { h a; t a; } pow(-2) @ g q[0];", "tdg q[0]; h q[0]; tdg q[0]; h q[0];"},
		{qasm3, "pow(2**40) @ p(pi/2**42) q[0];", "t q[0];"},
		{qasm3, "pow(0.5) @ inv @ z q[0];", "s q[0];"},
		{qasm3, "cx q[0], q[1:2];", "cx q[0], q[1]; cx q[0], q[2];"},
		{qasm3, "let a = q[{2, 0}] ++ q[1:1]; ccx a[0], a[1], a[-1];", "ccx q[2], q[0], q[1];"},
		{qasm3, "{ int k = 1; let a = q[k]; k = 2; cx a, q[k]; }", "cx q[1], q[2];"},
		{qasm3, "cx $2, $0;", "cx q[2], q[0];"},
		{qasm3, "box[10ns] { h q[0]; delay[2us] q; barrier q; }", "h q[0];"},
		{qasm3, "def m(qubit a) -> bit { return measure a; } c[1] = m(q[2]);", "measure q[2] -> c[1];"},
		{qasm3, "c[0] = measure q[0]; x q[int(c[0]) + 1];", "c[0] = measure q[0]; if (c[0]) x q[2]; else x q[1];"},
		{qasm2, "if(c==0) measure q -> c;", "measure q[2] -> c[2]; measure q[1] -> c[1]; measure q[0] -> c[0];"},
	}
	options := Options{Initial: genericState()}
	for _, c := range cases {
		a := run(t, c.header+c.a, options)
		b := run(t, c.header+c.b, options)
		if Distance(a, b, 0) > tolerance {
			t.Errorf("%s differs from %s", c.a, c.b)
		}
		if Distance(a, run(t, c.header, options), 0) < 0.01 {
			t.Errorf("%s does nothing", c.a)
		}
	}
}

func TestFaults(t *testing.T) {
	cases := []struct{ source, want string }{
		{"gphase(a);\nfloat a = 1.0;", "line 1: a is not declared"},
		{"{ int k = 0; }\nx q[k];", "line 2: k is not declared"},
		{"float w = 0.1; gate g a { rz(w) a; } g q[0];", "w is not declared"},
		{"int k = 1; cx q[1], q[k];", "used twice"},
		{"cx q[0], q;", "used twice"},
		{"x q[3];", "out of range"},
		{"x q[-4];", "out of range"},
		{"cx q[0:1], q[2:2];", "broadcast"},
		{"int c;", "declared twice"},
		{"const int k = 1; k = 2;", "cannot be assigned"},
		{"c = measure q[0];", "1 bits are assigned to 3"},
		{"cu1(0.1) q[0], q[1];", "cu1 is not defined"},
		{"rx q[0];", "takes 1 arguments"},
		{"pow(0.5) @ h q[0];", "fractional"},
		{"rx(1.0/0) q[0];", "not finite"},
		{"break;", "no loop"},
		{"h q[0]", "expected"},
	}
	for _, c := range cases {
		_, err := tryRun(qasm3+c.source, Options{})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s gives %v, want %s", c.source, err, c.want)
		}
	}
}

func TestLimits(t *testing.T) {
	sources := []string{
		"while (true) {}",
		"qubit[20] r;",
		"def f() { f(); } f();",
		"for int i in [0:9] { h q[0]; reset q[0]; }",
	}
	for _, source := range sources {
		_, err := tryRun(qasm3+source, Options{})
		if !errors.Is(err, ErrTooLarge) {
			t.Errorf("%s gives %v", source, err)
		}
	}
}

func TestOnlyPossibleOutcomesBranch(t *testing.T) {
	result := run(t, qasm3+"h q[0]; cx q[0], q[1]; c = measure q;", Options{})
	if len(result.Branches) != 2 {
		t.Fatalf("%d branches", len(result.Branches))
	}
	ones := result.Branches[1]
	if ones.Observed != "c=3" || cmplx.Abs(ones.State[0b110]-math.Sqrt2/2) > tolerance {
		t.Errorf("the second branch is %+v", ones)
	}
	if len(result.Pairs) != 1 || !result.Pairs[[2]int{0, 1}] {
		t.Errorf("the pairs are %v", result.Pairs)
	}
}

func TestReadingsOfAFractionalPower(t *testing.T) {
	for reading, want := range map[PowerReading]string{PrincipalBranch: "tdg q[0];", ScaledAngle: "p(3*pi/4) q[0];"} {
		options := Options{Initial: genericState(), Powers: reading}
		got := run(t, qasm3+"pow(0.5) @ p(3*pi/2) q[0];", options)
		if Distance(got, run(t, qasm3+want, options), 0) > tolerance {
			t.Errorf("reading %d is not %s", reading, want)
		}
	}
}

func TestInputsGoByNameAndSeed(t *testing.T) {
	values := func(source string, seed int) string {
		return run(t, source, Options{Seed: seed}).Branches[0].Variables
	}
	first := values("input float a; input float b;", 1)
	if first != values("input float b; input float a;", 1) {
		t.Error("the order of declarations matters")
	}
	if first == values("input float a; input float b;", 2) {
		t.Error("the seed does not matter")
	}
}

func TestExternsKeepState(t *testing.T) {
	branch := run(t, "extern f(int) -> float; bool same = f(1) == f(1);", Options{}).Branches[0]
	if branch.Variables != "same=0" || branch.Observed != "f[1] f[1]" {
		t.Errorf("got %+v", branch)
	}
}

func TestDistances(t *testing.T) {
	const measured = qasm3 + "c[0] = measure q[0];"
	options := Options{Initial: genericState()}
	plain := run(t, measured, options)
	cases := []struct {
		more                           string
		branchesDiffer, mixturesDiffer bool
	}{
		{"", false, false},
		{"z q[0];", true, false},
		{"measure q[0];", true, false},
		{"c[0] = 0;", true, true},
		{"p(pi/2**42) q[1];", true, true},
	}
	for _, c := range cases {
		other := run(t, measured+c.more, options)
		rounding := plain.Rounding + other.Rounding
		branchesDiffer := Distance(plain, other, 0) > rounding
		mixturesDiffer := MixedDistance(plain, other, BitsAndCalls) > rounding
		if branchesDiffer != c.branchesDiffer || mixturesDiffer != c.mixturesDiffer {
			t.Errorf("%q: branches differ: %t, mixtures differ: %t", c.more, branchesDiffer, mixturesDiffer)
		}
	}
}
