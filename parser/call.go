package parser

import (
	"slices"
	"strings"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// A head is what a gate statement means apart from its operands.
type head struct {
	ir.Gate
	width int // −1 if any number of operands will do
	// sealed gates become fences. Body, if set, then serves only to verify.
	sealed bool
	// wild gates may do anything, even to other qubits.
	wild    bool
	native  bool // Body is one operation on all wires, which stands for the call
	dynamic bool // it depends on a run-time value

	// For a native head: its operation and phase in the circuit last written to.
	in    *ir.Circuit
	op    ir.Op
	phase int32
}

const maxHeads = 1 << 12

func (l *lowerer) gateCall(n *node) {
	var nodes []*node
	last := n.last - 1
	if k := len(n.kids); k > 0 && n.kids[k-1].rule == grammar.QasmParserRULE_operands {
		nodes, last = n.kids[k-1].kids, n.kids[k-1].first-1
	}
	key := l.file.src.Text[l.toks[n.first].start:l.toks[last].end]
	h := l.heads[string(key)]
	if h == nil {
		outer := l.usedScope
		l.usedScope = false
		if h = l.readHead(n, last, len(nodes)); !l.usedScope && l.heads != nil {
			if len(l.heads) >= maxHeads {
				clear(l.heads)
			}
			l.heads[string(key)] = h
		}
		l.usedScope = outer
	}
	if h.width >= 0 && len(nodes) != h.width {
		l.fail(n.first, "'%s' acts on %s, not %d", h.Text, plural(h.width, "qubit"), len(nodes))
	}
	operands := l.operands[:0]
	for _, k := range nodes {
		operands = append(operands, l.qubit(k))
	}
	l.operands = operands
	count := l.broadcast(nodes, operands)
	l.spend(n, count*len(nodes))
	switch {
	case h.wild:
		l.isolate(l.words(n.first, n.last), func() { l.apply(n, h, nodes, operands, count) })
	case l.mixed:
		l.touching(n, operands, func() { l.apply(n, h, nodes, operands, count) })
	default:
		l.apply(n, h, nodes, operands, count)
	}
}

// apply adds the operations of a gate statement to the open circuit.
func (l *lowerer) apply(n *node, h *head, nodes []*node, operands []operand, count int) {
	c := l.b.c
	l.b.dynamic = l.b.dynamic || h.dynamic
	if l.expanding > 0 {
		l.expandCall(h, l.row(nodes, operands, 0))
		return
	}
	if h.width == 0 && !h.sealed { // gphase
		if !h.dynamic {
			c.PhaseStmt = len(c.Stmts)
		}
		c.Angles = append(c.Angles, h.Body.Phase)
		l.endStatement(n, 0, int32(len(c.Angles)-1))
		return
	}
	// If one application of several is rewritten, the others have to be spelled out.
	if h.native && l.condition == nil && (count == 1 || c.Names.Writable.Has(h.Body.Ops[0].Kind)) {
		if h.in != c {
			h.in, h.op, h.phase = c, c.Import(h.Body, &h.Body.Ops[0], identity[:]), ir.NoPhase
			if !h.Body.Phase.IsZero() {
				c.Angles, h.phase = append(c.Angles, h.Body.Phase), int32(len(c.Angles))
			}
		}
		for i := range count {
			l.add(h.op.On(l.row(nodes, operands, i)))
		}
		l.endStatement(n, count, h.phase)
		return
	}
	g, kind := &h.Gate, ir.Call
	if l.condition != nil {
		conditional := h.Gate
		conditional.If, g = l.condition, &conditional
	}
	if h.sealed || l.condition != nil || !l.afford(count*len(h.Body.Ops)) {
		kind = ir.Fence
	}
	for i := range count {
		l.add(c.Apply(kind, g, l.row(nodes, operands, i)))
	}
	l.endStatement(n, count, ir.NoPhase)
}

var identity = [3]int32{0, 1, 2}

// readHead resolves the tokens of a gate statement up to last.
func (l *lowerer) readHead(n *node, last, operands int) *head {
	name, modifiers := n.first, 0
	for modifiers < len(n.kids) && n.kids[modifiers].rule == grammar.QasmParserRULE_modifier {
		name = n.kids[modifiers].last + 1
		modifiers++
	}
	text := l.words(n.first, last)
	if l.prog.Version == 2 && (modifiers > 0 || n.child(grammar.QasmParserRULE_size) != nil) {
		l.fail(n.first, "this needs OpenQASM 3, but the file is version 2")
	}
	d := l.findGate(name)
	if d == nil {
		l.usedScope = true
		return &head{Gate: opaque(text, operands), width: -1, sealed: true, wild: true}
	}
	args := n.child(grammar.QasmParserRULE_arguments).child(grammar.QasmParserRULE_expressions).list()
	if d.params >= 0 && len(args) != d.params {
		l.fail(name, "'%s' takes %s, not %d", d.name, plural(d.params, "parameter"), len(args))
	}
	params, known := make([]ir.Angle, len(args)), true
	for i, arg := range args {
		var ok bool
		params[i], ok = l.angle(arg)
		known = known && ok
	}
	h := l.instantiate(d, params)
	for _, p := range params {
		h.dynamic = h.dynamic || p.IsSymbolic()
	}
	if h.Body == nil && known && modifiers == 0 { // known by name: spell it the same way everywhere
		text = spell(d.name, params)
	}
	for i := modifiers - 1; i >= 0; i-- {
		d.modified = true
		l.modify(h, n.kids[i], operands)
	}
	if !known {
		h.Body, h.sealed, h.wild = nil, true, h.wild || l.callsOut(name+1, last)
	}
	h.wild = h.wild || l.callsOut(n.first, name)
	if width := max(h.width, 0); d.name == "gphase" && operands > width { // operands that it does not act on
		basis := slices.Repeat([]ir.Basis{ir.BasisAll}, operands)
		clear(basis[:width])
		h.Body, h.Basis, h.sealed, h.width, l.usedScope = nil, basis, true, operands, true
	}
	h.Pinned = h.Pinned || n.child(grammar.QasmParserRULE_size) != nil || l.keep[d.name]
	h.sealed = h.sealed || h.Pinned
	if h.Text = text; h.Body == nil {
		if h.Role = ir.Opaque; l.expanding > 0 && (!known || modifiers > 0) {
			l.inGate.opaque = true // its text speaks of the definition's own parameters
		}
	} else if !h.sealed && h.Definition == "" && len(h.Body.Ops) == 1 {
		h.native = h.Body.Ops[0].Kind.Arity() == h.width
	}
	return h
}

// opaque describes a gate of which nothing is known.
func opaque(text string, width int) ir.Gate {
	g := ir.Gate{Role: ir.Opaque, Text: text, Counts: ir.Counts{Gates: 1}}
	if width == 2 {
		g.Counts.TwoQubit = 1
	}
	return g
}

func spell(name string, params []ir.Angle) string {
	if len(params) == 0 {
		return name
	}
	parts := make([]string, len(params))
	for i, p := range params {
		parts[i] = p.String()
	}
	return name + "(" + strings.Join(parts, ",") + ")"
}
