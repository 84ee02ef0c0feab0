package interpreter

import (
	"strconv"
	"strings"
)

// precedence ranks the operators that associate to the left. Higher binds tighter.
var precedence = map[string]int{
	"++": 1,
	"||": 2,
	"&&": 3,
	"|":  4,
	"^":  5,
	"&":  6,
	"==": 7, "!=": 7,
	"<": 8, "<=": 8, ">": 8, ">=": 8,
	"<<": 9, ">>": 9,
	"+": 10, "-": 10,
	"*": 11, "/": 11, "%": 11,
}

var typeKeywords = map[string]kind{
	"bool": boolKind, "bit": bitKind, "int": intKind, "uint": uintKind, "float": floatKind,
	"angle": angleKind, "duration": floatKind, "qubit": qubitKind, "array": arrayKind,
}

func (p *parser) expression() expression {
	return p.operationsAbove(0)
}

// operationsAbove reads an expression whose operators all outrank the floor.
func (p *parser) operationsAbove(floor int) expression {
	left := p.unary()
	for precedence[p.peek().text] > floor {
		operator := p.next().text
		right := p.operationsAbove(precedence[operator])
		left = &binaryOperation{operator: operator, left: left, right: right}
	}
	return left
}

func (p *parser) unary() expression {
	if p.at("-") || p.at("!") || p.at("~") {
		operator := p.next().text
		return &unaryOperation{operator: operator, operand: p.unary()}
	}
	return p.power()
}

// power reads a power, which associates to the right and outranks a minus on its left.
func (p *parser) power() expression {
	symbol := "**"
	if p.version == 2 {
		symbol = "^"
	}
	base := p.indexed()
	if !p.accept(symbol) {
		return base
	}
	return &binaryOperation{operator: "**", left: base, right: p.unary()}
}

// indexed reads a primary expression and the indices after it.
func (p *parser) indexed() expression {
	result := p.primary()
	for p.accept("[") {
		for _, index := range separated(p, "]", p.index) {
			result = &indexing{base: result, index: index}
		}
	}
	return result
}

// index reads an expression or a range.
func (p *parser) index() expression {
	first := p.optionalBound()
	if !p.accept(":") {
		return first
	}
	second := p.optionalBound()
	if !p.accept(":") {
		return &span{first: first, last: second}
	}
	return &span{first: first, step: second, last: p.optionalBound()}
}

func (p *parser) optionalBound() expression {
	if p.at(":") || p.at("]") {
		return nil
	}
	return p.expression()
}

func (p *parser) primary() expression {
	switch {
	case p.accept("("):
		inner := p.expression()
		p.expect(")")
		return inner
	case p.accept("{"):
		return &list{elements: separated(p, "}", p.expression)}
	case p.accept("measure"):
		return &measurement{qubits: p.indexed()}
	case p.at("true") || p.at("false"):
		return &literal{boolean(p.next().text == "true")}
	case p.atType():
		target := p.typeName()
		return &cast{target: target, operand: p.parenthesized()}
	case p.peek().kind == nameToken:
		name := p.name()
		if p.accept("(") {
			return &call{name: name, arguments: separated(p, ")", p.expression)}
		}
		return &identifier{name: name}
	case p.peek().kind == physicalQubitToken:
		digits := strings.TrimPrefix(p.next().text, "$")
		return &physicalQubit{wire: int(p.wholeNumber(digits, 10))}
	}
	return &literal{p.literal()}
}

func (p *parser) parenthesized() expression {
	p.expect("(")
	inner := p.expression()
	p.expect(")")
	return inner
}

func (p *parser) literal() value {
	t := p.next()
	switch t.kind {
	case integerToken:
		if p.version == 2 { // where every number is real, and 1/4 is 0.25
			return float(p.realNumber(t.text))
		}
		if hasRadixPrefix(t.text) {
			return integer(p.wholeNumber(t.text, 0))
		}
		return integer(p.wholeNumber(t.text, 10))
	case decimalToken:
		p.hasDecimals = true
		return float(p.realNumber(t.text))
	case durationToken: // time is not modelled, so the unit does not matter
		return float(p.realNumber(strings.TrimRight(t.text, "dtnuµms")))
	case stringToken:
		digits := strings.Trim(t.text, `"`)
		return value{kind: bitKind, width: len(digits), bits: p.wholeNumber(digits, 2)}
	}
	failAt(t.line, "expected an expression, found %q", t.text)
	return value{}
}

func (p *parser) wholeNumber(digits string, base int) int64 {
	number, err := strconv.ParseInt(digits, base, 64)
	if err != nil {
		failAt(p.peek().line, "%v", err)
	}
	return number
}

func (p *parser) realNumber(digits string) float64 {
	number, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		failAt(p.peek().line, "%v", err)
	}
	return number
}

func (p *parser) atType() bool {
	_, isType := typeKeywords[p.peek().text]
	return isType && p.version == 3
}

func (p *parser) typeName() typeName {
	if !p.atType() {
		failAt(p.peek().line, "expected a type, found %q", p.peek().text)
	}
	result := typeName{kind: typeKeywords[p.next().text]}
	if result.kind == arrayKind {
		p.expect("[")
		result = p.typeName()
		p.expect(",")
		result.dimensions = separated(p, "]", p.expression)
		return result
	}
	result.size = p.designator()
	return result
}

// designator reads a size or a duration in brackets, if there is one.
func (p *parser) designator() expression {
	if !p.accept("[") {
		return nil
	}
	inner := p.expression()
	p.expect("]")
	return inner
}
