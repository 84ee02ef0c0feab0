package generator

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A mutation returns a changed source text, or the same if it finds nothing to change.
type mutation struct {
	name  string
	apply func(g *generator, source string) string
}

var mutations = []mutation{
	{"delete a statement", deleteStatement},
	{"repeat a statement", repeatStatement},
	{"exchange neighbours", exchangeNeighbours},
	{"move a classical statement", moveClassicalStatement},
	{"insert a gate", insertGate},
	{"change a gate", changeGate},
	{"change an index", changeIndex},
	{"disguise an index", disguiseIndex},
	{"change an angle", changeAngle},
	{"change a classical value", changeClassicalValue},
	{"change an operator", changeOperator},
	{"change a variable", changeVariable},
	{"change a definition", changeDefinition},
}

var (
	// statementPattern matches the statements that end in a semicolon and hold no braces.
	statementPattern  = regexp.MustCompile(`[^;{}\s][^;{}\n]*;`)
	classicalPattern  = regexp.MustCompile(`[^;{}\s][^;{}\n]*( [-+*^]?= |->)[^;{}\n]*;`)
	definitionPattern = regexp.MustCompile(`(?m)^(gate [^}]*}|def .*)`)
	qubitPattern      = regexp.MustCompile(`\b(q|r_\d+)\[[^\[\]:{]+\]|\$\d`)
	indexPattern      = regexp.MustCompile(`\[\d\]`)
	anglePattern      = regexp.MustCompile(`\bpi\b|\b\d+\.\d+`)
	digitPattern      = regexp.MustCompile(`\b\d\b`)
	conditionPattern  = regexp.MustCompile(`\b(if|while|switch) ?\([^{;]*\)|\bin [\[{][^\]}]*`)
	wordPattern       = regexp.MustCompile(`\w+`)
	operatorPattern   = regexp.MustCompile(`[=!+]=|&&|\|\||[-+<]`)
	variablePattern   = regexp.MustCompile(`\b((v|in|i)_\d+|va|vb)\b`)
	preamblePattern   = regexp.MustCompile(`(?s)^.*?\b(creg c\[2\]|bit\[2\] c);\n`)
)

// otherWords pairs gates and keywords with others that fit in their place.
var otherWords = map[string]string{
	"t": "tdg", "tdg": "t", "s": "sdg", "sdg": "z", "h": "x", "x": "y", "y": "z", "z": "s",
	"cx": "cz", "cz": "cx", "swap": "cx", "ccx": "cswap", "rx": "ry", "ry": "rz", "rz": "p", "p": "rz",
	"cp": "crz", "crz": "cp", "ctrl": "negctrl", "negctrl": "ctrl", "inv": "pow(1)",
	"break": "continue", "continue": "break", "sin": "cos", "true": "false", "false": "true",
}

var otherOperators = map[string]string{
	"==": "!=", "!=": "==", "+=": "-=", "&&": "||", "||": "&&", "+": "-", "-": "+", "<": "<=",
}

// Mutate makes one small change to a generated program, or to what an optimiser
// has made of one, and names the change. The mutant may be equivalent to the
// source, and it may be invalid.
func Mutate(source string, seed int) (mutant, change string) {
	g := newGenerator(seed)
	g.version = 3
	if strings.HasPrefix(source, "OPENQASM 2") {
		g.version = 2
	}
	preamble := preamblePattern.FindString(source)
	body := source[len(preamble):]
	for _, i := range g.Perm(len(mutations)) {
		mutated := mutations[i].apply(g, body)
		if mutated != body {
			return preamble + mutated, mutations[i].name
		}
	}
	return source + "t q[0];\n", "append a gate"
}

// rewriteOne rewrites one match of a pattern, chosen from those that the rewrite changes.
func (g *generator) rewriteOne(source string, pattern *regexp.Regexp, rewrite func(match string) string) string {
	matches := pattern.FindAllStringIndex(source, -1)
	for _, i := range g.Perm(len(matches)) {
		start, end := matches[i][0], matches[i][1]
		rewritten := rewrite(source[start:end])
		if rewritten != source[start:end] {
			return source[:start] + rewritten + source[end:]
		}
	}
	return source
}

// substitute replaces one match of a pattern by its entry in a table.
func (g *generator) substitute(source string, pattern *regexp.Regexp, table map[string]string) string {
	return g.rewriteOne(source, pattern, func(match string) string {
		other, isListed := table[match]
		if !isListed {
			return match
		}
		return other
	})
}

func deleteStatement(g *generator, source string) string {
	return g.rewriteOne(source, statementPattern, func(string) string { return "" })
}

func repeatStatement(g *generator, source string) string {
	return g.rewriteOne(source, statementPattern, func(s string) string { return s + " " + s })
}

// exchange swaps two stretches of a text, of which the first ends before the second starts.
func exchange(source string, first, second []int) string {
	return source[:first[0]] + source[second[0]:second[1]] + source[first[1]:second[0]] +
		source[first[0]:first[1]] + source[second[1]:]
}

func exchangeNeighbours(g *generator, source string) string {
	statements := statementPattern.FindAllStringIndex(source, -1)
	if len(statements) < 2 {
		return source
	}
	i := g.IntN(len(statements) - 1)
	return exchange(source, statements[i], statements[i+1])
}

// moveClassicalStatement exchanges an assignment, a declaration or a measurement with a statement near it.
func moveClassicalStatement(g *generator, source string) string {
	statements := statementPattern.FindAllStringIndex(source, -1)
	for _, i := range g.Perm(len(statements)) {
		j := i + pick(g, -2, -1, -1, 1, 1, 2)
		isClassical := classicalPattern.MatchString(source[statements[i][0]:statements[i][1]])
		if isClassical && j >= 0 && j < len(statements) {
			return exchange(source, statements[min(i, j)], statements[max(i, j)])
		}
	}
	return source
}

// insertGate adds a gate on a qubit that a statement uses, before that statement.
func insertGate(g *generator, source string) string {
	return g.rewriteOne(source, statementPattern, func(s string) string {
		qubit := qubitPattern.FindString(s)
		if qubit == "" {
			return s
		}
		return fmt.Sprintf("%s %s; %s", pick(g, "z", "t", "x", "rx(0.01)", "id"), qubit, s)
	})
}

func changeGate(g *generator, source string) string {
	return g.substitute(source, wordPattern, otherWords)
}

// otherDigit changes a digit by one, and keeps 0 and 1 among themselves so that most indices stay in range.
func otherDigit(digit string) string {
	if digit == "0" {
		return "1"
	}
	return string(digit[0] - 1)
}

func changeIndex(g *generator, source string) string {
	return g.rewriteOne(source, qubitPattern, func(qubit string) string {
		return g.rewriteOne(qubit, digitPattern, otherDigit)
	})
}

// disguiseIndex changes nothing but the spelling, which tempts a verifier to see a difference.
func disguiseIndex(g *generator, source string) string {
	if g.version == 2 {
		return source
	}
	return g.rewriteOne(source, indexPattern, func(index string) string {
		n, _ := strconv.Atoi(strings.Trim(index, "[]")) // the pattern admits only a digit
		return "[" + g.disguised(n) + "]"
	})
}

func changeAngle(g *generator, source string) string {
	return g.rewriteOne(source, anglePattern, func(number string) string {
		if number == "pi" {
			return pick(g, "(2*pi)", "(-pi)", "(9*pi)", "3.14")
		}
		return number + "01"
	})
}

func changeClassicalValue(g *generator, source string) string {
	return g.rewriteOne(source, pick(g, classicalPattern, conditionPattern), func(s string) string {
		return g.rewriteOne(s, digitPattern, otherDigit)
	})
}

func changeOperator(g *generator, source string) string {
	return g.substitute(source, operatorPattern, otherOperators)
}

// changeVariable puts another variable in one use of a variable.
func changeVariable(g *generator, source string) string {
	names := variablePattern.FindAllString(source, -1)
	slices.Sort(names)
	names = slices.Compact(names)
	return g.rewriteOne(source, variablePattern, func(string) string { return pick(g, names...) })
}

func changeDefinition(g *generator, source string) string {
	return g.rewriteOne(source, definitionPattern, func(definition string) string {
		return pick(g, changeGate, changeAngle, changeOperator, deleteStatement, exchangeNeighbours)(g, definition)
	})
}
