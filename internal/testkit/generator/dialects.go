package generator

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A dialect is what a vendor's programs have beyond the language and its libraries.
type dialect struct {
	version int
	gates   []shape
	// translate turns the lines of an ordinary program, with those gates, into the vendor's.
	translate func(g *generator, lines []string) []string
}

var dialects = []dialect{
	{version: 2, translate: (*generator).forQuantinuum, gates: slices.Concat(
		named("Rz", 1, 1), named("U1q", 2, 1), named("ZZ order2 group2", 0, 2), named("RZZ", 1, 2), named("Rxxyyzz", 3, 2),
		named("sleep(1)", 0, 1),
	)},
	{version: 3, translate: (*generator).forBraket, gates: slices.Concat(
		named("i vi", 0, 1), named("gpi gpi2", 1, 1), named("prx", 2, 1), named("cv iswap ecr", 0, 2), named("ms", 3, 2),
		named("xx yy zz xy pswap cphaseshift00 cphaseshift01 cphaseshift10", 1, 2),
	)},
	{version: 2, translate: func(_ *generator, lines []string) []string { return lines }, gates: slices.Concat(
		named("r", 2, 1), named("ct dcx ecr iswap iswapdg mcx", 0, 2), named("ryy rzx mcphase", 1, 2),
		named("xx_plus_yy xx_minus_yy", 2, 2), named("cU", 3, 2),
		named("mcx ccz cch cct cdcx ciswap", 0, 3), named("ccp ccrz mcphase crzz", 1, 3),
		named("mcx mcx_gray cccx cccx cccz c3sx cccsxdg ccswap", 0, 4), named("mcx ccccx", 0, 5), named("mcx cccccx", 0, 6),
	)},
}

func named(names string, parameters, qubits int) (found []shape) {
	for name := range strings.FieldsSeq(names) {
		found = append(found, shape{name: name, parameters: parameters, qubits: qubits})
	}
	return found
}

// Dialect returns a program with a random choice of features, for Quantinuum, Braket or MQT.
func Dialect(seed int) Program {
	g := newGenerator(seed)
	d := dialects[seed%len(dialects)]
	if g.oneIn(2) {
		g.chooseFeatures()
	}
	g.version = d.version
	if g.version == 2 {
		g.features &= featuresOfQASM2
		g.isClassical = true
	}
	for range g.between(1, 5) {
		g.palette = append(g.palette, pick(g, d.gates...))
	}
	p := g.program()
	lines := strings.Split(strings.TrimSuffix(p.Source, "\n"), "\n")
	p.Source = strings.Join(d.translate(g, lines), "\n") + "\n"
	return p
}

var (
	word = regexp.MustCompile(`\w+`)
	// braketSpellings holds for each name that Braket lacks a gate of the same shape.
	braketSpellings = map[string]string{
		"id": "i", "sdg": "si", "tdg": "ti", "sx": "v", "p": "phaseshift", "u1": "phaseshift", "cp": "cphaseshift",
		"cx": "cnot", "ccx": "ccnot", "u2": "prx", "u3": "U",
		"ch": "ctrl @ h", "crx": "ctrl @ rx", "cry": "ctrl @ ry", "crz": "ctrl @ rz",
	}
)

func (g *generator) forBraket(lines []string) []string {
	lines = slices.Delete(lines, 1, 2) // the include
	for i, line := range lines {
		lines[i] = word.ReplaceAllStringFunc(line, func(name string) string {
			if spelling, ok := braketSpellings[name]; ok {
				return spelling
			}
			return name
		})
	}
	return lines
}

// unconditional matches the lines of OpenQASM 2 that cannot take a condition.
var unconditional = regexp.MustCompile(`^(if|gate|qreg|creg|barrier|//)`)

// forQuantinuum puts classical statements between the lines, and conditions before some.
func (g *generator) forQuantinuum(lines []string) []string {
	translated := []string{lines[0], `include "hqslib1_dev.inc";`, "creg ka[2];", "creg kb[40];"}
	hasMeasuredBits := false
	for _, line := range lines[2:] {
		if hasMeasuredBits && g.oneIn(5) {
			translated = append(translated, g.quantinuumStatement())
		}
		if hasMeasuredBits && !unconditional.MatchString(line) && g.oneIn(6) {
			line = g.quantinuumCondition() + line
		}
		translated = append(translated, line)
		hasMeasuredBits = hasMeasuredBits || strings.HasPrefix(line, "creg c[")
	}
	return translated
}

func (g *generator) bitRegister() string { return pick(g, "c", "ka", "ka", "kb") }

func (g *generator) singleBit() string { return fmt.Sprintf("%s[%d]", g.bitRegister(), g.IntN(2)) }

func (g *generator) quantinuumCondition() string {
	if g.oneIn(2) {
		return fmt.Sprintf("if(%s%s%d) ", g.singleBit(), pick(g, "==", "!="), g.IntN(2))
	}
	return fmt.Sprintf("if(%s%s%d) ", g.bitRegister(), pick(g, "==", "!=", "<", "<=", ">", ">="), g.IntN(4))
}

func (g *generator) quantinuumStatement() string {
	a, b := g.bitRegister(), g.bitRegister()
	text := pick(g,
		fmt.Sprintf("%s = %d;", a, g.IntN(4)),
		fmt.Sprintf("%s = %d;", g.singleBit(), g.IntN(2)),
		fmt.Sprintf("%s = %s %s (~ %s);", g.singleBit(), g.singleBit(), pick(g, "^", "&", "|"), g.singleBit()),
		fmt.Sprintf("%s = (%s %s 1);", pick(g, "c", "ka"), pick(g, "c", "ka"), pick(g, "+", "-", "*", "^", "<<", ">>")),
		fmt.Sprintf("%s = wasm_decode(%s);", a, b),
		fmt.Sprintf("ka, kb = wasm_split(%s);", b),
		fmt.Sprintf("RNGseed(%s);", a),
		fmt.Sprintf("%s = %s;", a, pick(g, "RNGnum()", "JOB_shotnum")),
	)
	if g.oneIn(4) {
		return g.quantinuumCondition() + text
	}
	return text
}
