package parser

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/internal/script"
	"github.com/qresynth/qresynth/ir"
)

// This file translates the gate statements of a script. Their meaning is left to the
// lowerer, with the values of a run put in place of their variables, so that an
// executed gate counts just as it would if those values were written out.

// A gateSite is a gate statement that can be resolved again after it was read.
type gateSite struct {
	t         *translator
	statement *node
	last      int // the last token before the operands
	operands  int
	position  position
	// inputs are the nodes whose values are given. Those of modifiers come first.
	inputs         []*node
	modifierInputs int
}

func (t *translator) gateStatement(n *node) {
	site := &gateSite{t: t, statement: n, last: n.last - 1}
	operands := n.child(grammar.QasmParserRULE_operands)
	if operands != nil {
		site.last = operands.first - 1
		site.operands = len(operands.kids)
	}
	site.position = position{file: t.file, toks: t.toks, scope: t.scope.outermost(), b: t.b}
	if t.routineOf != nil {
		trial := *t.routineOf // what is found out must not stick to the definition
		site.position.inGate = &trial
	}

	modifiers, name := modifiersOf(n)
	for _, modifier := range modifiers {
		site.inputs = t.appendInputs(site.inputs, modifier.kids)
	}
	site.modifierInputs = len(site.inputs)
	site.inputs = t.appendInputs(site.inputs, argumentsOf(n))

	a := &script.Apply{
		Place: t.placeOf(n), Name: t.text(name),
		Inputs: t.expressions(site.inputs), Operands: t.expressions(operands.list()),
	}
	if len(site.inputs) == 0 {
		gate := site.resolve(nil) // now, as the name may later be defined anew
		a.Resolve = func([]script.Number) *script.Gate { return gate }
	} else {
		site.position.toks = slices.Clone(t.toks[:n.last+1])
		a.Resolve = site.resolve
	}
	t.current.IsQuantum = true
	t.current.Gates = append(t.current.Gates, a)
	if call := t.asSubroutineCall(a, n); call != nil {
		t.emit(&script.Evaluate{Value: call})
	} else {
		t.emit(a)
	}
}

// unitaryPragma adds a gate of unknown cost if n is the pragma by which Braket applies a matrix.
func (t *translator) unitaryPragma(n *node) {
	match := pragmaOfBraket.FindSubmatch(t.bytes(n.first))
	if t.braket == nil || match == nil || string(match[1]) != "unitary" {
		return
	}
	unknown := opaque("", 0)
	gate := &script.Gate{Gate: &unknown}
	a := &script.Apply{Place: t.placeOf(n), Name: "unitary", Resolve: func([]script.Number) *script.Gate { return gate }}
	t.current.IsQuantum = true
	t.current.Gates = append(t.current.Gates, a)
	t.emit(a)
}

// asSubroutineCall reads "f(x) q;" as a call if f is a subroutine that takes x and q. Early
// drafts of OpenQASM 3 wrote calls so, and the specification's examples still do.
func (t *translator) asSubroutineCall(a *script.Apply, n *node) *script.Call {
	s := t.subroutines[t.text(n.first)]
	if s == nil || t.gates[a.Name] != nil {
		return nil
	}
	numbers, qubits := t.expressions(argumentsOf(n)), a.Operands
	if len(numbers)+len(qubits) != len(s.Parameters) {
		return nil
	}
	call := &script.Call{Place: a.Place, Name: a.Name, Subroutine: s}
	for _, parameter := range s.Parameters {
		from := &numbers
		if parameter.Type.Kind == script.Qubit {
			from = &qubits
		}
		if len(*from) == 0 || parameter.Type.IsMutable {
			return nil
		}
		call.Arguments = append(call.Arguments, (*from)[0])
		*from = (*from)[1:]
	}
	t.current.Calls = append(t.current.Calls, s)
	return call
}

// appendInputs appends the largest parts of some expressions that the lowerer cannot
// evaluate, short of taking in π or a decimal, which it keeps exact. So in
// pi/2**(j-i) the input is 2**(j-i), which has few values even where i and j have many.
func (t *translator) appendInputs(inputs, expressions []*node) []*node {
	for _, n := range expressions {
		needsValue, hasReal := t.classify(n)
		switch {
		case !needsValue:
		case hasReal:
			inputs = t.appendInputs(inputs, t.arithmeticParts(n))
		default:
			inputs = append(inputs, n)
		}
	}
	return inputs
}

// classify reports whether an expression has a part that the lowerer cannot evaluate,
// and whether its arithmetic has a real constant.
func (t *translator) classify(n *node) (needsValue, hasReal bool) {
	if len(n.kids) == 0 {
		return t.classifyToken(n.first)
	}
	parts := t.arithmeticParts(n)
	for _, part := range parts {
		needs, has := t.classify(part)
		needsValue, hasReal = needsValue || needs, hasReal || has
	}
	return needsValue || parts == nil, hasReal
}

func (t *translator) classifyToken(tok int) (needsValue, isReal bool) {
	if t.kind(tok) != grammar.QasmLexerName {
		return false, t.kind(tok) == grammar.QasmLexerReal
	}
	v := t.variableAt(tok)
	if v == nil {
		return false, true
	}
	sym := t.lookup(t.bytes(tok))
	isTopLevel := v == t.names[0][string(t.bytes(tok))]
	if !isTopLevel || sym == nil || !sym.value.isConstant() {
		return true, false
	}
	return false, sym.value.integer == nil
}

// arithmeticParts returns the operands of n, if the lowerer can compute it from them.
func (t *translator) arithmeticParts(n *node) []*node {
	first := n.kids[0]
	operator := n.first
	switch {
	case first.rule == grammar.QasmParserRULE_arguments && functions[t.text(n.first)] != nil:
		return argumentsOf(n)
	case first.rule != grammar.QasmParserRULE_expression:
		return nil
	case len(n.kids) == 2:
		operator = first.last + 1
	}
	switch t.kind(operator) {
	case grammar.QasmLexerLPAREN, grammar.QasmLexerPLUS, grammar.QasmLexerMINUS,
		grammar.QasmLexerSTAR, grammar.QasmLexerSLASH, grammar.QasmLexerPOWER:
		return n.kids
	}
	return nil
}

// resolve implements script.Apply.Resolve. Values that make the statement faulty, as by
// a division by zero, are taken as unknown.
func (s *gateSite) resolve(inputs []script.Number) *script.Gate {
	for _, values := range [][]script.Number{inputs, make([]script.Number, len(inputs))} {
		var gate *script.Gate
		if s.t.attempt(s.positionWith(values), func() { gate = s.resolveHere() }) {
			return gate
		}
	}
	unknown := opaque("", s.operands)
	return &script.Gate{Gate: &unknown}
}

func (s *gateSite) positionWith(values []script.Number) position {
	at := s.position
	if len(values) > 0 {
		at.given = map[*node]value{}
	}
	for i, number := range values {
		var v value
		switch {
		case number.Kind == script.Float:
			v = float(ir.Radians(new(big.Rat).SetFloat64(number.Float)), 0)
		case number.Kind != script.Untyped:
			v = value{angle: ir.Radians(big.NewRat(number.Int, 1)), known: true, integer: plainInt}
		case i >= s.modifierInputs: // an angle is counted as a variable's is
			v = exactly(ir.Symbol(fmt.Sprint("?input", i)))
		}
		at.given[s.inputs[i]] = v
	}
	return at
}

// attempt runs work at another position, without charge to the file's limits, and
// reports whether it ended without a fault.
func (t *translator) attempt(at position, work func()) (ok bool) {
	outer := t.position
	expansions, operands := t.expansionsLeft, t.operandsLeft
	defer func() {
		t.position = outer
		t.expansionsLeft, t.operandsLeft = expansions, operands
		r := recover()
		if _, isFault := r.(fault); r != nil && !isFault {
			panic(r)
		}
	}()
	t.position = at
	work()
	return true
}

func (s *gateSite) resolveHere() *script.Gate {
	t, n := s.t, s.statement
	var resolved *resolvedGate
	if t.given == nil && t.inGate == nil {
		resolved = t.resolveCached(n, s.last, s.operands)
	} else {
		resolved = t.resolve(n, s.last, s.operands)
	}
	gate := &script.Gate{Gate: &resolved.Gate}
	s.splitPower(gate)
	if gate.Definition != "" {
		d := t.gates[gate.Definition]
		arguments := s.argumentValues()
		gate.Subroutine = func() (*script.Subroutine, []script.Number) { return t.gateBody(d), arguments }
	}
	return gate
}

// splitPower sets the Base and Power of a gate with whole powers. The base is the same
// statement with inv in place of each pow: that costs the same, at any size.
func (s *gateSite) splitPower(gate *script.Gate) {
	t := s.t
	modifiers, _ := modifiersOf(s.statement)
	if !slices.ContainsFunc(modifiers, func(m *node) bool { return t.kind(m.first) == grammar.QasmLexerPOW }) {
		return
	}
	toks := slices.Clone(t.toks[:s.statement.last+1])
	base := *s.statement
	base.kids = slices.Clone(base.kids)
	power := big.NewInt(1)
	for i, m := range modifiers {
		if t.kind(m.first) != grammar.QasmLexerPOW {
			continue
		}
		exponent := t.evalFloat(m.kids[0])
		r, isRational := exponent.angle.Rational()
		if !exponent.known || !isRational || !r.IsInt() {
			return
		}
		power.Mul(power, r.Num())
		toks[m.first].kind = grammar.QasmLexerINV
		base.kids[i] = &node{rule: m.rule, first: m.first, last: m.last}
	}
	gate.Power = math.MaxInt64
	if power.Abs(power).IsInt64() {
		gate.Power = power.Int64()
	}
	t.toks = toks
	gate.Base = &t.resolve(&base, s.last, s.operands).Gate
	_, name := modifiersOf(s.statement)
	gate.Base.Text = "inv @ " + t.words(name, s.last)
}

func (s *gateSite) argumentValues() (values []script.Number) {
	for _, argument := range argumentsOf(s.statement) {
		var number script.Number
		if v := s.t.evalFloat(argument); v.isConstant() {
			number = realNumber(v.angle.Float())
		}
		values = append(values, number)
	}
	return values
}

// gateBody returns the definition of a gate as a subroutine, or nil if it has no body.
func (t *translator) gateBody(d *definition) *script.Subroutine {
	if d == nil || d.syntax.child(grammar.QasmParserRULE_block) == nil {
		return nil
	}
	s := t.gateBodies[d]
	if s != nil {
		return s
	}
	s = &script.Subroutine{Name: d.name}
	t.gateBodies[d] = s
	outer := t.position
	t.file, t.toks = d.file, d.toks
	t.routineOf = d
	t.fillRoutine(s, d.syntax, func() {
		params, qubits := formals(d.syntax)
		for _, tok := range params {
			s.Parameters = append(s.Parameters, t.newVariable(tok, script.Type{Kind: script.Float}))
		}
		for _, tok := range qubits {
			s.Parameters = append(s.Parameters, t.newVariable(tok, script.Type{Kind: script.Qubit}))
		}
	})
	t.position, t.routineOf = outer, nil
	return s
}
