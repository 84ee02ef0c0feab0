package parser

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
)

// functions holds the built-in functions that are evaluated. They give the same
// bits on every machine, which those of package math do not.
var functions = map[string]func(float64) float64{
	"sin": elementary.Sin, "cos": elementary.Cos, "tan": elementary.Tan,
	"arcsin": elementary.Asin, "arccos": elementary.Acos, "arctan": elementary.Atan,
	"asin": elementary.Asin, "acos": elementary.Acos, "atan": elementary.Atan,
	"exp": elementary.Exp, "ln": elementary.Log, "log": elementary.Log, "sqrt": math.Sqrt,
}

var (
	euler     = ir.Radians(new(big.Rat).SetFloat64(math.E))
	constants = map[string]ir.Angle{
		"pi": ir.Pi(1, 1), "π": ir.Pi(1, 1), "tau": ir.Pi(2, 1), "τ": ir.Pi(2, 1), "euler": euler, "ℇ": euler,
	}
)

// eval computes an expression in the arithmetic of the file's version. Linear
// arithmetic is exact; other functions round to a float64, as readers do.
func (l *lowerer) eval(n *node) value {
	if v, isGiven := l.given[n]; isGiven {
		return v
	}
	v := l.evalNode(n)
	if v.angle.BitLen() > maxConstantBits {
		l.exceedConstantBits(n.first)
	}
	return v
}

// evalFloat computes an expression that is used as a floating-point number.
func (l *lowerer) evalFloat(n *node) value {
	l.wantsFloat = true
	defer func() { l.wantsFloat = false }()
	return l.eval(n).asFloat()
}

func (l *lowerer) exceedConstantBits(tok int) {
	l.exceed(tok, "this number needs more than the limit of %d bits", maxConstantBits)
}

func (l *lowerer) evalNode(n *node) value {
	kids := n.kids
	switch {
	case len(kids) == 0:
		return l.atom(n.first)
	case kids[0].rule == grammar.QasmParserRULE_arguments:
		return l.function(n.first, kids[0].child(grammar.QasmParserRULE_expressions).list())
	case kids[0].rule != grammar.QasmParserRULE_expression: // a cast or durationof
	case len(kids) == 2 && kids[1].rule == grammar.QasmParserRULE_expression:
		return l.binary(kids[0].last+1, l.eval(kids[0]), l.eval(kids[1]))
	case len(kids) == 1:
		operand := l.eval(kids[0])
		switch l.kind(n.first) {
		case grammar.QasmLexerMINUS:
			return operand.negated()
		case grammar.QasmLexerLPAREN, grammar.QasmLexerPLUS:
			return operand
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
		return l.literal(tok)
	case grammar.QasmLexerName:
		return l.named(tok)
	}
	return l.unknown(tok)
}

func (l *lowerer) literal(tok int) value {
	r := l.number(tok)
	a := ir.Radians(r)
	switch {
	case l.prog.Version == 3 && l.kind(tok) == grammar.QasmLexerInteger:
		return value{angle: a, known: true, integer: plainInt}
	case r.IsInt() && r.Num().BitLen() <= wholeBits:
		return exactly(a)
	}
	return float(a, 0)
}

// named returns the value of a constant, a parameter or a variable.
func (l *lowerer) named(tok int) value {
	sym := l.lookup(l.bytes(tok))
	if sym == nil {
		constant, ok := constants[string(l.bytes(tok))]
		if !ok {
			l.failUndeclared(tok, "the name", append(l.namesOf(valueSymbol), "pi"))
		}
		return float(constant, 0)
	}
	l.usedScope = true
	if sym.kind != valueSymbol && l.prog.Version == 2 {
		l.fail(tok, "'%s' is a register, not a number", l.text(tok))
	}
	if l.isOutOfReach(sym) {
		return value{}
	}
	return sym.value
}

// number returns the exact value of a numeric token.
func (l *lowerer) number(tok int) *big.Rat {
	const bitsPerDigit = 4
	if n, ok := smallInteger(l.bytes(tok)); ok {
		return new(big.Rat).SetInt64(int64(n))
	}
	text := strings.ReplaceAll(l.text(tok), "_", "")
	digits := len(text)
	if e := strings.IndexAny(text, "eE"); e >= 0 && l.kind(tok) == grammar.QasmLexerReal {
		exponent, _ := strconv.ParseInt(text[e+1:], 10, 30) // saturates
		digits += int(max(exponent, -exponent))
	}
	if digits > maxConstantBits/bitsPerDigit {
		l.exceedConstantBits(tok)
	}
	r, _ := new(big.Rat).SetString(text)
	return r
}

// smallInteger reads a decimal number that is too short to overflow.
func smallInteger(digits []byte) (n int, ok bool) {
	const maxDigits = 9
	for _, b := range digits {
		if b < '0' || b > '9' {
			return 0, false
		}
		n = 10*n + int(b-'0')
	}
	return n, len(digits) <= maxDigits
}

// rounded returns the shortest decimal that reads back as f, the result of the
// operator or function at tok, whose operands brought in the given error.
func (l *lowerer) rounded(tok int, f, inherited float64) value {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		l.fail(tok, "the result of '%s' is not a finite real number", l.text(tok))
	}
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(f, 'g', -1, 64))
	return float(ir.Radians(r), inherited)
}

func (l *lowerer) function(tok int, args []*node) value {
	f := functions[string(l.bytes(tok))]
	if f == nil || len(args) != 1 || l.lookup(l.bytes(tok)) != nil {
		return l.unknown(tok)
	}
	arg := l.eval(args[0]).asFloat()
	if !arg.isConstant() {
		return value{}
	}
	x := arg.angle.Float()
	y := f(x)
	return l.rounded(tok, y, sensitivity(f, x, y, arg.rounding))
}
