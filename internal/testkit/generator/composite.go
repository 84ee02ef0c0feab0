package generator

import "slices"

// This file writes gates of several rotations, such as u3 and crz, beside gates that
// cancel them, join them, or nearly do.

var (
	composites = []shape{
		{name: "u3", parameters: 3, qubits: 1}, {name: "U", parameters: 3, qubits: 1}, {name: "u2", parameters: 2, qubits: 1},
		{name: "crz", parameters: 1, qubits: 2}, {name: "crx", parameters: 1, qubits: 2}, {name: "cry", parameters: 1, qubits: 2},
	}
	compositesOfQASM2 = []shape{
		{name: "u", parameters: 3, qubits: 1}, {name: "rzz", parameters: 1, qubits: 2}, {name: "rxx", parameters: 1, qubits: 2},
	}
	// passersBy go between the two. Each commutes with some composite gates, or turns an axis.
	passersBy = shapes("x y z h s t cx cz swap rz")
	aboutZ    = shapes("rz rz p t tdg s z")
)

// compositePair writes a composite gate and a partner for it, with something between them.
func (g *generator) compositePair() []string {
	choices := composites
	if g.version == 2 {
		choices = slices.Concat(composites, compositesOfQASM2)
	}
	operands := g.operands()
	first := g.gateFrom(choices, operands)
	if g.version == 3 && g.oneIn(4) {
		first = g.modified(g.gateFrom(slices.Concat(choices, shapes("rx ry rz")), operands), operands)
	}
	pair := []string{first.String(), g.partnerOf(first).String()}
	if g.oneIn(2) {
		slices.Reverse(pair)
	}
	var between []string
	switch g.IntN(4) {
	case 0:
		between = g.filling()
	case 1:
		between = []string{g.gateFrom(passersBy, g.shuffled(operands)).String()}
	}
	return slices.Concat(pair[:1], between, pair[1:])
}

// partnerOf returns the inverse of a gate, another of its family, a rotation about Z, or a near miss.
func (g *generator) partnerOf(c gate) gate {
	if g.oneIn(4) {
		return g.gateFrom(aboutZ, g.shuffled(c.operands))
	}
	c.arguments = inverseArguments(c.arguments)
	k := g.IntN(len(c.arguments))
	switch g.IntN(8) {
	case 0, 1:
		c.arguments[k] = g.angle()
	case 2:
		c.arguments[k] += pick(g, " + pi/2", " + pi", " + 2*pi", " - 2*pi", " + 4*pi", " + pi/2048")
	case 3:
		c.operands = g.shuffled(c.operands)
	case 4:
		c.arguments = g.shuffled(c.arguments)
	}
	return c
}

// inverseArguments returns those with which a gate of so many undoes itself.
func inverseArguments(arguments []string) []string {
	minus := func(k int) string { return "-" + grouped(arguments[k]) }
	switch len(arguments) {
	case 3:
		return []string{minus(0), minus(2), minus(1)}
	case 2:
		return []string{minus(1) + " - pi", minus(0) + " + pi"}
	}
	return []string{minus(0)}
}
