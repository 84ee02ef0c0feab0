package costs

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
)

const (
	header3 = "OPENQASM 3.0; include \"stdgates.inc\"; qubit[4] q; bit[4] c;\n"
	header2 = "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[5]; creg c[4];\n"
	billion = 1_000_000_000
)

var included = map[string]string{
	"twice.inc": "def twice(qubit a) { t a; h a; t a; }\ndef wait(qubit a) { bit b; while (b) { t a; } }",
}

// analyse reads statements of version 3, or a whole program.
func analyse(t testing.TB, text string) (*ir.Program, *Analysis) {
	t.Helper()
	if !strings.HasPrefix(text, "OPENQASM") {
		text = header3 + text
	}
	opts := parser.Options{Tolerance: 1e-12, Include: func(_, name string) (string, []byte, error) {
		return name, []byte(included[name]), nil
	}}
	prog, err := parser.Parse(&ir.Source{Name: "a.qasm", Text: []byte(text)}, opts)
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	a, err := Analyse(prog, opts, ir.Model{Set: ir.CliffordT})
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return prog, a
}

func (a *Analysis) affected() (figures Figures) {
	for _, r := range a.Reasons {
		figures |= r.Affects
	}
	return figures
}

// doubling returns definitions of which each applies the one before twice.
func doubling(levels int, format string) (text string) {
	for i := range levels {
		text += fmt.Sprintf(format, i+1, i, i)
	}
	return text
}

func TestExactExecutedTCounts(t *testing.T) {
	for text, want := range map[string]int64{
		"for int i in [0:99] { t q[0]; }":                                                                                100,
		"for int i in [0:3:10] t q;":                                                                                     16,
		"for int i in [5:-2:-5] t q[0];":                                                                                 6,
		"for int i in [1:0] t q[0]; for int i in [0:-1:1] t q[0];":                                                       0,
		"for i in {1, 5, 7} t q[0];":                                                                                     3,
		"for bit b in c t q[0];":                                                                                         4,
		`bit[4] m = "1011"; for bit b in m { if (b) t q[0]; }`:                                                           3,
		"array[int, 3] a = {1, 2, 4}; for int n in a for int i in [1:n] t q[0];":                                         7,
		"input array[float, 2, 5] a; for int i in [1:sizeof(a, 1)] t q[0];":                                              5,
		"array[int, 2] a; a[1] = 3; a[1] *= 2; for int i in [1:a[1]] t q[0];":                                            6,
		"const int n = 2**5; for uint i in [0:n/2 - 1] t q[0];":                                                          16,
		"int n = 2; n += 3; for int i in [1:n] { t q[0]; n = 0; }":                                                       5,
		"for int i in [0:3] for int j in [i+1:3] t q[j];":                                                                6,
		"for int k in [0:5] p(pi/2**k) q[0];":                                                                            1,
		"for int i in [0:3] for int j in [i+1:3] cp(pi/2**(j-i)) q[i], q[j];":                                            9,
		"array[float, 2] a = {pi/4, pi/2}; for int i in [0:1] rz(a[i]) q[0];":                                            1,
		"for int i in [0:3] t q[0:i];":                                                                                   10,
		"let r = q[0:1] ++ q[{3}]; for int i in [0:1] t r;":                                                              6,
		"def f(qubit a) { t a; } f(q[0]); f(q[1]); f(q[0]);":                                                             3,
		"def f(qubit[2] r, int n) { for int i in [1:n] t r; } f(3) q[0:1];":                                              6,
		"def f(qubit a) { t a; }":                                                                                        0,
		"def f(qubit[3] r, int n) { for int i in [1:n] t r; } f(q[0:2], 5); f(q[1:3], 2);":                               21,
		"def f(qubit a) -> int { t a; return 2; } for int i in [1:f(q[0]) + f(q[1])] t q[2];":                            6,
		"def f(qubit a) -> float { t a; return 0.0; } rz(f(q[0])) q[1];":                                                 1,
		"def f(qubit a) -> bool { t a; return true; } bool b = false && f(q[0]);":                                        0,
		"def f(qubit a, int n) { if (n == 0) return; t a; f(a, n-1); f(a, n-1); } f(q[0], 40);":                          1<<40 - 1,
		"def f(readonly array[int, #dim=1] a, qubit b) { for int i in [1:sizeof(a)] t b; } array[int, 3] a; f(a, q[0]);": 3,
		`include "twice.inc"; for int i in [0:4] twice(q[0]);`:                                                           10,
		"gate g a { t a; h a; } pow(3) @ g q[0]; pow(-1000000000) @ g q[1];":                                             billion + 3,
		"gate g a { t a; h a; } for int k in [0:29] pow(2**k) @ g q[0];":                                                 1<<30 - 1,
		"gate g a { for int i in [0:9] { t a; h a; } } gate f a { g a; g a; } f q;":                                      80,
		"const int n = 2; if (n == 2) t q[0]; else t q;":                                                                 1,
		"if (c[0]) t q[0]; else t q;":                                                                                    4,
		"switch (int(c)) { case 0 { t q[0]; } case 1, 2 { t q[0:1]; } }":                                                 2,
		"int n = 3; switch (n) { case 0 { t q; } default { t q[0]; } }":                                                  1,
		"int n = 1; if (c[0]) { n = 0; } if (n == 0) { t q[0]; }":                                                        1,
		"box { t q[0]; } box[10ns] { t q[1]; } duration d = durationof({ t q; });":                                       2,
		"for int i in [0:999999999] { if (i == 5) break; t q[0]; }":                                                      5,
		"for int i in [0:9] { if (i % 2 == 0) continue; t q[0]; }":                                                       5,
		"for int i in [0:9] { if (c[0]) { t q; break; } t q[0]; }":                                                       13,
		"for int i in [0:9] { t q[0]; break; t q; }":                                                                     1,
		"for int i in [0:9] { t q[0]; end; } t q;":                                                                       1,
		"if (c[0]) { t q[0:1]; end; } t q[0];":                                                                           2,
		"def f(qubit a, bit b) { if (b) { t a; t a; return; } t a; } f(q[0], c[0]);":                                     2,
		"int n = 0; while (n < 9) { t q[0]; n += 1; if (c[0]) break; }":                                                  9,
		"int n = 0; while (true) { t q[0]; n += 1; if (n == 4) break; }":                                                 4,
		"int n = 0; while (n < 7) { t q[0]; n += 1; }":                                                                   7,
		"while (c[0]) { t q[0]; break; } while (false) { t q; }":                                                         1,
		"input int n; int k = 0; while (k < n) { k += 1; } t q[0];":                                                      1,
		"for int i in [1:1000000000] t q[0];":                                                                            billion,
		"for int i in [1:1000000000] for int j in [1:1000] t q[0];":                                                      1000 * billion,
		"int n = 0; for int i in [1:1000000000] { t q[0]; n += i; }":                                                     billion,
		"gate g0 a { t a; }" + doubling(45, "gate g%d a { g%d a; g%d a; }") + "g45 q[0];":                                1 << 45,
	} {
		_, a := analyse(t, text)
		if a.Executed[T] != want || a.affected()&^StaticCounts != 0 {
			t.Errorf("%s\nexecutes %d T gates, want %d exactly; %v", text, a.Executed[T], want, a.Reasons)
		}
	}
}

func TestLowerBounds(t *testing.T) {
	const whenRun = ExecutedCounts | AllDepths
	for _, c := range []struct {
		text    string
		t       int64
		affects Figures
		reason  string
	}{
		{"while (c[0]) { t q[0]; c[0] = measure q[0]; }", 1, whenRun, "a.qasm:2:1: the number of rounds"},
		{"bit b = 1; while (b) { t q[0]; b = measure q[0]; }", 1, whenRun, "a.qasm:2:12: the number of rounds"},
		{"while (true) { t q[0]; if (c[0]) break; }", 1, whenRun, "the number of rounds"},
		{"input int n; for int i in [1:n] { t q[0]; }", 1, whenRun, "a.qasm:2:14: the bounds"},
		{"int n = 9; if (c[0]) n = 0; for int i in [1:n] t q[0];", 1, whenRun, "the bounds"},
		{"int n = 9; for i in [0:1] { if (c[0]) break; n = 1; } for int i in [1:n] t q[0];", 1, whenRun, "the bounds"},
		{"def f(bit b) -> int { if (b) return 9; return 1; } for i in [1:f(c[0])] t q[0];", 1, whenRun, "the bounds"},
		{"def f(mutable array[int, 1] a) { a[0] = 9; } array[int, 1] a = {0}; f(a); for i in [1:a[0]] t q[0];", 1, whenRun, "the bounds"},
		{"uint[2] n = 3; n += 1; for i in [1:n] t q[0];", 1, whenRun, "the bounds"},
		{`include "twice.inc"; wait(q[0]);`, 1, whenRun, "twice.inc:2:28: the number of rounds"},
		{"def f(qubit a) { t a; bit b = measure a; if (b) f(a); } f(q[0]);", 1, whenRun, "recursion of 'f'"},
		{"input int n; t q[0:n];", 1, whenRun, "how many qubits"},
		{"input int n; t q[n];", 1, AllDepths, "which qubits"},
		{"t q[0]; mystery q[0];", 1, allFigures, "a.qasm:2:9: the cost of the gate 'mystery'"},
		{"def f(qubit a) { mystery a; }", 0, StaticCounts, "a.qasm:2:18: the cost of the gate 'mystery'"},
		{"OPENQASM 3.0; qubit[1] q; t q[0];\n#pragma braket unitary([[0, 1], [1, 0]]) q[0]\n",
			1, allFigures, "a.qasm:2:1: the cost of the gate 'unitary'"},
		{"mystery(q[0]);", 0, allFigures, "no subroutine 'mystery'"},
		{"gate g a { t a; h a; } input int n; pow(n) @ g q[0];", 0, allFigures, "the cost of the gate 'g'"},
		{header2 + "opaque o a; gate g a { t a; o a; } g q[0];", 1, allFigures, "the cost of the gate 'g'"},
		{"for i in [1:1000000000] for j in [1:1000000000] t q[0];", limit, whenRun, "2^50"},
	} {
		_, a := analyse(t, c.text)
		isGiven := slices.ContainsFunc(a.Reasons, func(r Reason) bool { return strings.Contains(r.Error(), c.reason) })
		if a.Executed[T] != c.t || a.affected() != c.affects || !isGiven {
			t.Errorf("%s\ngives T %d, figures %b, %v\nwant  T %d, figures %b, %s", c.text, a.Executed[T], a.affected(), a.Reasons, c.t, c.affects, c.reason)
		}
	}
}

func TestPastTheBudgetCountsAreLowerBounds(t *testing.T) {
	for text, truth := range map[string]int64{
		"for int i in [1:10000000] for int j in [1:i] t q[0];":                   10_000_000 * 10_000_001 / 2,
		"for int i in [1:1000000000] for int j in [i:100] t q[0];":               5050,
		"int n = 0; while (n < 1000000000) { n += 1; t q[0]; }":                  billion,
		"def f(qubit a, int n) { t a; if (n > 1) f(a, n-1); } f(q[0], 1000000);": 1_000_000,
	} {
		_, a := analyse(t, text)
		if a.Executed[T] < 1 || a.Executed[T] > truth || a.affected()&ExecutedCounts == 0 {
			t.Errorf("%s\ngives %d of %d T gates; %v", text, a.Executed[T], truth, a.Reasons)
		}
	}
}

func TestRunawayRecursionLeavesTheBudgetToTheRest(t *testing.T) {
	_, a := analyse(t, `
		def runaway(qubit a, int n) { h a; runaway(a, n+1); runaway(a, -n); runaway(a, 3*n); }
		def down(qubit a, int n) { t a; if (n > 1) down(a, n-1); }
		runaway(q[0], 1);
		down(q[1], 100);`)
	if a.Executed[T] != 100 || a.affected() != ExecutedCounts|AllDepths {
		t.Errorf("got %d T gates; %v", a.Executed[T], a.Reasons)
	}
}

func TestRoundsThatAreNotFollowedCountAtTheirDearest(t *testing.T) {
	for text, want := range map[string]bool{
		"for int i in [1:1000000000] { if (i % 2 == 0) rz(0.3) q[0]; }": true,
		"for int i in [1:1000000000] { rz(i * pi/4) q[0]; }":            true,
		"for int i in [1:1000000000] { rz(0.3) q[0]; int j = i; }":      false,
	} {
		_, a := analyse(t, text)
		if n := a.Executed[Rotations]; n > billion || n < billion*0.99 || (a.Overcount != nil) != want {
			t.Errorf("%s\ngives %d rotations, %v", text, n, a.Overcount)
		}
	}
}

func TestEachCountTakesItsOwnDearerSide(t *testing.T) {
	_, a := analyse(t, "if (c[0]) { ccx q[0], q[1], q[2]; } else { t q; t q; c = measure q; }")
	want := Tally{Cost: 8, T: 8, CCX: 1, TwoQubit: 6, Gates: 8, Measurements: 4}
	if a.Executed != want {
		t.Errorf("got %v, want %v", a.Executed, want)
	}
}

func TestOtherCounts(t *testing.T) {
	type counts = [3]int64 // measurements, many controls, unknown
	for text, want := range map[string][2]counts{
		"c = measure q; measure q[0]; bit b = measure q[1];":                                       {{6, 0, 0}, {6, 0, 0}},
		"for int i in [0:3] { c[i] = measure q[i]; }":                                              {{1, 0, 0}, {4, 0, 0}},
		"ccx q[0], q[1], q[2]; ctrl(2) @ z q[0], q[1], q[2]; negctrl @ x q[0], q[1];":              {},
		"ctrl @ ccx q[0], q[1], q[2], q[3]; ctrl(2) @ rz(0.3) q[0], q[1], q[2];":                   {{0, 2, 0}, {0, 2, 0}},
		"gate g a, b, d, e { ctrl(3) @ x a, b, d, e; } for i in [1:5] g q[0], q[1], q[2], q[3];":   {{0, 1, 0}, {0, 5, 0}},
		"cu(1, 2, 3, 4) q[0], q[1]; input float x; rz(sin(x)) q[0];":                               {},
		"gate g a { mystery a; mystery a; } for i in [1:5] g q;":                                   {{0, 0, 8}, {0, 0, 40}},
		header2 + "c3x q[0], q[1], q[2], q[3]; opaque o a; o q; if (c == 1) measure q[0] -> c[0];": {{1, 1, 5}, {1, 1, 5}},
	} {
		_, a := analyse(t, text)
		if got := [2]counts{counts(a.Static[Measurements:]), counts(a.Executed[Measurements:])}; got != want {
			t.Errorf("%s\ngives %v, want %v", text, got, want)
		}
	}
}

func TestDepths(t *testing.T) {
	for text, want := range map[string]Depths{
		"": {},
		"t q; cx q[0], q[1]; t q[1]; rz(0.3) q[0];":                                                             {3, 2, 1},
		"t q[0]; barrier; t q[1];":                                                                              {2, 2, 0},
		"t q[0]; c[0] = measure q[0]; if (c[0]) t q[1];":                                                        {3, 2, 0},
		"t q[0]; c[0] = measure q[0]; if (c[1]) t q[1];":                                                        {2, 1, 0},
		"if (c[0]) { t q[0]; t q[0]; } else { h q[1]; h q[1]; rz(1) q[1]; } t q[1];":                            {4, 3, 1},
		"ccx q[0], q[1], q[2]; cp(pi/2) q[2], q[3];":                                                            {2, 5, 0},
		"ctrl(3) @ x q[0], q[1], q[2], q[3];":                                                                   {1, 11, 0},
		"gate g a, b { t a; h b; } t q[1]; g q[0], q[1];":                                                       {2, 1, 0},
		"def m(qubit a) -> bit { return measure a; } h q[0]; c[0] = m(q[0]); c[1] = m(q[1]); if (c[0]) x q[2];": {3, 0, 0},
		"def f(qubit a, bit b) { if (b) t a; } t q[0]; c[0] = measure q[0]; f(q[1], c[0]);":                     {3, 2, 0},
		"for int i in [0:2] { t q[i]; cx q[i], q[i+1]; }":                                                       {6, 3, 0},
		"for int i in [1:1000000000] { t q[0]; cx q[0], q[1]; t q[1]; h q[2]; }":                                {2*billion + 1, billion + 1, 0},
		"for int i in [1:1000000000] { rz(0.1*i) q[0]; }":                                                       {billion, 0, billion},
		"for i in [1:1000000] { for j in [1:1000000] t q[0]; cx q[0], q[1]; for j in [1:10] t q[1]; }":          {1_000_001_000_010, 1_000_000_000_010, 0},
		strings.Repeat("for i in [1:3] { t q[1]; ", 25) + "cx q[0], q[1];" + strings.Repeat("}", 25):            {2118221523606, 1270932914163, 0},
		"gate g0 a { t a; }" + doubling(45, "gate g%d a { g%d a; g%d a; }") + "g45 q[0];":                       {1, 1 << 45, 0},
	} {
		_, a := analyse(t, text)
		if a.Depths != want || len(a.Reasons) > 0 {
			t.Errorf("%s\nhas depths %v, want %v; %v", text, a.Depths, want, a.Reasons)
		}
	}
}

// Each circuit is told by its one rotation, whose angle is how often it runs, or −1 if that is not known.
func TestRuns(t *testing.T) {
	prog, a := analyse(t, `
		gate inner a { rx(46) a; }
		gate outer a { rx(23) a; inner a; inner a; }
		gate raised a { rx(-1) a; }
		gate waited a { rx(-1) a; }
		def unused(qubit a) { rx(0.5) a; }
		def used(qubit a) { rx(11) a; for int i in [0:1] { rx(22) a; outer a; } }
		def polled(qubit a) -> bit { rx(-1) a; return measure a; }
		rx(1) q[0]; outer q[0]; used(q[1]); pow(3) @ raised q[0];
		for int i in [1:10] { rx(10) q[0]; if (c[0]) { rx(10) q[1]; used(q[0]); } else { rx(10) q[2]; } }
		for int i in [1:4] for int j in [1:i] { rx(10) q[0]; }
		for int i in [1:1000] { for int j in [1:1000] { rx(1000000) q[0]; } }
		for int i in [1:7] { while (false) { h q[0]; } rx(7) q[0]; }
		int n = 0;
		while (polled(q[0])) { rx(-1) q[0]; if (n == 5) { rx(-1) q[1]; waited q[0]; } n += 1; }`)
	checked := 0
	for _, c := range prog.Circuits {
		at := slices.IndexFunc(c.Ops, func(op ir.Op) bool { return op.Kind == ir.RX })
		if at < 0 {
			continue
		}
		checked++
		times, isKnown := a.Runs(c)
		if !isKnown {
			times = -1
		}
		if want := int64(c.Angle(&c.Ops[at]).Float()); times != want {
			t.Errorf("the circuit at line %d runs %d times, want %d", prog.Source.Line(int(c.Stmts[0].Start)), times, want)
		}
	}
	if checked != 17 {
		t.Errorf("%d circuits were checked", checked)
	}
}

func BenchmarkAnalyse(b *testing.B) {
	for name, text := range map[string]string{
		"list": header2 + strings.Repeat("t q[0];\ncx q[0],q[1];\nccx q[1],q[2],q[3];\n", 50_000),
		"QFT":  "qubit[1000] r; for int i in [0:999] { h r[i]; for int j in [i+1:999] cp(pi/2**(j-i)) r[j], r[i]; }",
	} {
		b.Run(name, func(b *testing.B) {
			for range b.N {
				if _, a := analyse(b, text); len(a.Reasons) > 0 {
					b.Fatal(a.Reasons)
				}
			}
		})
	}
}
