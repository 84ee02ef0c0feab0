package generator

import (
	"fmt"
	"slices"
	"strings"
)

// defineGates writes the gate definitions of a program, and adds them to its palette.
func (g *generator) defineGates() []string {
	var lines []string
	if g.has(ExtremeAngles) {
		for range g.IntN(3) {
			lines = append(lines, g.defineScaledGate()...)
		}
	}
	if g.oneIn(3) {
		lines = append(lines, g.defineGate("one", []string{"v"}, []string{"a", "b"}, g.plainBody))
		lines = append(lines, g.defineGate("two", nil, []string{"a", "b", "d"}, g.plainBody))
	}
	if g.has(NestedGates) {
		parameters := []string{"va", "vb"}
		lines = append(lines, g.defineGate("diff", parameters, []string{"a"}, g.differenceBody))
		for range g.between(1, 2) {
			qubits := []string{"a", "b"}[:g.between(1, 2)]
			lines = append(lines, g.defineGate(g.newName("layer"), parameters, qubits, g.layerBody))
		}
	}
	return lines
}

func (g *generator) defineGate(name string, parameters, qubits []string, body func(qubits []string) []string) string {
	outer := g.scope
	features := g.features
	// The body of a gate sees only its parameters and the constants.
	g.features &^= Externs
	g.variables = g.constants()
	for _, parameter := range parameters {
		g.add(variable{name: parameter, role: realRole})
	}
	statements := body(qubits)
	g.scope = outer
	g.features = features

	g.palette = append(g.palette, shape{name: name, parameters: len(parameters), qubits: len(qubits)})
	if len(parameters) > 0 {
		name += "(" + strings.Join(parameters, ",") + ")"
	}
	return fmt.Sprintf("gate %s %s { %s }", name, strings.Join(qubits, ","), strings.Join(statements, " "))
}

func (g *generator) constants() []variable {
	return slices.DeleteFunc(slices.Clone(g.variables), func(v variable) bool { return !v.isConst })
}

func (g *generator) plainBody(qubits []string) []string {
	return g.gates(g.IntN(7), qubits)
}

// differenceBody is a rotation that vanishes if its two arguments are taken for equal.
func (g *generator) differenceBody(qubits []string) []string {
	angle := pick(g, "va-vb", "va-vb", "vb - va", "(va-vb)/2", "va+vb")
	return statement("%s(%s) %s;", pick(g, "rx", "rx", "ry", "rz"), angle, qubits[0])
}

// layerBody calls the gate that was defined last, between two gates that would cancel.
func (g *generator) layerBody(qubits []string) []string {
	outer := g.gate(qubits)
	inner := g.gateFrom([]shape{g.palette[len(g.palette)-1], {name: "diff", parameters: 2, qubits: 1}}, qubits)
	if g.has(NonLinear) && g.oneIn(2) {
		inner.arguments = pick(g, []string{"va*va", "vb*vb"}, []string{"sin(va)", "sin(vb)"})
	}
	return []string{outer.String(), inner.String(), g.echo(outer).String()}
}

// A subroutine takes some qubits, an index below 2 and a float.
type subroutine struct {
	name   string
	qubits int
	// takesRegister says that the qubits are one register and not separate parameters.
	takesRegister bool
	// measures says that it measures one qubit and returns the bit.
	measures bool
}

func (g *generator) defineSubroutines() []string {
	if !g.has(Subroutines) {
		return nil
	}
	var lines []string
	for range g.between(1, 2) {
		lines = append(lines, g.defineSubroutine())
	}
	return lines
}

func (g *generator) defineSubroutine() string {
	s := subroutine{name: g.newName("routine"), qubits: g.between(1, 2), takesRegister: g.oneIn(3), measures: g.oneIn(3)}
	outer := g.scope
	measurementsLeft := g.measurementsLeft
	g.measurementsLeft = 0
	g.scope = scope{variables: g.constants(), repeats: 1}

	var parameters []string
	if s.takesRegister {
		s.qubits = g.between(1, outer.registers[0].size)
		g.registers = []register{{name: "reg", size: s.qubits}}
		parameters = append(parameters, fmt.Sprintf("qubit[%d] reg", s.qubits))
	} else {
		for _, name := range []string{"a", "b"}[:s.qubits] {
			g.registers = append(g.registers, register{name: name, size: 1, isScalar: true})
			parameters = append(parameters, "qubit "+name)
		}
	}
	parameters = append(parameters, "int n", "float[64] theta")
	signature := fmt.Sprintf("def %s(%s)", s.name, strings.Join(parameters, ", "))
	if s.measures {
		signature += " -> bit"
	}
	body := g.block(func() []string {
		g.add(variable{name: "n", role: indexRole, typeName: "int", limit: 2})
		g.add(variable{name: "theta", role: realRole, typeName: "float[64]"})
		statements := g.passages()
		if s.measures {
			statements = append(statements, "return measure "+g.operands()[0]+";")
		}
		return statements
	})

	g.scope = outer
	g.measurementsLeft = measurementsLeft
	g.subroutines = append(g.subroutines, s)
	return signature + " " + body
}

func (g *generator) callSubroutine() []string {
	s := pick(g, g.subroutines...)
	arguments := g.operands()
	first := g.registers[0]
	switch {
	case s.takesRegister && first.takesIndex() && first.size >= s.qubits:
		arguments = []string{fmt.Sprintf("%s[0:%d]", first.name, s.qubits-1)}
	case s.takesRegister || len(arguments) < s.qubits:
		return nil
	default:
		arguments = arguments[:s.qubits]
	}
	arguments = append(arguments, g.index(2), g.realExpression())
	call := fmt.Sprintf("%s(%s);", s.name, strings.Join(arguments, ", "))
	if !s.measures {
		return []string{call}
	}
	if !g.spendMeasurements(1) {
		return nil
	}
	return statement("%s = %s", g.bitTarget(), call)
}
