package generator

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/internal/testkit/interpreter"
)

// The names of the externs.
const (
	indexExtern  = "pick"
	angleExtern  = "sense"
	effectExtern = "note"
)

// A role says what a variable may be used for.
type role int

const (
	indexRole role = iota // an integer from 0 up to its limit
	bitRole               // a bit or a register of bits
	realRole              // a float
	angleRole             // a value of type angle
)

type variable struct {
	name     string
	role     role
	typeName string
	// limit is above every value that an index or a bit ever has.
	limit int
	// length is the number of elements of an array or a register, and otherwise 0.
	length     int
	depth      int
	isConst    bool
	isReadOnly bool
	// wraps says that the type itself keeps the value below the limit.
	wraps bool
}

// declareGlobals declares the bit register c, and the first variables, inputs and externs.
func (g *generator) declareGlobals() []string {
	g.variables = append(g.variables, variable{name: "c", role: bitRole, limit: 2, length: 2, isReadOnly: true})
	if g.version == 2 {
		return []string{"creg c[2];"}
	}
	lines := []string{"bit[2] c;"}
	if g.has(Externs) {
		lines = append(lines,
			"extern "+indexExtern+"() -> int;",
			"extern "+angleExtern+"(int) -> float[64];",
			"extern "+effectExtern+"(int);")
	}
	if g.has(Inputs) {
		for range g.between(1, 3) {
			lines = append(lines, g.declareInput()...)
		}
	}
	if g.has(Variables) {
		for range g.IntN(3) {
			lines = append(lines, g.declareVariable()...)
		}
	}
	return lines
}

func (g *generator) declareInput() []string {
	v := pick(g,
		variable{role: realRole, typeName: "float[64]"},
		variable{role: realRole, typeName: "float"},
		variable{role: indexRole, typeName: "int", limit: interpreter.IntegerLimit},
		variable{role: indexRole, typeName: "uint[1]", limit: 2})
	if g.has(AngleType) && g.oneIn(2) {
		v = variable{role: angleRole, typeName: pick(g, "angle", "angle[32]")}
	}
	v.name = g.newName("in")
	v.isReadOnly = true
	g.add(v)
	return statement("input %s %s;", v.typeName, v.name)
}

// add brings a variable into scope, in place of any that it shadows.
func (g *generator) add(v variable) {
	v.depth = g.depth
	isShadowed := func(other variable) bool { return other.name == v.name }
	g.variables = append(slices.DeleteFunc(slices.Clone(g.variables), isShadowed), v)
	g.focus = v.name
}

func (g *generator) newVariable() variable {
	choices := []variable{
		{role: indexRole, typeName: pick(g, "int", "int[32]", "uint"), limit: 2},
		{role: indexRole, typeName: "int", limit: g.between(2, 4)},
		{role: realRole, typeName: pick(g, "float", "float[64]")},
		{role: bitRole, typeName: pick(g, "bit", "bit", "bool"), limit: 2},
	}
	if g.has(AngleType) {
		angle := variable{role: angleRole, typeName: pick(g, "angle", "angle[3]", "angle[8]", "angle[20]")}
		choices = append(choices, angle, angle)
	}
	if g.has(NarrowTypes) {
		choices = append(choices,
			variable{role: indexRole, typeName: "uint[1]", limit: 2, wraps: true},
			variable{role: indexRole, typeName: "uint[2]", limit: 4, wraps: true},
			variable{role: realRole, typeName: "float[32]"})
	}
	if g.has(Arrays) && g.depth == 0 { // the language allows arrays only there
		angles := variable{role: realRole, typeName: "float[64]", length: g.between(2, 3)}
		choices = append(choices, angles, angles, variable{role: indexRole, typeName: "int[32]", limit: 2, length: 2})
	}
	v := pick(g, choices...)
	v.name = g.newName("v")
	v.isConst = v.length == 0 && v.role != bitRole && g.oneIn(4)
	v.isReadOnly = v.isConst
	return v
}

func (g *generator) declareVariable() []string {
	v := g.newVariable()
	var line string
	switch {
	case v.length > 0:
		var elements []string
		for range v.length {
			elements = append(elements, g.constantFor(v))
		}
		line = fmt.Sprintf("array[%s, %d] %s = {%s};", v.typeName, v.length, v.name, strings.Join(elements, ", "))
	case v.isConst:
		line = fmt.Sprintf("const %s %s = %s;", v.typeName, v.name, g.constantFor(v))
	default:
		line = fmt.Sprintf("%s %s = %s;", v.typeName, v.name, g.valueFor(v))
	}
	g.add(v)
	return []string{line}
}

// shadowVariable declares an outer variable again. It keeps the type and the
// limit, so that operands which were chosen earlier stay in range.
func (g *generator) shadowVariable() []string {
	v, found := g.findVariable(func(v variable) bool {
		return v.depth < g.depth && v.length == 0 && v.typeName != ""
	})
	if !found {
		return nil
	}
	v.isConst = false
	v.isReadOnly = false
	g.add(v)
	return statement("%s %s = %s;", v.typeName, v.name, g.constantFor(v))
}

// constantFor returns a constant expression that a variable may hold.
func (g *generator) constantFor(v variable) string {
	switch {
	case v.typeName == "bool":
		return pick(g, "true", "false")
	case v.role == bitRole:
		return pick(g, `"0"`, `"1"`)
	case v.wraps:
		return fmt.Sprintf("%d + %d", g.IntN(v.limit), g.IntN(v.limit))
	case v.role == indexRole:
		return fmt.Sprint(g.IntN(v.limit))
	}
	return g.literalAngle()
}

// valueFor returns any expression that a variable may hold.
func (g *generator) valueFor(v variable) string {
	switch {
	case v.typeName == "bit" && g.spendMeasurements(1):
		return "measure " + g.operands()[0]
	case v.typeName == "bool":
		return g.condition()
	case v.role == bitRole || v.role == angleRole || g.oneIn(3):
		return g.constantFor(v)
	case v.role == indexRole:
		return g.index(v.limit)
	}
	return g.realExpression()
}

func (g *generator) assign() []string {
	v, found := g.findVariable(func(v variable) bool { return !v.isReadOnly })
	if !found {
		return nil
	}
	target := g.reference(v)
	update := g.update(v, target)
	// A target with an extern in its index is not the same element twice.
	if update == "" || callsExtern(target) || g.oneIn(2) {
		update = "= " + g.valueFor(v)
	}
	g.focus = v.name
	return statement("%s %s;", target, update)
}

// update returns the end of an assignment that changes a variable from its old value, or "".
func (g *generator) update(v variable, target string) string {
	switch {
	case v.wraps:
		return pick(g, "+= 1", "+= 3", "-= 1", "*= 3", "<<= 1", "= ~"+target, "= "+target+" + "+target)
	case v.role == indexRole && v.limit == 2:
		return pick(g, "^= 1", "= 1 - "+target)
	case v.role == indexRole:
		return fmt.Sprintf("= (%s + 1) %% %d", target, v.limit)
	case v.role == realRole:
		return pick(g, "+= "+g.literalAngle(), "*= 2", "= -"+target)
	case v.role == angleRole:
		return "+= " + target
	}
	return ""
}

// findVariable returns a variable in scope that fits, most often the focus.
func (g *generator) findVariable(fits func(variable) bool) (variable, bool) {
	var candidates []variable
	for _, v := range g.variables {
		if !fits(v) {
			continue
		}
		if v.name == g.focus && !g.oneIn(4) {
			return v, true
		}
		candidates = append(candidates, v)
	}
	if len(candidates) == 0 {
		return variable{}, false
	}
	chosen := pick(g, candidates...)
	g.focus = chosen.name
	return chosen, true
}

// reference names a variable, or one element of it.
func (g *generator) reference(v variable) string {
	if v.length == 0 {
		return v.name
	}
	position := fmt.Sprint(g.IntN(v.length))
	if g.has(Variables) && g.oneIn(4) {
		position = g.index(v.length)
		g.focus = v.name
	}
	return fmt.Sprintf("%s[%s]", v.name, position)
}

// callsExtern reports whether an integer expression may have another value each time.
func callsExtern(expression string) bool {
	return strings.Contains(expression, indexExtern)
}
