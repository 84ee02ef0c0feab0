package generator

import (
	"fmt"
	"strings"
)

var (
	// The least of the tiny angles are below the tolerance for decimals, which must not apply to fractions.
	tinyFractions = []string{"pi/4398046511104", "-pi/4398046511104", "pi/4 + pi/4398046511104", "pi/2199023255552", "pi/1073741824"}
	hugeFractions = []string{"1000001*pi/4", "-4097*pi/2", "1000000", "1048577*pi"}
	tinyDecimals  = []string{"1.0e-7", "-3.0e-9", "1.0e-13", "0.78539817", "1.5707963"}
	hugeDecimals  = []string{"1.0e6", "-123456.789", "785398.1633974483", "2.5e7"}
)

// A scaledGate multiplies its argument by a huge or a tiny factor. Its arguments
// undo that factor, so that the final angle is of moderate size.
type scaledGate struct {
	name      string
	arguments []string
}

type scaling struct {
	factor    string
	arguments []string
}

var (
	exactScalings = []scaling{
		{"1099511627776", []string{"pi/4398046511104", "-pi/2199023255552", "pi/8796093022208"}},
		{"pi/4398046511104", []string{"1099511627776", "2199023255552", "1"}},
	}
	decimalScalings = []scaling{
		{"1.0e15", []string{"1.0e-15", "-3.0e-16", "7.853981633974483e-16"}},
		{"1.0e12", []string{"5.0e-13", "-1.0e-13", "2.5e-12"}},
		{"1.0e-15", []string{"1.0e15", "3.0e14", "0.3"}},
	}
)

func (g *generator) defineScaledGate() []string {
	chosen := pick(g, exactScalings...)
	if !g.has(NoDecimals) && !g.oneIn(4) {
		chosen = pick(g, decimalScalings...)
	}
	name := g.newName("scaled")
	g.scaledGates = append(g.scaledGates, scaledGate{name: name, arguments: chosen.arguments})
	return statement("gate %s(dt) a { %s(%s*dt) a; }", name, pick(g, "rx", "rz", "p"), chosen.factor)
}

// extremeGate returns a gate with a tiny or a huge angle.
func (g *generator) extremeGate(operands []string) gate {
	if len(g.scaledGates) > 0 && g.oneIn(3) {
		scaled := pick(g, g.scaledGates...)
		return gate{name: scaled.name, arguments: []string{pick(g, scaled.arguments...)}, operands: operands[:1]}
	}
	c := g.gateFrom(rotations, operands)
	angle := g.extremeAngle()
	if g.version == 3 && g.oneIn(4) {
		c.modifiers, angle = g.amplified()
	}
	if g.version == 3 && g.oneIn(2) {
		angle = strings.ReplaceAll(angle, "4398046511104", "2**42")
	}
	c.arguments = []string{angle}
	return c
}

func (g *generator) extremeAngle() string {
	switch {
	case g.has(NoDecimals) && g.oneIn(10): // rarely, since its rounding hides every tiny angle
		return pick(g, hugeFractions...)
	case g.has(NoDecimals):
		return pick(g, tinyFractions...)
	}
	return pick(g, pick(g, tinyFractions, hugeFractions, tinyDecimals, hugeDecimals)...)
}

// amplified returns a power and a tiny angle whose product is of moderate size.
func (g *generator) amplified() (modifier, angle string) {
	if g.has(NoDecimals) || g.oneIn(2) {
		return fmt.Sprintf("pow(%d) @ ", int64(1)<<pick(g, 20, 40)), "pi/4398046511104"
	}
	return fmt.Sprintf("pow(%s) @ ", pick(g, "1000000", "1000000000000")), "5.0e-13"
}
