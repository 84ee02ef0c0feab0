package generator

import (
	"slices"
	"strings"
)

// targetShapes are the gates that get many controls.
var targetShapes = shapes("x x x x z z z y h s t p p rz rx ry swap sx cx cz ccx cswap cp crz")

// A controlledGate is a gate under controls, each of which is active on 1 or on 0.
type controlledGate struct {
	target   gate
	controls []string
	negative []bool
}

// controlledRun writes gates with many controls, each like an earlier one or its inverse
// but for a small change, so that some cancel, some merge, and some just fail to.
func (g *generator) controlledRun() []string {
	operands := g.shuffled(g.operands())
	if len(operands) < 3 {
		return nil
	}
	first := controlledGate{target: gate{name: "x", operands: operands[:1]}}
	if g.version == 3 {
		first.target = g.gateFrom(pick(g, targetShapes, targetShapes, targetShapes, g.palette), operands)
	}
	first.controls = operands[len(first.target.operands):]
	first.controls = first.controls[:min(len(first.controls), pick(g, 2, 3, 4, 4, 7))]
	for range first.controls {
		first.negative = append(first.negative, g.oneIn(4))
	}
	run := []controlledGate{first}
	statements := g.spellControlled(first)
	for range pick(g, 1, 1, 1, 2, 3, 6) {
		switch g.IntN(6) {
		case 0:
			statements = append(statements, g.gateFrom(shapes("x y z t h cx cz"), g.shuffled(operands)).String())
		case 1:
			statements = append(statements, g.gate(operands).String())
		}
		run = append(run, g.nearly(pick(g, run...)))
		statements = append(statements, g.spellControlled(run[len(run)-1])...)
	}
	if g.oneIn(3) {
		return slices.Concat(statements, g.interruptionOnce(), g.spellControlled(g.nearly(first)))
	}
	return statements
}

// interruptionOnce writes a statement that changes the meaning of no operand.
func (g *generator) interruptionOnce() []string {
	if g.isClassical && g.oneIn(2) {
		return g.measureOrReset()
	}
	return g.barrier()
}

// nearly returns c or its inverse, with its controls in another order, and perhaps one of
// them negated, left out, or exchanged with the target.
func (g *generator) nearly(c controlledGate) controlledGate {
	near := controlledGate{target: c.target}
	if g.version == 3 && g.oneIn(2) {
		near.target = g.echo(c.target)
	}
	for _, k := range g.Perm(len(c.controls)) {
		near.controls = append(near.controls, c.controls[k])
		near.negative = append(near.negative, c.negative[k])
	}
	if len(near.controls) == 0 {
		return near
	}
	switch g.IntN(7) {
	case 0, 1, 2:
		near.negative[0] = !near.negative[0]
	case 3:
		near.controls, near.negative = near.controls[1:], near.negative[1:]
	case 4:
		near.target.operands = slices.Clone(c.target.operands)
		near.target.operands[0], near.controls[0] = near.controls[0], near.target.operands[0]
	}
	return near
}

// spellControlled writes negative controls with modifiers, or between X gates. OpenQASM 2
// has only the second way, and names for at most four controls.
func (g *generator) spellControlled(c controlledGate) []string {
	usesFlips := g.version == 2 || g.oneIn(5)
	written := c.target
	written.operands = slices.Concat(c.controls, c.target.operands)
	var flips, modifiers []string
	for k, control := range c.controls {
		modifier := "ctrl @ "
		if c.negative[k] && usesFlips {
			flips = append(flips, "x "+control+";")
		} else if c.negative[k] {
			modifier = "negctrl @ "
		}
		modifiers = append(modifiers, modifier)
	}
	if g.version == 3 {
		written.modifiers = strings.Join(modifiers, "") + written.modifiers
	} else {
		names := []string{"x", "cx", "ccx", "c3x", "c4x"}
		written.operands = written.operands[max(0, len(written.operands)-len(names)):]
		written.name = names[len(written.operands)-1]
	}
	return slices.Concat(flips, []string{written.String()}, flips)
}
