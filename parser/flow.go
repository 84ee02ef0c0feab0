package parser

import (
	"slices"
	"strings"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// measure lowers the measure node m of statement n. target is the operand that
// receives the result, or nil if it is not a plain one.
func (l *lowerer) measure(n, m, target *node) {
	operands := []operand{l.qubit(m.kids[0])}
	qubits := operands[0].all()
	var bits []int32
	if target != nil {
		if bits = l.bits(target); bits != nil && !operands[0].unknown && len(bits) != len(qubits) {
			l.fail(target.first, "cannot measure %d qubits into %d bits", len(qubits), len(bits))
		}
	} else if l.prog.Version == 2 {
		l.fail(m.last, "a measurement needs a target, as in 'measure q[0] -> c[0];'")
	}
	if bits == nil || operands[0].unknown {
		text := l.words(n.first, n.last)
		l.touching(n, operands, func() {
			l.fence(n, &ir.Gate{Role: ir.Opaque, Text: text, Basis: slices.Repeat([]ir.Basis{ir.BasisZ}, len(qubits))}, qubits)
		})
		if l.changeVariable(); l.callsOut(n.first, n.last) {
			l.wall(text)
		}
		return
	}
	l.touching(n, operands, func() {
		l.spend(n, 8*len(qubits)) // each has a Gate of its own
		for i, q := range qubits {
			g := &ir.Gate{Role: ir.Measure, Text: "measure", Basis: diagonal, Bit: int(bits[i]), If: l.condition}
			l.add(l.b.c.Apply(ir.Fence, g, []int32{q}))
		}
		l.endStatement(n, len(qubits), ir.NoPhase)
	})
	if l.b.assigns = true; len(l.b.families) > 0 {
		l.changeVariable() // the bit may be part of an index
	}
}

var diagonal = []ir.Basis{ir.BasisZ}

// bits returns the bits that a node names, or nil if they cannot be told.
func (l *lowerer) bits(n *node) []int32 {
	sym := l.lookup(l.bytes(n.first))
	if sym != nil && sym.kind == qubitsSymbol {
		l.fail(n.first, "'%s' holds qubits, not classical bits", l.text(n.first))
	}
	if sym == nil {
		l.failUndeclared(n.first, "the classical register", l.namesOf(bitsSymbol))
	}
	if sym.kind == bitsSymbol {
		if o := l.selectFrom(sym, n.first, n.kids); !o.unknown {
			return o.all()
		}
	}
	return nil
}

func (l *lowerer) reset(n *node) {
	operands := []operand{l.qubit(n.kids[0])}
	l.touching(n, operands, func() {
		g, qubits := &resetGate, operands[0].all()
		if l.condition != nil {
			g = &ir.Gate{Role: ir.Reset, Text: "reset", If: l.condition}
		}
		l.spend(n, len(qubits))
		for _, q := range qubits {
			l.add(l.b.c.Apply(ir.Fence, g, []int32{q}))
		}
		l.endStatement(n, len(qubits), ir.NoPhase)
	})
}

var resetGate = ir.Gate{Role: ir.Reset, Text: "reset"}

// barrier lowers barrier, delay and nop, which all hold their wires still.
func (l *lowerer) barrier(n *node) {
	list := n.child(grammar.QasmParserRULE_operands)
	if list == nil || l.callsOut(n.first, n.last) {
		l.wall(l.words(n.first, n.last))
		return
	}
	var operands []operand
	for _, k := range list.kids {
		operands = append(operands, l.qubit(k))
		l.spend(n, 0)
	}
	g := &ir.Gate{Role: ir.Barrier, Text: l.words(n.first, list.first-1)}
	if n.rule == grammar.QasmParserRULE_delay {
		g.Role = ir.Opaque
	}
	l.touching(n, operands, func() { l.fence(n, g, union(operands)) })
}

// classical lowers a statement that need not involve qubits.
func (l *lowerer) classical(n *node) {
	text := l.words(n.first, n.last)
	measure := n.child(grammar.QasmParserRULE_measure)
	switch {
	case n.rule == grammar.QasmParserRULE_jump:
		l.wall(text)
	case measure != nil && l.kind(measure.first-1) == grammar.QasmLexerASSIGN:
		l.measure(n, measure, &node{first: n.first, last: measure.first - 2, kids: n.kids[:len(n.kids)-1]})
	case measure != nil:
		l.measure(n, measure, nil)
	case l.callsOut(n.first, n.last):
		l.b.assigns = true
		l.wall(text)
	default:
		l.fence(n, &ir.Gate{Role: ir.Opaque, Text: text}, nil)
		if n.rule == grammar.QasmParserRULE_assignment {
			l.changeVariable()
		}
	}
}

func (l *lowerer) branch(n *node) {
	if l.prog.Version == 3 {
		l.compound(n, false)
		return
	}
	test, body := n.kids[0], n.kids[1]
	if test.last != test.first+2 || l.kind(test.first+1) != grammar.QasmLexerEQUAL || l.kind(test.last) != grammar.QasmLexerInteger {
		l.fail(test.first, "a condition in OpenQASM 2 compares a classical register with a whole number, as in if(c==1)")
	}
	sym := l.lookup(l.bytes(test.first))
	if sym == nil || sym.kind != bitsSymbol {
		l.failUndeclared(test.first, "the classical register", l.namesOf(bitsSymbol))
	}
	switch body.rule {
	case grammar.QasmParserRULE_gateCall, grammar.QasmParserRULE_measurement, grammar.QasmParserRULE_reset, grammar.QasmParserRULE_barrier:
	default:
		l.fail(body.first, "'if' in OpenQASM 2 takes one gate, measurement or reset")
	}
	l.condition = &ir.Condition{First: int(sym.reg.first), Size: sym.reg.size, Value: l.number(test.last).Num(), Text: l.words(n.first, body.first-1) + " "}
	l.statement(body)
	if stmts := l.b.c.Stmts; len(stmts) > 0 && stmts[len(stmts)-1].Start == uint32(l.toks[body.first].start) {
		stmts[len(stmts)-1].Start = uint32(l.toks[n.first].start)
	}
	l.condition = nil
}

// nested lowers a body into circuits of its own, in a scope of its own.
func (l *lowerer) nested(context string, declare, lower func()) *builder {
	outer, off := l.place, l.off
	l.scope, l.b = &scope{outer: l.scope}, &builder{}
	l.depth++
	declare()
	l.open(context)
	lower()
	l.close()
	b := l.b
	if l.place = outer; l.off != off {
		l.wall("")
	}
	return b
}

var compounds = []int{
	grammar.QasmParserRULE_block, grammar.QasmParserRULE_branch, grammar.QasmParserRULE_forLoop,
	grammar.QasmParserRULE_whileLoop, grammar.QasmParserRULE_switchOn, grammar.QasmParserRULE_box,
}

// compound lowers a statement with bodies. To the circuit around it, it is a
// fence on the wires that the bodies use, or a wall if those cannot be told.
func (l *lowerer) compound(n *node, verbatim bool) {
	bodies, header, calls := l.bodies(n)
	if calls {
		l.wall(header)
	}
	var blocks []*builder
	for _, body := range bodies {
		braced := body.rule == grammar.QasmParserRULE_block
		blocks = append(blocks, l.nested("{", func() {
			// A lone statement cannot become none or several.
			l.frozen = l.frozen || verbatim || !slices.Contains(compounds, body.rule)
			l.repeats = l.repeats || n.rule == grammar.QasmParserRULE_forLoop || n.rule == grammar.QasmParserRULE_whileLoop
			if n.rule == grammar.QasmParserRULE_forLoop {
				l.loopVariable(n)
			}
		}, func() {
			if braced {
				l.items(body)
			} else {
				l.statement(body)
			}
		}))
	}
	unruly, bases := calls, map[int32]ir.Basis{}
	var slots []int32
	for _, b := range blocks {
		if unruly = unruly || b.unruly; b.assigns {
			l.changeVariable()
		}
		for i, c := range b.circuits {
			for q, basis := range c.Bases() {
				slot := b.slots[i][q]
				if _, seen := bases[slot]; !seen {
					bases[slot], slots = ir.BasisAll, append(slots, slot)
				}
				bases[slot] &= basis
			}
		}
	}
	if unruly {
		l.wall(header)
		return
	}
	g := &ir.Gate{Role: ir.Block, Text: header}
	if n.rule != grammar.QasmParserRULE_box {
		for _, slot := range slots {
			g.Basis = append(g.Basis, bases[slot])
		}
	}
	l.touching(n, []operand{{list: append([]int32{}, slots...)}}, func() { l.fence(n, g, slots) })
}

// bodies returns the bodies of a compound statement, its tokens without them,
// and whether those call a subroutine.
func (l *lowerer) bodies(n *node) (bodies []*node, header string, calls bool) {
	switch n.rule {
	case grammar.QasmParserRULE_block:
		bodies = []*node{n}
	case grammar.QasmParserRULE_branch:
		bodies = n.kids[1:]
	case grammar.QasmParserRULE_switchOn:
		for _, c := range n.kids[1:] {
			bodies = append(bodies, c.kids[len(c.kids)-1])
		}
	default:
		bodies = n.kids[len(n.kids)-1:]
	}
	var parts []string
	tok := n.first
	for _, body := range append(slices.Clone(bodies), &node{first: n.last + 1}) {
		parts, calls = append(parts, l.words(tok, body.first-1)), calls || l.callsOut(tok, body.first-1)
		tok = body.last + 1
	}
	return bodies, strings.Join(parts, "{}"), calls
}

func (l *lowerer) loopVariable(n *node) {
	if typ := n.child(grammar.QasmParserRULE_scalarType); typ != nil {
		l.declareVariable(typ.last+1, typ, nil)
	} else {
		l.declareVariable(n.first+1, nil, nil)
	}
}
