package interpreter

import "strings"

// A parser reads tokens by recursive descent. Each method is named after what it reads.
type parser struct {
	tokens      []token
	position    int
	version     int
	hasDecimals bool
}

var assignmentOperators = map[string]bool{
	"=": true, "+=": true, "-=": true, "*=": true, "/=": true, "%=": true,
	"&=": true, "|=": true, "^=": true, "<<=": true, ">>=": true, "**=": true,
}

var modifierNames = map[string]bool{"inv": true, "pow": true, "ctrl": true, "negctrl": true}

func (p *parser) peek() token {
	return p.tokens[p.position]
}

func (p *parser) next() token {
	t := p.peek()
	if t.kind == endToken {
		failAt(t.line, "the program ends too soon")
	}
	p.position++
	return t
}

func (p *parser) at(text string) bool {
	return p.peek().text == text
}

// accept moves past the next token if it is the given one, and reports whether it was.
func (p *parser) accept(text string) bool {
	if !p.at(text) {
		return false
	}
	p.position++
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		failAt(p.peek().line, "expected %q, found %q", text, p.peek().text)
	}
}

func (p *parser) name() string {
	t := p.next()
	if t.kind != nameToken {
		failAt(t.line, "expected a name, found %q", t.text)
	}
	return t.text
}

// separated reads items between commas, and the closing token after them.
func separated[T any](p *parser, closing string, item func() T) []T {
	var items []T
	for !p.accept(closing) {
		if len(items) > 0 {
			p.expect(",")
		}
		items = append(items, item())
	}
	return items
}

func (p *parser) program() *Program {
	p.version = 3
	if p.accept("OPENQASM") {
		if strings.HasPrefix(p.next().text, "2") {
			p.version = 2
		}
		p.expect(";")
	}
	var body []statement
	for p.peek().kind != endToken {
		body = append(body, p.statement())
	}
	return &Program{Version: p.version, HasDecimals: p.hasDecimals, body: body}
}

// body reads statements in braces, or else one statement.
func (p *parser) body() []statement {
	if !p.accept("{") {
		return []statement{p.statement()}
	}
	return p.restOfBlock()
}

func (p *parser) restOfBlock() []statement {
	var body []statement
	for !p.accept("}") {
		body = append(body, p.statement())
	}
	return body
}

func (p *parser) statement() statement {
	line := p.peek().line
	return statement{line: line, node: p.statementNode()}
}

func (p *parser) statementNode() any {
	switch {
	case p.at("{"):
		return &block{body: p.body()}
	case p.accept("box"):
		duration := p.designator()
		return &block{duration: duration, body: p.body()}
	case p.accept("if"):
		return p.conditional()
	case p.accept("for"):
		return p.forLoop()
	case p.accept("while"):
		condition := p.parenthesized()
		return &whileLoop{condition: condition, body: p.body()}
	case p.accept("switch"):
		return p.switchStatement()
	case p.accept("gate"):
		return p.gateDefinition()
	case p.accept("def"):
		definition := p.signature(p.parameter)
		definition.body = p.body()
		return definition
	}
	node := p.simpleStatement()
	p.expect(";")
	return node
}

// simpleStatement reads a statement that ends in a semicolon, up to the semicolon.
func (p *parser) simpleStatement() any {
	switch {
	case p.accept("include"):
		return &include{file: strings.Trim(p.next().text, `"`)}
	case p.accept("qreg"):
		return p.register(qubitKind)
	case p.accept("creg"):
		return p.register(bitKind)
	case p.at("const") || p.at("input") || p.at("output"):
		return p.declaration(p.next().text)
	case p.atType():
		return p.declaration("")
	case p.accept("let"):
		name := p.name()
		p.expect("=")
		return &alias{name: name, qubits: p.expression()}
	case p.accept("extern"):
		extern := p.signature(func() parameter { return parameter{typeName: p.typeName()} })
		extern.isExtern = true
		return extern
	case p.at("measure"):
		measured := p.primary()
		if p.accept("->") {
			return &assignment{target: p.indexed(), source: measured}
		}
		return &evaluation{expression: measured}
	case p.accept("reset"):
		return &reset{qubits: p.indexed()}
	case p.accept("barrier") || p.accept("delay"):
		p.designator()
		return &idle{operands: p.operands()}
	case p.accept("break"):
		return &jump{flow: breaking}
	case p.accept("continue"):
		return &jump{flow: continuing}
	case p.accept("return"):
		if p.at(";") {
			return &jump{flow: returning}
		}
		return &jump{flow: returning, result: p.expression()}
	}
	return p.assignmentOrCall()
}

func (p *parser) register(kind kind) *declaration {
	name := p.name()
	return &declaration{name: name, typeName: typeName{kind: kind, size: p.designator()}}
}

func (p *parser) declaration(qualifier string) *declaration {
	declared := p.parameter()
	result := &declaration{qualifier: qualifier, typeName: declared.typeName, name: declared.name}
	if p.accept("=") {
		result.initial = p.expression()
	}
	return result
}

func (p *parser) parameter() parameter {
	declared := p.typeName()
	return parameter{typeName: declared, name: p.name()}
}

// assignmentOrCall reads the statements that start with a name.
func (p *parser) assignmentOrCall() any {
	modifiers := p.modifiers()
	head := p.indexed()
	if len(modifiers) == 0 && assignmentOperators[p.peek().text] {
		operator := strings.TrimSuffix(p.next().text, "=")
		return &assignment{target: head, operator: operator, source: p.classicalExpression()}
	}
	if p.version == 2 && p.accept(",") {
		return p.assignmentToSeveral(head)
	}
	switch head := head.(type) {
	case *identifier:
		return &gateCall{modifiers: modifiers, name: head.name, operands: p.operands()}
	case *call:
		if p.at(";") && len(modifiers) == 0 && head.name != "gphase" {
			return &evaluation{expression: head}
		}
		return &gateCall{modifiers: modifiers, name: head.name, arguments: head.arguments, operands: p.operands()}
	}
	failAt(p.peek().line, "expected a statement before %q", p.peek().text)
	return nil
}

func (p *parser) modifiers() []modifier {
	var modifiers []modifier
	for p.version == 3 && modifierNames[p.peek().text] {
		m := modifier{name: p.name()}
		if p.at("(") || m.name == "pow" {
			m.argument = p.parenthesized()
		}
		p.expect("@")
		modifiers = append(modifiers, m)
	}
	return modifiers
}

func (p *parser) operands() []expression {
	var operands []expression
	for !p.at(";") {
		if len(operands) > 0 {
			p.expect(",")
		}
		operands = append(operands, p.indexed())
	}
	return operands
}

func (p *parser) conditional() *conditional {
	result := &conditional{condition: p.parenthesized()}
	result.then = p.body()
	if p.accept("else") {
		result.otherwise = p.body()
	}
	return result
}

func (p *parser) forLoop() *forLoop {
	loop := &forLoop{variable: p.parameter()}
	p.expect("in")
	if p.accept("[") {
		loop.values = p.index()
		p.expect("]")
	} else {
		loop.values = p.expression()
	}
	loop.body = p.body()
	return loop
}

func (p *parser) switchStatement() *switchStatement {
	result := &switchStatement{subject: p.parenthesized()}
	p.expect("{")
	for p.accept("case") {
		labels := separated(p, "{", p.expression)
		result.cases = append(result.cases, switchCase{labels: labels, body: p.restOfBlock()})
	}
	if p.accept("default") {
		result.otherwise = p.body()
	}
	p.expect("}")
	return result
}

func (p *parser) gateDefinition() *gateDefinition {
	definition := &gateDefinition{name: p.name()}
	if p.accept("(") {
		definition.parameters = separated(p, ")", p.name)
	}
	definition.qubits = separated(p, "{", p.name)
	definition.body = p.restOfBlock()
	return definition
}

func (p *parser) signature(parameter func() parameter) *subroutine {
	result := &subroutine{name: p.name()}
	p.expect("(")
	result.parameters = separated(p, ")", parameter)
	if p.accept("->") {
		returned := p.typeName()
		result.result = &returned
	}
	return result
}
