package parser

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// A value is the result of an expression, if it is known exactly.
type value struct {
	angle ir.Angle
	known bool
	// integer marks OpenQASM 3's integer type. With a symbol in it, the value
	// can serve as an index but not as an angle.
	integer bool
}

func exactly(a ir.Angle) value { return value{angle: a, known: true} }

// int returns a constant whole number.
func (v value) int() (int, bool) {
	r, ok := v.angle.Rational()
	if !v.known || !ok || !r.IsInt() || r.Num().BitLen() > 31 {
		return 0, false
	}
	return int(r.Num().Int64()), true
}

func (v value) constant() bool { return v.known && !v.angle.IsSymbolic() }

var (
	functions = map[string]func(float64) float64{
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "exp": math.Exp, "ln": math.Log, "log": math.Log,
		"sqrt": math.Sqrt, "arcsin": math.Asin, "arccos": math.Acos, "arctan": math.Atan,
		"asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
	}
	constants = map[string]ir.Angle{
		"pi": ir.Pi(1, 1), "π": ir.Pi(1, 1), "tau": ir.Pi(2, 1), "τ": ir.Pi(2, 1),
		"euler": ir.Radians(new(big.Rat).SetFloat64(math.E)), "ℇ": ir.Radians(new(big.Rat).SetFloat64(math.E)),
	}
)

// eval computes an expression in the arithmetic of the file's version. Linear
// arithmetic is exact; other functions round to a float64, as readers do.
func (l *lowerer) eval(n *node) value {
	v := l.evalNode(n)
	if v.angle.BitLen() > maxConstantBits {
		l.exceed(n.first, "this number needs more than the limit of %d bits", maxConstantBits)
	}
	return v
}

func (l *lowerer) evalNode(n *node) value {
	switch kids := n.kids; {
	case len(kids) == 0:
		return l.atom(n.first)
	case kids[0].rule == grammar.QasmParserRULE_arguments:
		return l.function(n.first, kids[0].child(grammar.QasmParserRULE_expressions).list())
	case kids[0].rule != grammar.QasmParserRULE_expression: // a cast or durationof
	case len(kids) == 2 && kids[1].rule == grammar.QasmParserRULE_expression:
		return l.binary(kids[0].last+1, l.eval(kids[0]), l.eval(kids[1]))
	case len(kids) == 1:
		switch v := l.eval(kids[0]); l.kind(n.first) {
		case grammar.QasmLexerMINUS:
			v.angle = v.angle.Neg()
			return v
		case grammar.QasmLexerLPAREN, grammar.QasmLexerPLUS:
			return v
		}
	}
	return l.unknown(n.first)
}

// unknown is the value of something that only OpenQASM 3 can say.
func (l *lowerer) unknown(tok int) value {
	if l.prog.Version == 2 {
		l.fail(tok, "'%s' cannot be used like this in OpenQASM 2", l.text(tok))
	}
	l.usedScope = true
	return value{}
}

func (l *lowerer) atom(tok int) value {
	switch l.kind(tok) {
	case grammar.QasmLexerInteger, grammar.QasmLexerReal:
		return value{angle: ir.Radians(l.number(tok)), known: true, integer: l.prog.Version == 3 && l.kind(tok) == grammar.QasmLexerInteger}
	case grammar.QasmLexerName:
		if sym := l.lookup(l.bytes(tok)); sym != nil {
			if l.usedScope = true; sym.kind != valueSymbol && l.prog.Version == 2 {
				l.fail(tok, "'%s' is a register, not a number", l.text(tok))
			}
			return sym.value
		}
		if c, ok := constants[string(l.bytes(tok))]; ok {
			return exactly(c)
		}
		l.failUndeclared(tok, "the name", append(l.namesOf(valueSymbol), "pi"))
	}
	return l.unknown(tok)
}

func (l *lowerer) number(tok int) *big.Rat {
	if n, ok := smallInteger(l.bytes(tok)); ok {
		return new(big.Rat).SetInt64(int64(n))
	}
	text := strings.ReplaceAll(l.text(tok), "_", "")
	size := len(text)
	if e := strings.IndexAny(text, "eE"); e >= 0 && l.kind(tok) == grammar.QasmLexerReal {
		exponent, _ := strconv.ParseInt(text[e+1:], 10, 30) // saturates
		size += int(max(exponent, -exponent))
	}
	if size > maxConstantBits/4 {
		l.exceed(tok, "this number needs more than the limit of %d bits", maxConstantBits)
	}
	r, _ := new(big.Rat).SetString(text)
	return r
}

// rounded returns the shortest decimal that reads back as f.
func (l *lowerer) rounded(tok int, f float64) value {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		l.fail(tok, "the result of '%s' is not a finite real number", l.text(tok))
	}
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(f, 'g', -1, 64))
	return exactly(ir.Radians(r))
}

func (l *lowerer) function(tok int, args []*node) value {
	f := functions[string(l.bytes(tok))]
	if f == nil || len(args) != 1 || l.lookup(l.bytes(tok)) != nil {
		return l.unknown(tok)
	}
	if v := l.eval(args[0]); v.constant() {
		return l.rounded(tok, f(v.angle.Float()))
	}
	return value{}
}

func (l *lowerer) binary(tok int, a, b value) value {
	operator := l.kind(tok)
	switch operator {
	case grammar.QasmLexerPLUS, grammar.QasmLexerMINUS, grammar.QasmLexerSTAR, grammar.QasmLexerSLASH, grammar.QasmLexerPOWER:
	default:
		return l.integerOperator(tok, a, b)
	}
	integer := a.integer && b.integer
	if !a.known || !b.known || !integer && (a.integer && !a.constant() || b.integer && !b.constant()) {
		return value{}
	}
	ra, aRational := a.angle.Rational()
	rb, bRational := b.angle.Rational()
	switch operator {
	case grammar.QasmLexerPLUS:
		return value{a.angle.Add(b.angle), true, integer}
	case grammar.QasmLexerMINUS:
		return value{a.angle.Sub(b.angle), true, integer}
	case grammar.QasmLexerSLASH:
		return l.divide(tok, a, b)
	case grammar.QasmLexerPOWER:
		return l.power(tok, a, b)
	}
	switch {
	case aRational:
		return value{b.angle.Scale(ra), true, integer}
	case bRational:
		return value{a.angle.Scale(rb), true, integer}
	case a.constant() && b.constant():
		return l.rounded(tok, a.angle.Float()*b.angle.Float())
	}
	return value{}
}

func (l *lowerer) divide(tok int, a, b value) value {
	if b.angle.IsZero() {
		l.fail(tok, "division by zero")
	}
	divisor, ok := b.angle.Rational()
	if !ok {
		if !a.constant() || !b.constant() {
			return value{}
		}
		aPi, aRest := a.angle.Parts()
		if bPi, bRest := b.angle.Parts(); aRest.Sign() == 0 && bRest.Sign() == 0 {
			return exactly(ir.Radians(new(big.Rat).Quo(aPi, bPi)))
		}
		return l.rounded(tok, a.angle.Float()/b.angle.Float())
	}
	quotient := value{a.angle.Scale(new(big.Rat).Inv(divisor)), true, a.integer && b.integer}
	if r, ok := quotient.angle.Rational(); quotient.integer && (!ok || !r.IsInt()) {
		if ok && l.inAngle {
			l.warn(int(l.toks[tok].start), "readers disagree on dividing these integers, so the statement is left as it is; write one of them with a decimal point")
		} else if ok && r.Sign() > 0 && divisor.Sign() > 0 {
			return value{ir.Radians(new(big.Rat).SetInt(new(big.Int).Quo(r.Num(), r.Denom()))), true, true}
		}
		return l.unknown(tok)
	}
	return quotient
}

func (l *lowerer) power(tok int, a, b value) value {
	if !a.constant() || !b.constant() {
		return value{}
	}
	base, rational := a.angle.Rational()
	n, whole := b.int()
	if !rational || !whole || base.Sign() == 0 {
		return l.rounded(tok, math.Pow(a.angle.Float(), b.angle.Float()))
	}
	integer := a.integer && b.integer
	if integer && n < 0 {
		return value{}
	}
	if int64(a.angle.BitLen()-1)*int64(max(n, -n)) > maxConstantBits {
		l.exceed(tok, "this number needs more than the limit of %d bits", maxConstantBits)
	}
	exponent := big.NewInt(int64(max(n, -n)))
	r := new(big.Rat).SetFrac(new(big.Int).Exp(base.Num(), exponent, nil), new(big.Int).Exp(base.Denom(), exponent, nil))
	if n < 0 {
		r.Inv(r)
	}
	return value{ir.Radians(r), true, integer}
}

// integerOperator computes what sizes and indices are commonly written with.
func (l *lowerer) integerOperator(tok int, a, b value) value {
	x, xOK := a.int()
	y, yOK := b.int()
	if xOK && yOK && a.integer && b.integer && x >= 0 && y > 0 {
		switch operator := l.text(tok); {
		case operator == "%":
			return value{ir.Radians(big.NewRat(int64(x%y), 1)), true, true}
		case operator == "<<" && y < 31:
			return value{ir.Radians(big.NewRat(int64(x)<<y, 1)), true, true}
		}
	}
	return l.unknown(tok)
}

// angle evaluates a gate parameter.
func (l *lowerer) angle(n *node) (ir.Angle, bool) {
	l.inAngle = true
	defer func() { l.inAngle = false }()
	v := l.eval(n)
	if !v.known || v.integer && v.angle.IsSymbolic() {
		return ir.Symbol("unknown"), false
	}
	if f := v.angle.Float(); math.IsInf(f, 0) || math.IsNaN(f) {
		l.fail(n.first, "this angle is too large for a floating-point number")
	}
	a, _ := v.angle.Snap(l.opts.Tolerance)
	return a, true
}
