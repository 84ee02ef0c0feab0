package parser

import (
	"fmt"
	"maps"
	"slices"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// A definition is a gate that can be called.
type definition struct {
	name          string
	params, width int // −1 if any number will do

	standard *standardGate
	included bool // a standard gate whose library the file includes

	// For a gate that the file defines: where, and what its body is like.
	file   *reader
	toks   []token
	syntax *node
	opaque bool // the body cannot be expanded
	size   int  // operations after expansion
	counts ir.Counts
	bodies map[string]*ir.Circuit // by parameters

	used, modified bool
	order          int         // a body sees only earlier definitions
	hidden         *definition // the standard gate that this one replaced
}

// A gateTable holds the gates in scope.
type gateTable struct {
	gates      map[string]*definition
	defined    int
	keep       map[string]bool
	library    bool // a standard library has been included
	expansions int  // what is left of maxExpansion
	names      map[string]*ir.Vocabulary

	// heads caches gate statements by their text up to the operands. It is nil
	// once the same text may mean two things.
	heads     map[string]*head
	usedScope bool // the head being read depends on where it stands
	inAngle   bool
}

func (l *lowerer) initGates() {
	l.gates, l.keep, l.heads = map[string]*definition{}, map[string]bool{}, map[string]*head{}
	l.names, l.expansions = map[string]*ir.Vocabulary{}, maxExpansion+len(l.prog.Source.Text)
	for _, name := range l.opts.Keep {
		l.keep[name] = true
	}
	l.addStandard(func(g *standardGate) (visible, included bool) {
		builtin := g.in&builtIn != 0 || g.name == "CX" && l.prog.Version == 2
		return builtin || g.in&bare != 0, builtin
	})
}

// includeLibrary brings in a standard library, if that is what the name is.
func (l *lowerer) includeLibrary(name string) bool {
	library, ok := map[string]libraries{"qelib1.inc": qelib, "stdgates.inc": stdgates}[name]
	if ok {
		// Exporters use names from beyond their library, so all can be read.
		l.library = true
		l.addStandard(func(g *standardGate) (visible, included bool) { return true, g.in&(library|builtIn) != 0 })
	}
	return ok
}

func (l *lowerer) addStandard(choose func(*standardGate) (visible, included bool)) {
	for i := range standardGates {
		g := &standardGates[i]
		visible, included := choose(g)
		if d := l.gates[g.name]; d != nil {
			d.included = d.included || d.standard != nil && included
		} else if visible {
			l.gates[g.name] = &definition{name: g.name, params: g.params, width: g.width, standard: g, included: included}
		}
	}
}

// calibrate notes a defcal: the gate has pulses of its own, so it stays as written.
func (l *lowerer) calibrate(name string) {
	l.keep[name] = true
	clear(l.heads)
	if l.gates[name] == nil {
		l.gates[name] = &definition{name: name, params: -1, width: -1, opaque: true}
	}
}

// vocabulary returns the gates that can be written here.
func (l *lowerer) vocabulary() *ir.Vocabulary {
	inScope := func(name string) bool {
		d := l.gates[name]
		return d != nil && d.included && !l.keep[name] && l.lookup([]byte(name)) == nil
	}
	key := make([]byte, 0, 32)
	for i := range standardGates {
		if g := &standardGates[i]; g.in&(qelib|stdgates) != 0 && inScope(g.name) {
			key = append(key, byte(i))
		}
	}
	v := l.names[string(key)]
	if v == nil {
		v = ir.NewVocabulary(l.prog.Version, inScope)
		l.names[string(key)] = v
	}
	return v
}

// findGate returns the gate named at tok. OpenQASM 3 leaves it to the machine to
// add gates, so there an unknown one is only a warning, and the result is nil.
func (l *lowerer) findGate(tok int) *definition {
	name := l.text(tok)
	d := l.gates[name]
	for d != nil && l.inGate != nil && d.order >= l.inGate.order {
		d = d.hidden
	}
	if d != nil {
		d.used = true
		return d
	}
	if l.prog.Version == 3 {
		if l.lookup(l.bytes(tok)) == nil {
			l.warn(int(l.toks[tok].start), "the gate '%s' is not defined, so it is left as it is", name)
		}
		return nil
	}
	if !l.library && slices.ContainsFunc(standardGates, func(g standardGate) bool { return g.name == name }) {
		l.fail(tok, `the gate '%s' is not declared; add include "qelib1.inc";`, name)
	}
	l.failUndeclared(tok, "the gate", slices.Collect(maps.Keys(l.gates)))
	return nil
}

// formals returns the tokens of a definition's parameter and qubit names.
func formals(n *node) (params, qubits []int) {
	every := func(names *node) (toks []int) {
		for tok := 0; names != nil && names.first+tok <= names.last; tok += 2 {
			toks = append(toks, names.first+tok)
		}
		return toks
	}
	return every(n.child(grammar.QasmParserRULE_parameters).child(grammar.QasmParserRULE_names)), every(n.child(grammar.QasmParserRULE_names))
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
	params, qubits := formals(n)
	l.defined++
	d := &definition{
		name: name, params: len(params), width: len(qubits), order: l.defined, hidden: old,
		file: l.file, toks: slices.Clone(l.toks), syntax: n, bodies: map[string]*ir.Circuit{},
	}
	if old != nil && old.used {
		l.heads = nil
	}
	block := n.child(grammar.QasmParserRULE_block)
	defer func() { l.gates[name] = d }() // even if the body is faulty, so that calls raise no more errors
	if block == nil {
		d.opaque, d.counts = true, opaque(name, d.width).Counts
		return
	}
	b := l.nested(l.words(n.first, block.first), func() {
		l.inGate, l.frozen = d, l.frozen || l.keep[name]
		for _, tok := range params {
			l.declare(tok, &symbol{value: exactly(ir.Symbol(l.text(tok)))})
		}
		for _, tok := range qubits {
			l.declareQubits(tok, nil, argument)
		}
	}, func() { l.items(block) })
	d.opaque = d.opaque || l.off
	for _, c := range b.circuits {
		d.counts = d.counts.Plus(c.Count(c.Ops), 1)
		for i := range c.Ops {
			size := 1
			if op := &c.Ops[i]; op.Kind >= ir.Call && c.Gate(op).Body != nil {
				size = len(c.Gate(op).Body.Ops) + 1
			} else if op.Kind >= ir.Call && c.Gate(op).Definition != "" {
				size = l.gates[c.Gate(op).Definition].size + 1
			}
			d.size = min(d.size+size, maxCallSize+1)
		}
	}
}

// afford charges operations to the file's limit on expansion.
func (l *lowerer) afford(size int) bool {
	if size > l.expansions {
		l.prog.Truncated = true
		return false
	}
	l.expansions -= size
	return true
}

// instantiate returns the meaning of d with the given parameters.
func (l *lowerer) instantiate(d *definition, params []ir.Angle) *head {
	if d.standard != nil {
		return l.standardHead(d.standard, params)
	}
	h := &head{Gate: ir.Gate{Definition: d.name, Counts: d.counts}, width: d.width, sealed: true}
	if d.syntax == nil {
		h.Gate = opaque(d.name, 0)
	}
	key := spell("", params)
	body := d.bodies[key]
	if body == nil && !d.opaque && d.size <= maxCallSize && l.expanding < maxNesting/10 && l.afford(16+4*d.size) {
		body = l.expand(d, params)
		d.bodies[key] = body
	}
	if body == nil {
		return h
	}
	h.Body, h.Basis, h.sealed = body, body.Bases(), false
	for i := range body.Ops {
		h.sealed = h.sealed || body.Ops[i].Kind == ir.Fence
	}
	h.Counts = body.Count(body.Ops)
	h.Counts.Gates = d.counts.Gates
	return h
}

// expand lowers the body of d once more, with values for its parameters, into
// one circuit without calls. It returns nil if that is not possible.
func (l *lowerer) expand(d *definition, params []ir.Angle) *ir.Circuit {
	outer, verbatim := l.place, l.verbatim
	global := l.scope
	for global.outer != nil {
		global = global.outer
	}
	trial := *d
	body := &ir.Circuit{Width: d.width}
	l.place = place{
		file: d.file, toks: d.toks, scope: &scope{outer: global}, b: &builder{c: body},
		inGate: &trial, depth: 1, expanding: l.expanding + 1,
	}
	names, qubits := formals(d.syntax)
	for i, tok := range names {
		l.bind(l.text(tok), &symbol{value: exactly(params[i])})
	}
	// The arguments borrow the first slots, which are then the body's wires.
	for i, tok := range qubits {
		l.bind(l.text(tok), &symbol{kind: qubitsSymbol, reg: &register{name: l.text(tok), first: int32(i), size: 1, scalar: true, space: argument}})
	}
	l.items(d.syntax.child(grammar.QasmParserRULE_block))
	if l.place, l.verbatim = outer, verbatim; trial.opaque {
		return nil
	}
	return body
}

// expandCall adds a call to the body being expanded.
func (l *lowerer) expandCall(h *head, wires []int32) {
	if c := l.b.c; h.sealed {
		c.Ops = append(c.Ops, c.Apply(ir.Fence, &h.Gate, wires))
	} else {
		c.Append(h.Body, wires)
	}
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
