package parser

import (
	"slices"
	"strings"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// classical lowers a statement that need not involve qubits.
func (l *lowerer) classical(n *node) {
	l.keepMeasuredDurations(n)
	text := l.words(n.first, n.last)
	measure := n.child(grammar.QasmParserRULE_measure)
	effect := l.effectOf(n.first, n.last)
	switch {
	case n.rule == grammar.QasmParserRULE_jump:
		l.endCircuit(text)
	case measure != nil && l.kind(measure.first-1) == grammar.QasmLexerASSIGN:
		target := &node{first: n.first, last: measure.first - 2, kids: n.kids[:len(n.kids)-1]}
		l.measure(n, measure, target)
	case measure != nil:
		l.measure(n, measure, nil)
	case effect == callsSubroutine:
		l.endCircuit(text)
	default:
		l.fence(n, &ir.Gate{Role: ir.Opaque, Text: text}, nil)
		l.noteEffect(effect)
		if n.rule == grammar.QasmParserRULE_assignment {
			l.noteWrite(l.lookup(l.bytes(n.first)))
		}
	}
}

// conditional lowers OpenQASM 2's 'if', which makes its one statement a fence.
func (l *lowerer) conditional(n *node) {
	test, body := n.kids[0], n.kids[1]
	condition := l.readCondition(test)
	condition.Text = l.words(n.first, body.first-1) + " "
	switch body.rule {
	case grammar.QasmParserRULE_gateCall, grammar.QasmParserRULE_measurement,
		grammar.QasmParserRULE_reset, grammar.QasmParserRULE_barrier:
	default:
		if !l.isQuantinuumClassical(body) {
			l.fail(body.first, "'if' in OpenQASM 2 takes one gate, measurement or reset")
		}
	}
	l.condition = condition
	l.statement(body)
	l.condition = nil
	// The statement starts at the 'if', so that replacing it replaces the condition too.
	stmts := l.b.c.Stmts
	if last := len(stmts) - 1; last >= 0 && int(stmts[last].Start) == l.offset(body.first) {
		stmts[last].Start = uint32(l.offset(n.first))
	}
}

// readCondition reads the test of OpenQASM 2's 'if'.
func (l *lowerer) readCondition(test *node) *ir.Condition {
	if l.libraries&hqslib != 0 {
		return l.quantinuumCondition(test)
	}
	comparesWithNumber := test.last == test.first+2 &&
		l.kind(test.first+1) == grammar.QasmLexerEQUAL && l.kind(test.last) == grammar.QasmLexerInteger
	if !comparesWithNumber {
		l.fail(test.first, "a condition in OpenQASM 2 compares a classical register with a whole number, as in if(c==1)")
	}
	sym := l.lookup(l.bytes(test.first))
	if sym == nil || sym.kind != bitsSymbol {
		l.failUndeclared(test.first, "the classical register", l.namesOf(bitsSymbol))
	}
	return &ir.Condition{First: int(sym.reg.firstSlot), Size: sym.reg.Size, Value: l.number(test.last).Num()}
}

// nested lowers a body into circuits of its own, in a scope of its own. declare
// runs in that scope before the first circuit opens.
func (l *lowerer) nested(declare, lower func()) *builder {
	outer, wasOff := l.position, l.off
	body := &builder{outer: l.b}
	l.scope = &scope{outer: l.scope}
	l.b = body
	l.depth++
	declare()
	l.open("")
	lower()
	l.close()
	l.position = outer
	if l.off != wasOff {
		l.endCircuit("")
	}
	return body
}

var compounds = []int{
	grammar.QasmParserRULE_block, grammar.QasmParserRULE_branch, grammar.QasmParserRULE_forLoop,
	grammar.QasmParserRULE_whileLoop, grammar.QasmParserRULE_switchOn, grammar.QasmParserRULE_box,
}

// compound lowers a statement with bodies. To the circuit around it, it is a
// fence on the wires that the bodies use. If those cannot be told, it stands
// between two circuits instead.
func (l *lowerer) compound(n *node, verbatim bool) {
	bodies := bodiesOf(n)
	header, effect := l.header(n, bodies)
	if effect == callsSubroutine {
		l.endCircuit(header)
	}
	// A box with a duration must not grow, and a rewrite may add gates.
	isTimed := n.rule == grammar.QasmParserRULE_box && n.child(grammar.QasmParserRULE_size) != nil
	if isTimed || verbatim {
		l.keepDefinitionsIn(l.source(n))
	}
	l.keepMeasuredDurations(n)

	g := &ir.Gate{Role: ir.Block, Text: header}
	var blocks []*builder
	for _, body := range bodies {
		block := l.compoundBody(n, body, isTimed || verbatim)
		blocks = append(blocks, block)
		g.Bodies = append(g.Bodies, block.circuits)
	}
	l.noteEffect(effect)
	slots, bases := commutation(blocks)
	hasUnknownEffects := slices.ContainsFunc(blocks, func(b *builder) bool { return b.hasUnknownEffects })
	switch {
	case effect == callsSubroutine:
		l.endCircuit(header)
		l.b.c.After = g
	case hasUnknownEffects || !l.makeRoom([]operand{{list: slots}}, nil):
		l.endCircuit("")
		l.b.c.After = g
	default:
		if n.rule != grammar.QasmParserRULE_box { // nothing passes a box, which is there for timing
			g.Basis = bases
		}
		l.fence(n, g, slots)
	}
}

func (l *lowerer) compoundBody(n, body *node, frozen bool) *builder {
	declare := func() {
		// A lone statement cannot become none or several.
		l.frozen = l.frozen || frozen || !slices.Contains(compounds, body.rule)
		l.repeats = l.repeats || n.rule == grammar.QasmParserRULE_forLoop || n.rule == grammar.QasmParserRULE_whileLoop
		if n.rule == grammar.QasmParserRULE_forLoop {
			l.declareLoopVariable(n)
		}
	}
	return l.nested(declare, func() {
		if body.rule == grammar.QasmParserRULE_block {
			l.items(body)
		} else {
			l.statement(body)
		}
	})
}

// commutation returns the slots that some bodies use, and what all of them commute with on each.
func commutation(blocks []*builder) (slots []int32, bases []ir.Basis) {
	slots = []int32{} // as an operand's list, it must not be nil
	places := map[int32]int{}
	for _, b := range blocks {
		for i, c := range b.circuits {
			for q, basis := range c.Bases() {
				slot := b.slots[i][q]
				if _, seen := places[slot]; !seen {
					places[slot] = len(slots)
					slots = append(slots, slot)
					bases = append(bases, ir.BasisAll)
				}
				bases[places[slot]] &= basis
			}
		}
	}
	return slots, bases
}

func bodiesOf(n *node) (bodies []*node) {
	switch n.rule {
	case grammar.QasmParserRULE_block:
		return []*node{n}
	case grammar.QasmParserRULE_branch:
		return n.kids[1:]
	case grammar.QasmParserRULE_switchOn:
		for _, branch := range n.kids[1:] {
			bodies = append(bodies, branch.kids[len(branch.kids)-1])
		}
		return bodies
	}
	return n.kids[len(n.kids)-1:]
}

// header returns the tokens of a compound statement without its bodies, and the
// effect of the calls among them.
func (l *lowerer) header(n *node, bodies []*node) (text string, strongest effect) {
	var parts []string
	addPart := func(first, last int) {
		parts = append(parts, l.words(first, last))
		strongest = max(strongest, l.effectOf(first, last))
	}
	next := n.first
	for _, body := range bodies {
		addPart(next, body.first-1)
		next = body.last + 1
	}
	addPart(next, n.last)
	return strings.Join(parts, "{}"), strongest
}

func (l *lowerer) declareLoopVariable(n *node) {
	typ := n.child(grammar.QasmParserRULE_scalarType)
	name := n.first + 1
	if typ != nil {
		name = typ.last + 1
	}
	l.declareVariable(name, typ, nil)
}
