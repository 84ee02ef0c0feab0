package generator

import (
	"fmt"
	"slices"
	"strings"
)

// A shape is the name of a gate, with its numbers of parameters and qubits.
type shape struct {
	name               string
	parameters, qubits int
}

var libraryShapes = []struct {
	names              string
	parameters, qubits int
}{
	{"id h x y z s sdg t tdg sx", 0, 1},
	{"cx cy cz ch swap cp(pi/2) cp(-pi/2)", 0, 2},
	{"ccx cswap", 0, 3},
	{"p rx ry rz", 1, 1},
	{"cp crx cry crz", 1, 2},
	{"u2", 2, 1},
	{"u3", 3, 1},
}

// palettes are the sorts of circuit. A gate that is listed twice is twice as likely.
var palettes = [][]shape{
	shapes("h t tdg s cx"),
	shapes("h t tdg t x cx cx cx cz sdg y z"),
	shapes("h x cx ccx ccx"),
	shapes("x cx ccx cswap swap"),
	shapes("x t tdg cx cx p cp"),
	shapes("h s cp(pi/2) cp(-pi/2) cx ccx cz"),
	shapes("h rz rx ry p cx s t x"),
	shapes("id h t sx u2 u3 cy ch crz crx cry swap cx ccx rz"),
}

var (
	rotations  = shapes("rz rz p p rx ry cp crz")
	phaseGates = shapes("p p p cp z s sdg t tdg cz rz")
)

var inverseNames = map[string]string{
	"s": "sdg", "sdg": "s", "t": "tdg", "tdg": "t", "cp(pi/2)": "cp(-pi/2)", "cp(-pi/2)": "cp(pi/2)",
}

// shapes looks up a list of library gates.
func shapes(names string) []shape {
	var found []shape
	for name := range strings.FieldsSeq(names) {
		for _, row := range libraryShapes {
			if slices.Contains(strings.Fields(row.names), name) {
				found = append(found, shape{name: name, parameters: row.parameters, qubits: row.qubits})
			}
		}
	}
	return found
}

// A gate is one gate statement.
type gate struct {
	modifiers string
	name      string
	arguments []string
	operands  []string
}

func (c gate) String() string {
	text := c.modifiers + c.name
	if len(c.arguments) > 0 {
		text += "(" + strings.Join(c.arguments, ",") + ")"
	}
	if len(c.operands) > 0 {
		text += " " + strings.Join(c.operands, ",")
	}
	return text + ";"
}

// gateFrom returns a gate of one of the shapes, on the first of the operands.
func (g *generator) gateFrom(choices []shape, operands []string) gate {
	s := pick(g, choices...)
	for s.qubits > len(operands) {
		s = pick(g, choices...)
	}
	c := gate{name: s.name, operands: operands[:s.qubits]}
	for range s.parameters {
		c.arguments = append(c.arguments, g.angle())
	}
	return c
}

// gate returns any gate on some of the operands.
func (g *generator) gate(operands []string) gate {
	operands = g.shuffled(operands)
	switch {
	case g.has(ExtremeAngles) && g.oneIn(4):
		return g.extremeGate(operands)
	case g.has(Modifiers) && g.oneIn(10):
		c := g.gateFrom(phaseGates, operands)
		c.modifiers = fmt.Sprintf("pow(%s) @ ", g.fraction())
		return c
	case g.has(Modifiers) && g.oneIn(15):
		return g.modified(gate{name: "gphase", arguments: []string{g.angle()}}, operands)
	case g.has(Variables) && g.oneIn(6):
		return g.gateFrom(rotations, operands)
	}
	c := g.gateFrom(g.palette, operands)
	if g.version == 3 && g.oneIn(12) {
		c = g.modified(c, operands)
	}
	for g.has(Modifiers) && g.oneIn(4) {
		c = g.modified(c, operands)
	}
	return c
}

func (g *generator) fraction() string {
	if g.has(NoDecimals) {
		return "sqrt(4)/4"
	}
	return pick(g, "0.5", "0.5", "-0.5", "0.25", "1.5", "1.0/3")
}

// modified adds a modifier to a gate that is on the first of the operands. Any
// controls are the operands that come next.
func (g *generator) modified(c gate, operands []string) gate {
	spare := operands[len(c.operands):]
	var modifier string
	controls := 0
	switch {
	case len(spare) >= 2 && g.has(Modifiers) && g.oneIn(4):
		controls = 2
		modifier = fmt.Sprintf("%s(%s)", pick(g, "ctrl", "negctrl"), pick(g, "2", "2", g.disguised(2)))
	case len(spare) >= 1 && g.oneIn(2):
		controls = 1
		modifier = pick(g, "ctrl", "negctrl")
	case g.has(Modifiers) && g.hasRunTimeIndex() && g.oneIn(3):
		modifier = fmt.Sprintf("pow(%s)", g.index(3))
	case g.has(Modifiers):
		modifier = pick(g, "inv", "inv", "pow(2)", "pow(3)", "pow(-1)", "pow(-2)", "pow(0)")
	default:
		modifier = pick(g, "inv", "pow(2)")
	}
	c.modifiers = modifier + " @ " + c.modifiers
	c.operands = slices.Concat(spare[:controls], c.operands)
	return c
}

// echo returns a gate that is likely to cancel or merge with another.
func (g *generator) echo(c gate) gate {
	switch {
	case g.oneIn(3):
		return c
	case g.version == 3 && (c.modifiers != "" || g.oneIn(5)):
		c.modifiers = "inv @ " + c.modifiers
	case inverseNames[c.name] != "":
		c.name = inverseNames[c.name]
	case len(c.arguments) == 1:
		c.arguments = []string{"-" + grouped(c.arguments[0])}
	}
	return c
}

func (g *generator) singleGate() []string {
	return []string{g.gate(g.operands()).String()}
}

// gates returns some gates on the same operands.
func (g *generator) gates(count int, operands []string) []string {
	var statements []string
	for range count {
		statements = append(statements, g.gate(operands).String())
	}
	return statements
}
