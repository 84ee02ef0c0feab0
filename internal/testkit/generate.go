package testkit

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// palettes are the sorts of circuit that RandomProgram writes. In a gate, each _
// stands for a qubit and each ? for an angle.
var palettes = [][]string{
	{"h _", "t _", "tdg _", "s _", "cx _,_"},
	{"h _", "t _", "tdg _", "t _", "x _", "cx _,_", "cx _,_", "cx _,_", "cz _,_", "sdg _", "y _", "z _"},
	{"h _", "x _", "cx _,_", "ccx _,_,_", "ccx _,_,_"},
	{"x _", "cx _,_", "ccx _,_,_", "cswap _,_,_", "swap _,_"},
	{"x _", "t _", "tdg _", "cx _,_", "cx _,_", "p(?) _", "cp(?) _,_"},
	{"h _", "s _", "cp(pi/2) _,_", "cp(-pi/2) _,_", "cx _,_", "ccx _,_,_", "cz _,_"},
	{"h _", "rz(?) _", "rx(?) _", "ry(?) _", "p(?) _", "cx _,_", "s _", "t _", "x _"},
	{
		"id _", "h _", "t _", "sx _", "u2(?,?) _", "u3(?,?,?) _", "cy _,_", "ch _,_", "crz(?) _,_", "crx(?) _,_", "cry(?) _,_",
		"swap _,_", "cx _,_", "ccx _,_,_", "rz(?) _",
	},
}

var angles = []string{"pi/4", "-pi/4", "pi/2", "-pi/2", "pi", "3*pi/4", "0", "5*pi/2", "pi/8", "-pi/8", "pi/3", "0.3", "-0.3", "1.25", "0.7853981633974483"}

type generator struct {
	*rand.Rand
	palette []string
	version int
}

// gate returns one statement on some of the operands, which may use the symbols.
func (g *generator) gate(operands []string, symbols ...string) string {
	for {
		s := g.palette[g.IntN(len(g.palette))]
		if g.version == 3 && g.IntN(12) == 0 {
			modifier := []string{"inv @ ", "pow(2) @ ", "ctrl @ ", "negctrl @ "}[g.IntN(4)]
			if s = modifier + s; strings.Contains(modifier, "ctrl") {
				s += ",_"
			}
		}
		if strings.Count(s, "_") > len(operands) {
			continue
		}
		for _, i := range g.Perm(len(operands)) {
			s = strings.Replace(s, "_", operands[i], 1)
		}
		for choices := slices.Concat(angles, symbols, symbols, symbols); strings.Contains(s, "?"); {
			s = strings.Replace(s, "?", choices[g.IntN(len(choices))], 1)
		}
		return s + ";"
	}
}

func (g *generator) gates(n int, operands []string, symbols ...string) string {
	var out []string
	for range n {
		out = append(out, g.gate(operands, symbols...))
	}
	return strings.Join(out, " ")
}

// RandomProgram returns a seeded program that Interpret can run, and its number of qubits.
func RandomProgram(seed int) (source string, width int) {
	r := Rand(seed)
	g := &generator{r, slices.Clone(palettes[r.IntN(len(palettes))]), 2 + r.IntN(3)/2}
	width = 1 + r.IntN(5)
	var qubits []string
	for q := range width {
		qubits = append(qubits, fmt.Sprint("q[", q, "]"))
	}
	lines := []string{"OPENQASM 2.0;", `include "qelib1.inc";`, fmt.Sprintf("qreg q[%d];", width), "creg c[2];"}
	if g.version == 3 {
		lines = []string{"OPENQASM 3.0;", `include "stdgates.inc";`, fmt.Sprintf("qubit[%d] q;", width), "bit[2] c;"}
	}
	if r.IntN(3) == 0 {
		lines = append(lines, "gate one(v) a,b { "+g.gates(r.IntN(6), []string{"a", "b"}, "v", "-v/2")+" }")
		g.palette = append(g.palette, "one(?) _,_")
		lines = append(lines, "gate two a,b,d { "+g.gates(r.IntN(7), []string{"a", "b", "d"})+" }")
		g.palette = append(g.palette, "two _,_,_")
	}
	classical, branchings := r.IntN(2) == 0, 0
	for range r.IntN(60) {
		q := qubits[r.IntN(width)]
		switch roll := r.IntN(40); {
		case roll == 0:
			lines = append(lines, []string{"h q;", "t q;", "rz(pi/4) q; // all"}[r.IntN(3)])
		case !classical || roll > 7:
			lines = append(lines, g.gate(qubits))
		case roll == 1:
			lines = append(lines, "barrier "+q+";")
		case roll <= 3 && branchings < 4:
			branchings++
			lines = append(lines, []string{"reset " + q + ";", "measure " + q + " -> c[0];", "measure " + q + " -> c[1];"}[r.IntN(3)])
		case roll == 4 && g.version == 3:
			lines = append(lines, fmt.Sprintf("if (c == %d) { %s }", r.IntN(3), g.gates(r.IntN(5), qubits)))
		case roll == 5 && g.version == 3 && width > 2:
			operands := [][]string{qubits, {"q[i]", "q[i+1]"}, {"q[i]", "q[2]"}}[r.IntN(3)]
			lines = append(lines, "for int i in [0:1] { "+g.gates(r.IntN(5), operands)+" "+g.gates(r.IntN(3), qubits)+" }")
		default:
			lines = append(lines, fmt.Sprintf("if(c==%d) %s", r.IntN(3), g.gate(qubits)))
		}
	}
	return strings.Join(lines, "\n") + "\n", width
}
