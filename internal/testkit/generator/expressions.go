package generator

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/internal/testkit/interpreter"
)

var (
	exactAngles   = []string{"pi/4", "-pi/4", "pi/2", "-pi/2", "pi", "3*pi/4", "0", "5*pi/2", "pi/8", "-pi/8", "pi/3", "3*pi/2"}
	decimalAngles = []string{"0.3", "-0.3", "1.25", "0.7853981633974483"}
	allAngles     = slices.Concat(exactAngles, decimalAngles)
)

// grouped puts an expression in parentheses, unless it binds as tightly as a name.
func grouped(expression string) string {
	if strings.ContainsAny(expression, " +-*/^") {
		return "(" + expression + ")"
	}
	return expression
}

func (g *generator) literalAngle() string {
	if g.has(NoDecimals) {
		return pick(g, exactAngles...)
	}
	return pick(g, allAngles...)
}

// angle returns an argument for a gate.
func (g *generator) angle() string {
	if g.has(AngleType) && g.oneIn(2) {
		v, found := g.findVariable(func(v variable) bool { return v.role == angleRole })
		if found {
			// These are the operations that the type has. They wrap at 2π.
			return fmt.Sprintf(pick(g, "%s", "%s", "%s", "-%s", "2*%s", "%s/2", "%[1]s + %[1]s"), v.name)
		}
	}
	return g.realExpression()
}

// realExpression returns an expression of moderate size that is defined for all values.
func (g *generator) realExpression() string {
	x := g.realTerm()
	if g.has(NonLinear) && g.oneIn(3) {
		x = grouped(x)
		y := grouped(g.realTerm())
		square := x + "**2"
		if g.version == 2 {
			square = x + "^2"
		}
		return pick(g, x+"*"+x, x+"*"+y, square, "sin("+x+")", "cos("+x+")*"+y, "exp(sin("+x+"))", "sqrt(2)*"+x, x+"/(2 + cos("+y+"))")
	}
	if g.has(Variables|NestedGates) && g.oneIn(6) {
		return x + pick(g, " + ", " - ") + grouped(g.realTerm())
	}
	return x
}

func (g *generator) realTerm() string {
	if g.has(Externs) && g.oneIn(6) {
		return fmt.Sprintf("%s(%d)", angleExtern, g.IntN(2))
	}
	if g.hasRunTimeIndex() && g.oneIn(8) {
		// A whole number as an angle shows any division that is taken for real.
		return fmt.Sprintf(pick(g, "%s*pi/4", "pi/2**%s", "%s", "%s/2"), grouped(g.index(interpreter.IntegerLimit)))
	}
	if g.oneIn(3) {
		return g.literalAngle()
	}
	v, found := g.findVariable(func(v variable) bool { return v.role == realRole })
	if !found {
		return g.literalAngle()
	}
	return fmt.Sprintf(pick(g, "%s", "%s", "%s", "-%s", "-%s/2", "2*%s"), g.reference(v))
}

// hasRunTimeIndex reports whether index should be used here. It always should in
// a loop, and never in the body of a gate, where no integer is in scope.
func (g *generator) hasRunTimeIndex() bool {
	return slices.ContainsFunc(g.variables, func(v variable) bool {
		return v.role == indexRole || v.role == bitRole && g.has(Variables)
	})
}

// index returns an integer expression whose value is always from 0 to limit − 1.
func (g *generator) index(limit int) string {
	text, bound := g.integer()
	switch {
	case bound > limit:
		return fmt.Sprintf("%s %% %d", grouped(text), limit)
	case bound < limit && g.oneIn(2):
		return text + "+1"
	case g.oneIn(6):
		return fmt.Sprintf("%d - %s", limit-1, grouped(text))
	}
	return text
}

// integer returns an expression that is never negative, and a bound above its values.
func (g *generator) integer() (text string, bound int) {
	if g.has(Externs) && g.oneIn(3) {
		return indexExtern + "()", interpreter.IntegerLimit
	}
	v, found := g.findVariable(func(v variable) bool {
		return v.role == indexRole || v.role == bitRole && g.has(Variables)
	})
	if !found {
		return fmt.Sprint(g.IntN(2)), 2
	}
	text = g.reference(v)
	switch {
	case v.role == bitRole:
		return "int(" + text + ")", v.limit
	case v.wraps && g.oneIn(2):
		return fmt.Sprintf("%s(%s + %d)", v.typeName, text, g.between(1, 3)), v.limit
	}
	return text, v.limit
}

// disguised returns a constant expression for a number that is not negative.
func (g *generator) disguised(n int) string {
	forms := []string{
		fmt.Sprintf("%d >> 1", 2*n),
		fmt.Sprintf("%d / 2", 2*n+1),
		fmt.Sprintf("%d ^ 1", n^1),
		fmt.Sprintf("%d %% 16", n+16),
	}
	if !g.has(NoDecimals) {
		forms = append(forms, fmt.Sprintf("int(%d.0)", n))
	}
	if g.has(NarrowTypes) {
		forms = append(forms, fmt.Sprintf("uint[4](%d)", n+16))
	}
	return pick(g, forms...)
}

func (g *generator) condition() string {
	seesRegister := slices.ContainsFunc(g.variables, func(v variable) bool { return v.name == "c" })
	switch {
	case !seesRegister || g.hasRunTimeIndex() && g.oneIn(2):
		return fmt.Sprintf("%s %s %d", grouped(g.index(3)), pick(g, "==", "!=", "<", ">="), g.IntN(2))
	case g.has(ControlFlow) && g.oneIn(2):
		return pick(g, "c[0]", "!c[1]", "c[0] && !c[1]", "c[0] || c[1]", "c != 0")
	}
	return fmt.Sprint("c == ", g.IntN(3))
}
