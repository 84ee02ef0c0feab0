package parser

import (
	"regexp"
	"slices"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// formals returns the tokens of a gate definition's parameter and qubit names.
func formals(n *node) (params, qubits []int) {
	parameters := n.child(grammar.QasmParserRULE_parameters)
	return nameTokens(parameters.child(grammar.QasmParserRULE_names)), nameTokens(n.child(grammar.QasmParserRULE_names))
}

// nameTokens returns the tokens between the commas of a list, which may be nil.
func nameTokens(names *node) (toks []int) {
	if names == nil {
		return nil
	}
	for tok := names.first; tok <= names.last; tok += 2 {
		toks = append(toks, tok)
	}
	return toks
}

func (l *lowerer) defineGate(n *node) {
	name := l.text(n.first + 1)
	if l.depth > 0 {
		l.fail(n.first, "a gate can only be defined at the top level")
	}
	old := l.gates[name]
	if old != nil && (old.syntax != nil || old.included) {
		l.fail(n.first+1, "the gate '%s' is already defined", name)
	}
	if old != nil && old.used {
		l.resolved = nil
	}
	params, qubits := formals(n)
	l.defined++
	l.spellings.defined[name] = true
	d := &definition{
		name: name, params: len(params), width: len(qubits), order: l.defined, hidden: old,
		file: l.file, toks: slices.Clone(l.toks), syntax: n, expansions: map[string]*expansion{},
	}
	defer func() { l.gates[name] = d }() // even if the body is faulty, so that calls raise no more errors
	if n.rule == grammar.QasmParserRULE_opaqueGate {
		d.opaque = true
		d.counts = opaque(name, d.width).Counts
		return
	}
	body := l.define(n, func() {
		l.inGate = d
		l.frozen = l.frozen || l.keep[name]
		for _, tok := range params {
			l.declare(tok, &symbol{value: exactly(ir.Symbol(l.text(tok)))})
		}
		for _, tok := range qubits {
			l.declareQubits(tok, nil, ir.Argument)
		}
	})
	d.opaque = d.opaque || l.off
	for _, c := range body {
		d.counts = d.counts.Plus(c.Count(c.Ops), 1)
		for i := range c.Ops {
			d.size = min(d.size+l.expandedSize(c, &c.Ops[i]), maxCallSize+1)
		}
	}
}

// expandedSize returns how many operations op becomes when every call is expanded,
// with one more for each call, so that nests of empty gates have a size too.
func (l *lowerer) expandedSize(c *ir.Circuit, op *ir.Op) int {
	if !op.Kind.HasGate() {
		return 1
	}
	switch g := c.Gate(op); {
	case g.Body != nil:
		return len(g.Body.Ops) + 1
	case g.Definition != "":
		return l.gates[g.Definition].size + 1
	}
	return 1
}

func (l *lowerer) defineSubroutine(n *node) {
	l.declare(n.first+1, &symbol{kind: subroutineSymbol, constant: true})
	l.mayAlias = true
	l.define(n, func() {
		l.repeats = true
		for _, arg := range n.kids {
			if arg.rule == grammar.QasmParserRULE_argument {
				l.declareArgument(arg)
			}
		}
	})
}

func (l *lowerer) declareArgument(arg *node) {
	size := arg.child(grammar.QasmParserRULE_size)
	switch l.kind(arg.first) {
	case grammar.QasmLexerQUBIT:
		l.declareQubits(arg.last, size, ir.Argument)
	case grammar.QasmLexerQREG:
		l.declareQubits(arg.first+1, size, ir.Argument)
	case grammar.QasmLexerCREG:
		l.declareVariable(arg.first+1, nil, nil)
	default:
		l.declareVariable(arg.last, arg.kids[0], nil)
	}
}

// define lowers the body of a gate or subroutine, and adds it to the program.
func (l *lowerer) define(n *node, declareFormals func()) []*ir.Circuit {
	block := n.child(grammar.QasmParserRULE_block)
	firstCircuit := len(l.prog.Circuits)
	flow := l.flow
	body := l.nested(func() {
		l.b.outer = nil
		l.inDefinition = true
		declareFormals()
	}, func() { l.items(block) })
	// The body does not run here, so what it changes does not count.
	l.flow.blind, l.flow.all = flow.blind, flow.all

	d := ir.Definition{
		Name:       l.text(n.first + 1),
		Subroutine: n.rule == grammar.QasmParserRULE_subroutine,
		Header:     l.words(n.first, block.first),
		Text:       l.source(n),
		Offset:     l.offset(n.first),
		Body:       body.circuits,
	}
	if len(l.includes) > 0 {
		d.Offset = -1
	}
	entry := definedName{index: len(l.prog.Definitions), circuits: l.prog.Circuits[firstCircuit:]}
	l.definedNames[d.Name] = append(l.definedNames[d.Name], entry)
	l.prog.Definitions = append(l.prog.Definitions, d)
	return body.circuits
}

// A definedName locates a definition, and its circuits at every depth.
type definedName struct {
	index    int // in Program.Definitions
	circuits []*ir.Circuit
}

var identifier = regexp.MustCompile(`[_\pL\p{Nl}][_\pL\p{Nl}0-9]*`)

// keepDefinition keeps the gate or subroutine with a name as written, and all that it uses.
func (l *lowerer) keepDefinition(name string) {
	for _, entry := range l.definedNames[name] {
		d := &l.prog.Definitions[entry.index]
		if d.Literal {
			continue
		}
		d.Literal = true
		for _, c := range entry.circuits {
			c.Frozen = true
		}
		l.keepDefinitionsIn(d.Text)
	}
}

// keepDefinitionsIn keeps every definition that a text names. It goes by words, as
// the text may not be lowered at all; a word in a comment only keeps one too many.
func (l *lowerer) keepDefinitionsIn(text []byte) {
	if len(l.definedNames) == 0 {
		return
	}
	for _, word := range identifier.FindAll(text, -1) {
		l.keepDefinition(string(word))
	}
}

// keepMeasuredDurations keeps the definitions that a statement times with durationof.
func (l *lowerer) keepMeasuredDurations(n *node) {
	for tok := n.first; tok <= n.last; tok++ {
		if l.kind(tok) == grammar.QasmLexerDURATIONOF {
			l.keepDefinitionsIn(l.source(&node{first: tok, last: n.last}))
			return
		}
	}
}
