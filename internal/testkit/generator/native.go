package generator

import (
	"fmt"
	"slices"
	"strings"
)

// A machine is the gates of a compiled program. A question mark stands for an angle.
type machine struct {
	definitions string
	narrow      []string
	entanglers  []string
}

const (
	// The definitions of ECR that Qiskit's releases have written.
	shortECR = "gate ecr a, b { s a; sx b; cx a, b; x a; }"
	longECR  = "gate rzx(v) a, b { h b; cx a, b; rz(v) b; cx a, b; h b; }\ngate ecr a, b { rzx(pi/4) a, b; x a; rzx(-pi/4) a, b; }"
	phasedRX = "gate prx(v, w) a { rz(-w) a; rx(v) a; rz(w) a; }"
)

var (
	superconducting = []string{"rz(?)", "rz(?)", "sx", "x"}
	machines        = []machine{
		{narrow: superconducting, entanglers: []string{"cx"}},
		{narrow: superconducting, entanglers: []string{"cz"}},
		{narrow: superconducting, entanglers: []string{"ecr"}, definitions: shortECR},
		{narrow: superconducting, entanglers: []string{"ecr"}, definitions: longECR},
		{narrow: []string{"rz(?)", "sx", "id"}, entanglers: []string{"cx", "cz", "swap"}},
		{narrow: []string{"rz(?)", "rx(pi/2)", "rx(-pi/2)"}, entanglers: []string{"cz", "cp(?)"}},
		{narrow: []string{"rx(?)", "ry(?)"}, entanglers: []string{"cy"}},
		{narrow: []string{"p(?)", "rz(?)", "h"}, entanglers: []string{"cx", "cp(pi/2)"}},
		{narrow: []string{"h", "t", "tdg", "s", "sdg"}, entanglers: []string{"cx"}},
		{narrow: []string{"h", "t"}, entanglers: []string{"cx"}},
		{narrow: []string{"u3(?, ?, ?)"}, entanglers: []string{"cz"}},
		{narrow: []string{"prx(?, pi/2)", "prx(?, 0)"}, entanglers: []string{"cz"}, definitions: phasedRX},
	}
	nativeAngles = strings.Fields("pi/2 pi/2 pi/2 -pi/2 -pi/2 pi -pi pi/4 pi/4 pi/4 -pi/4 -pi/4 3*pi/4 -3*pi/4 pi/8 0.3")
)

// A compiler writes a program for one machine.
type compiler struct {
	*generator
	machine
	// edges holds the ordered pairs that have a two-qubit gate: a line, each link of
	// which points one way.
	edges [][2]string
	// calls holds a statement for each gate and subroutine of the program.
	calls []string
}

// Native returns a program on physical qubits as a compiler would write it: in the few
// gates of one machine, with each two-qubit gate in one direction.
func Native(seed int) Program {
	g := newGenerator(seed)
	c := &compiler{generator: g, machine: pick(g, machines...)}
	width := g.between(2, 5)
	for q := range width - 1 {
		pair := g.shuffled([]string{fmt.Sprint(physical, q), fmt.Sprint(physical, q+1)})
		c.edges = append(c.edges, [2]string(pair))
	}
	lines := []string{"OPENQASM 3.0;", `include "stdgates.inc";`, c.definitions, "bit[2] c;"}
	if g.oneIn(5) {
		lines = append(lines, "gphase(pi/4);")
	}
	if g.oneIn(3) {
		lines = append(lines, c.defineRoutines()...)
	}
	for range g.between(1, 25) {
		lines = append(lines, c.stretch()...)
	}
	return Program{Source: strings.Join(lines, "\n") + "\n", Width: width, Features: PhysicalQubits}
}

// defineRoutines writes a gate and two subroutines, which are called along the edges.
func (c *compiler) defineRoutines() []string {
	body := func(edge [2]string) string { return strings.Join(c.nativeGates(c.between(2, 12), edge), " ") }
	formals := [2]string{"a", "b"}
	edge := pick(c.generator, c.edges...)
	c.calls = []string{
		fmt.Sprintf("layer %s, %s;", edge[0], edge[1]),
		fmt.Sprintf("routine(%s, %s);", edge[0], edge[1]),
		"fixed();",
	}
	return []string{
		"gate layer a, b { " + body(formals) + " }",
		"def routine(qubit a, qubit b) { " + body(formals) + " }",
		"def fixed() { " + body(edge) + " }",
	}
}

// stretch writes some gates on one edge, or something that interrupts them.
func (c *compiler) stretch() []string {
	edge := pick(c.generator, c.edges...)
	gates := c.nativeGates(c.between(1, 8), edge)
	switch c.IntN(20) {
	case 0:
		return statement("for int i in [0:%d] { %s }", c.IntN(3), strings.Join(gates, " "))
	case 1:
		return statement("if (c[0]) { %s }", strings.Join(gates, " "))
	case 2:
		if c.spendMeasurements(1) {
			return statement("c[0] = measure %s;", edge[0])
		}
	case 3:
		both := c.newName("both")
		return statement("let %s = %s ++ %s; %s %s;", both, edge[0], edge[1], c.withAngles(c.narrow), both)
	case 4, 5:
		if len(c.calls) > 0 {
			return []string{pick(c.generator, c.calls...)}
		}
	case 6: // the gates that are their own inverses cancel
		mirrored := slices.Clone(gates)
		slices.Reverse(mirrored)
		return append(gates, mirrored...)
	}
	return gates
}

func (c *compiler) nativeGates(count int, edge [2]string) (statements []string) {
	for range count {
		if c.oneIn(3) {
			statements = append(statements, fmt.Sprintf("%s %s, %s;", c.withAngles(c.entanglers), edge[0], edge[1]))
		} else {
			statements = append(statements, fmt.Sprintf("%s %s;", c.withAngles(c.narrow), edge[c.IntN(2)]))
		}
	}
	return statements
}

// withAngles returns one of some gates, up to its operands.
func (c *compiler) withAngles(gates []string) string {
	text := pick(c.generator, gates...)
	for strings.Contains(text, "?") {
		text = strings.Replace(text, "?", pick(c.generator, nativeAngles...), 1)
	}
	return text
}
