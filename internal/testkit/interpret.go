package testkit

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"math/cmplx"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Branch is one sequence of measurement outcomes, and the state that it leaves,
// not normalised.
type Branch struct {
	State State
	Bits  int
}

// A Machine runs the OpenQASM that RandomProgram writes, and what qresynth makes
// of it, straight from the text. It shares no code with the product.
type Machine struct {
	Branches []Branch
	// Pairs holds the pairs of qubits that some gate has acted on together.
	Pairs map[[2]int]bool

	width int
	gates map[string]definition
}

type definition struct {
	params, qubits []string
	body           string
}

var (
	definitionPattern = regexp.MustCompile(`(?s)gate (\w+)(?:\((.*?)\))? ([\w, ]+?) \{(.*?)\}`)
	loopPattern       = regexp.MustCompile(`(?s)for int i in \[0:1\] \{(.*?)\}`)
	branchPattern     = regexp.MustCompile(`(?s)(if ?\(c ?== ?\d+\)) \{(.*?)\}`)
	commentPattern    = regexp.MustCompile(`//.*`)
	statementPattern  = regexp.MustCompile(`(?s)^(?:if ?\(c ?== ?(\d+)\) ?)?((?:\w+(?:\(-?\d\))? @ )*)(\w+)(?:\((.*)\))? ?(.*)$`)
)

// Interpret runs a program with registers q and c on a seeded random state.
func Interpret(source string, width int) *Machine {
	m := &Machine{Branches: []Branch{{State: RandomState(width, 7)}}, Pairs: map[[2]int]bool{}, width: width, gates: map[string]definition{}}
	source = commentPattern.ReplaceAllString(source, "")
	for _, d := range definitionPattern.FindAllStringSubmatch(source, -1) {
		m.gates[d[1]] = definition{fields(d[2]), fields(d[3]), d[4]}
	}
	source = loopPattern.ReplaceAllStringFunc(definitionPattern.ReplaceAllString(source, ""), func(loop string) string {
		body := loopPattern.FindStringSubmatch(loop)[1]
		pass := func(i int) string {
			return strings.NewReplacer("[i]", fmt.Sprint("[", i, "]"), "[i+1]", fmt.Sprint("[", i+1, "]")).Replace(body)
		}
		return pass(0) + pass(1)
	})
	source = branchPattern.ReplaceAllStringFunc(source, func(branch string) (out string) {
		parts := branchPattern.FindStringSubmatch(branch)
		for _, s := range statements(parts[2]) {
			out += parts[1] + " " + s + ";"
		}
		return out
	})
	for _, s := range statements(source) {
		m.statement(s)
	}
	return m
}

func fields(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == ' ' })
}

func statements(text string) (out []string) {
	for s := range strings.SplitSeq(text, ";") {
		if s = strings.TrimSpace(s); s != "" {
			out = append(out, s)
		}
	}
	return out
}

func number(text string) int {
	n, _ := strconv.Atoi(strings.Trim(text, "qc[]() ->"))
	return n
}

func (m *Machine) statement(s string) {
	p := statementPattern.FindStringSubmatch(s)
	name, operands := p[3], fields(p[5])
	if slices.Contains([]string{"OPENQASM", "include", "qreg", "creg", "qubit", "bit", "barrier"}, name) {
		return
	}
	var next []Branch
	for _, b := range m.Branches {
		switch {
		case p[1] != "" && b.Bits != number(p[1]):
			next = append(next, b)
		case name == "measure" || name == "reset":
			q := number(operands[0])
			for outcome, matrix := range []Mat2{{1, 0, 0, 0}, {0, 0, 0, 1}} {
				after := Branch{slices.Clone(b.State), b.Bits}
				if after.State.Apply(matrix, q); name == "measure" {
					bit := number(operands[2])
					after.Bits = after.Bits&^(1<<bit) | outcome<<bit
				} else if outcome == 1 {
					after.State.Apply(Mat2{0, 1, 1, 0}, q)
				}
				next = append(next, after)
			}
		default:
			for i := range m.width {
				var wires []int
				for _, o := range operands {
					wires = append(wires, map[bool]int{true: i, false: number(o)}[o == "q"])
				}
				if i == 0 || slices.Contains(operands, "q") {
					m.run(b.State, m.expand(p, wires, nil))
				}
			}
			next = append(next, b)
		}
	}
	m.Branches = next
}

// A step is a matrix on the last wire, controlled by the others. A global phase has no wires.
type step struct {
	matrix Mat2
	wires  []int
}

func (m *Machine) run(s State, steps []step) {
	for _, st := range steps {
		if len(st.wires) == 0 {
			st.wires = []int{0}
		}
		s.Apply(st.matrix, st.wires...)
		for _, a := range st.wires {
			for _, b := range st.wires {
				m.Pairs[[2]int{a, b}] = true
			}
		}
	}
}

// expand returns the steps of a parsed gate statement.
func (m *Machine) expand(p []string, wires []int, env map[string]float64) (steps []step) {
	if modifier, rest, ok := strings.Cut(p[2], " @ "); ok {
		inner := slices.Clone(p)
		inner[2] = rest
		return m.modified(modifier, inner, wires, env)
	}
	var args []float64
	for _, text := range strings.FieldsFunc(p[4], func(r rune) bool { return r == ',' }) {
		expr, err := parser.ParseExpr(text)
		if err != nil {
			panic(err)
		}
		args = append(args, evaluate(expr, env))
	}
	d, ok := m.gates[p[3]]
	if !ok {
		return standard(p[3], args, wires)
	}
	env = map[string]float64{}
	for i, name := range d.params {
		env[name] = args[i]
	}
	for _, s := range statements(d.body) {
		inner := statementPattern.FindStringSubmatch(s)
		var on []int
		for _, o := range fields(inner[5]) {
			on = append(on, wires[slices.Index(d.qubits, o)])
		}
		steps = append(steps, m.expand(inner, on, env)...)
	}
	return steps
}

func (m *Machine) modified(modifier string, p []string, wires []int, env map[string]float64) (steps []step) {
	switch modifier {
	case "ctrl", "negctrl":
		for _, st := range m.expand(p, wires[1:], env) {
			if len(st.wires) == 0 {
				st.matrix[0] = 1
			}
			steps = append(steps, step{st.matrix, append([]int{wires[0]}, st.wires...)})
		}
		if flip := []step{{Mat2{0, 1, 1, 0}, wires[:1]}}; modifier == "negctrl" {
			return slices.Concat(flip, steps, flip)
		}
		return steps
	case "pow(2)":
		return slices.Repeat(m.expand(p, wires, env), 2)
	}
	for _, st := range slices.Backward(m.expand(p, wires, env)) { // inv
		x := st.matrix
		steps = append(steps, step{Mat2{cmplx.Conj(x[0]), cmplx.Conj(x[2]), cmplx.Conj(x[1]), cmplx.Conj(x[3])}, st.wires})
	}
	return steps
}

func evaluate(expr ast.Expr, env map[string]float64) float64 {
	switch e := expr.(type) {
	case *ast.BasicLit:
		f, _ := strconv.ParseFloat(e.Value, 64)
		return f
	case *ast.ParenExpr:
		return evaluate(e.X, env)
	case *ast.UnaryExpr:
		return -evaluate(e.X, env)
	case *ast.BinaryExpr:
		x, y := evaluate(e.X, env), evaluate(e.Y, env)
		return map[token.Token]float64{token.ADD: x + y, token.SUB: x - y, token.MUL: x * y, token.QUO: x / y}[e.Op]
	}
	if name := expr.(*ast.Ident).Name; name != "pi" {
		return env[name]
	}
	return math.Pi
}

// standard gives the gates of the libraries the matrices that Qiskit gives them.
func standard(name string, a []float64, w []int) []step {
	const pi = math.Pi
	x := Mat2{0, 1, 1, 0}
	a = append(a, 0, 0, 0)
	switch name {
	case "swap", "cswap":
		n := len(w)
		turned := append(slices.Clone(w[:n-2]), w[n-1], w[n-2])
		return []step{{x, w}, {x, turned}, {x, w}}
	case "rzz":
		return []step{{x, w}, {U(0, 0, a[0], -a[0]/2), w[1:]}, {x, w}}
	}
	matrix, ok := map[string]Mat2{
		"id": {1, 0, 0, 1}, "x": x, "X": x, "y": {0, -1i, 1i, 0}, "z": {1, 0, 0, -1}, "h": U(pi/2, 0, pi, 0),
		"s": {1, 0, 0, 1i}, "sdg": {1, 0, 0, -1i}, "t": U(0, 0, pi/4, 0), "tdg": U(0, 0, -pi/4, 0),
		"sx": U(pi/2, -pi/2, pi/2, pi/4), "gphase": U(0, 0, 0, a[0]),
		"rx": U(a[0], -pi/2, pi/2, 0), "ry": U(a[0], 0, 0, 0), "rz": U(0, 0, a[0], -a[0]/2), "p": U(0, 0, a[0], 0), "u1": U(0, 0, a[0], 0),
		"u2": U(pi/2, a[0], a[1], 0), "u3": U(a[0], a[1], a[2], 0), "U": U(a[0], a[1], a[2], 0),
	}[strings.TrimLeft(name, "cC")]
	if !ok {
		panic("no gate " + name)
	}
	return []step{{matrix, w}}
}

// Distance returns how far m is from e^(iφ) times other, branch by branch.
func (m *Machine) Distance(other *Machine, phase float64) (d float64) {
	if len(m.Branches) != len(other.Branches) {
		return math.Inf(1)
	}
	for i, b := range m.Branches {
		for k, amplitude := range b.State {
			d = max(d, cmplx.Abs(amplitude-Cis(phase)*other.Branches[i].State[k]))
		}
	}
	return d
}

// Mixed returns the density matrix for each value of the classical bits, in one list.
func (m *Machine) Mixed() map[[3]int]complex128 {
	rho := map[[3]int]complex128{}
	for _, b := range m.Branches {
		for i, x := range b.State {
			for k, y := range b.State {
				rho[[3]int{b.Bits, i, k}] += x * cmplx.Conj(y)
			}
		}
	}
	return rho
}
