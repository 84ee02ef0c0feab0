package generator

import "slices"

// uncomputation writes a phase, gates that compute into its wire, a use of the result, the
// gates that uncompute it, and a phase again. Often one detail is changed, so that the
// two phases just fail to be on the same function.
func (g *generator) uncomputation() []string {
	operands := g.shuffled(g.operands())
	if len(operands) < 3 {
		return nil
	}
	target, others := operands[0], operands[1:]
	controls := g.shuffled(others)[:2]
	phase := func() []string {
		on := []string{target, others[len(others)-1], others[0]}
		return []string{g.gateFrom(shapes("t t tdg tdg rz rz ccx"), on).String()}
	}
	statements := slices.Concat(phase(), g.toffoli(controls, target))
	for range g.between(1, 2) {
		use := g.gateFrom(shapes("cx cx cz ccx x t"), slices.Concat(operands[:1], g.shuffled(others)))
		statements = append(statements, use.String())
	}
	switch g.IntN(10) {
	case 0:
		controls = g.shuffled(others)[:2]
	case 1, 2:
		statements = append(statements, g.gateFrom(shapes("x h s y cx"), g.shuffled(operands)).String())
	case 3:
		statements = append(statements, g.interruptionOnce()...)
	}
	return slices.Concat(statements, g.toffoli(controls, target), phase())
}

// toffoli writes that gate, or one with a relative phase in Clifford+T.
func (g *generator) toffoli(controls []string, target string) []string {
	if !g.oneIn(3) {
		return []string{gate{name: "ccx", operands: []string{controls[0], controls[1], target}}.String()}
	}
	on := func(name string, operands ...string) string {
		return gate{name: name, operands: append(operands, target)}.String()
	}
	a, b := controls[0], controls[1]
	return []string{on("h"), on("t"), on("cx", b), on("tdg"), on("cx", a), on("t"), on("cx", b), on("tdg"), on("cx", a), on("h")}
}
