package generator

import (
	"fmt"
	"slices"
	"strings"
)

// countedWidth is the number of qubits in a program of Counted.
const countedWidth = 4

// Counted returns a program whose loops, branches and calls all depend on constants
// alone, so that it runs one way. Its gates are those that the interpreter can count.
func Counted(seed int) Program {
	w := &countedWriter{generator: newGenerator(seed)}
	lines := []string{
		"OPENQASM 3.0;", `include "stdgates.inc";`,
		fmt.Sprintf("qubit[%d] q;", countedWidth), "bit[2] c;",
		fmt.Sprintf("const int n = %d;", w.between(0, 4)),
		"gate pair a, b { t a; h b; cx a, b; tdg b; }",
		"gate turn(x) a { rz(x) a; h a; p(2*x) a; }",
	}
	for range w.between(0, 3) {
		lines = append(lines, w.subroutine())
	}
	top := countedScope{register: "q", numbers: []string{"n", "total"}, counter: "total"}
	lines = append(lines, "int total = 1;", "array[int, 3] list = {2, 0, 3};")
	for range w.between(1, 6) {
		lines = append(lines, w.anyStatement(top))
	}
	lines = append(lines, "c = measure q[0:1];")
	return Program{Source: strings.Join(lines, "\n") + "\n", Width: countedWidth}
}

type countedWriter struct {
	*generator
	callable []string
}

// A countedScope says what a statement may use.
type countedScope struct {
	register string
	numbers  []string // integers that are never negative
	counter  string   // the one of them that may be changed
	jumps    []string
	depth    int
}

func (s countedScope) with(number string) countedScope {
	s.numbers = append(slices.Clone(s.numbers), number)
	return s
}

func (w *countedWriter) subroutine() string {
	name := w.newName("f")
	s := countedScope{register: "r", numbers: []string{"n", "k", "sum"}, counter: "sum", jumps: []string{"return sum;"}, depth: 1}
	recursion := ""
	if w.oneIn(3) {
		recursion = fmt.Sprintf("if (k > 0) { sum += %s(r, k - 1); } ", name)
	}
	text := fmt.Sprintf("def %s(qubit[%d] r, int k) -> int { int sum = 0; %s%s return k + 1; }", name, countedWidth, recursion, w.body(s))
	w.callable = append(w.callable, name)
	return text
}

func (w *countedWriter) body(s countedScope) string {
	s.depth++
	var statements []string
	for range w.between(1, 3) {
		statements = append(statements, w.anyStatement(s))
	}
	return "{ " + strings.Join(statements, " ") + " }"
}

// number writes an expression from 0 to 4.
func (w *countedWriter) number(s countedScope) string {
	a, b := pick(w.generator, s.numbers...), pick(w.generator, s.numbers...)
	if len(w.callable) > 0 && w.oneIn(12) {
		return fmt.Sprintf("(%s(%s, %s %% 3) %% 5)", pick(w.generator, w.callable...), s.register, a)
	}
	small := fmt.Sprint(w.between(0, 4))
	return pick(w.generator, small, small, "("+a+" % 5)", "(("+a+" + "+b+") % 5)", "("+a+" * 3 / 2 % 4)", "(2**("+a+" % 3))", "("+a+" & 3)")
}

func (w *countedWriter) test(s countedScope) string {
	return w.number(s) + pick(w.generator, " == ", " != ", " < ", " >= ") + w.number(s)
}

func (w *countedWriter) anyStatement(s countedScope) string {
	const deepest = 3
	if s.depth >= deepest || w.oneIn(3) {
		return w.simpleStatement(s)
	}
	switch w.IntN(7) {
	case 0:
		return fmt.Sprintf("if (%s) %s else %s", w.test(s), w.body(s), w.body(s))
	case 1:
		return fmt.Sprintf("switch (%s) { case 0, 2 %s case 1 %s }", w.number(s), w.body(s), w.body(s))
	case 2:
		name := w.newName("w")
		s.jumps = append(slices.Clone(s.jumps), "break;", "continue;")
		return fmt.Sprintf("int %[1]s = 0; while (%[1]s < %[2]s) { %[1]s += 1; %[3]s }", name, w.number(s), w.body(s.with(name)))
	}
	return w.countedLoop(s)
}

func (w *countedWriter) countedLoop(s countedScope) string {
	a, b := w.number(s), w.number(s)
	values := pick(w.generator, "["+a+":"+b+"]", "[0:"+b+"]", "[0:2:"+b+" + 3]", "["+a+":-1:0]", "{"+a+", "+b+"}", "[1:13]")
	if s.register == "q" && w.oneIn(8) {
		values = "list"
	}
	name := w.newName("i")
	if w.oneIn(2) {
		s = s.with(name)
	}
	s.jumps = append(slices.Clone(s.jumps), "break;", "continue;")
	return fmt.Sprintf("for int %s in %s %s", name, values, w.body(s))
}

func (w *countedWriter) simpleStatement(s countedScope) string {
	switch roll := w.IntN(10); {
	case roll == 0:
		return fmt.Sprintf("%[1]s = (%[1]s + %[2]s) %% 7;", s.counter, pick(w.generator, s.numbers...))
	case roll == 1 && len(s.jumps) > 0:
		return fmt.Sprintf("if (%s) { %s }", w.test(s), pick(w.generator, s.jumps...))
	case roll == 2 && len(w.callable) > 0:
		return fmt.Sprintf("%s(%s, %s);", pick(w.generator, w.callable...), s.register, w.number(s))
	}
	return w.countedGate(s)
}

func (w *countedWriter) countedGate(s countedScope) string {
	base := pick(w.generator, "0", pick(w.generator, s.numbers...))
	var on []string
	for _, offset := range w.Perm(countedWidth) {
		on = append(on, fmt.Sprintf("%s[(%s + %d) %% %d]", s.register, base, offset, countedWidth))
	}
	angle := pick(w.generator, "pi/2**"+w.number(s), w.number(s)+"*pi/4", "0.3")
	return pick(w.generator,
		"t "+on[0], "tdg "+on[0], "h "+on[0], "t "+s.register, "t "+s.register+"[0:"+w.number(s)+" % 4]",
		"rz("+angle+") "+on[0], "turn("+angle+") "+on[0],
		pick(w.generator, "cx ", "cz ", "swap ", "pair ")+on[0]+", "+on[1],
		"pow("+w.number(s)+" + 1) @ pair "+on[0]+", "+on[1],
		"ccx "+strings.Join(on[:3], ", "),
	) + ";"
}
