package parser

import (
	"fmt"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// maxResolved bounds the cache of resolved gates, which starts afresh when it is full.
const maxResolved = 1 << 12

// A call is a gate statement with its operands resolved.
type call struct {
	statement *node
	gate      *resolvedGate
	nodes     []*node // of the operands
	operands  []operand
	count     int // of applications, after broadcasting
}

func (l *lowerer) gateCall(n *node) {
	c := call{statement: n}
	last := n.last - 1 // the last token before the operands
	k := len(n.kids)
	if k > 0 && n.kids[k-1].rule == grammar.QasmParserRULE_operands {
		c.nodes = n.kids[k-1].kids
		last = n.kids[k-1].first - 1
	}
	g := l.resolveCached(n, last, len(c.nodes))
	if g.width != anyNumber && len(c.nodes) != g.width {
		l.fail(n.first, "'%s' acts on %s, not %d", g.Text, plural(g.width, "qubit"), len(c.nodes))
	}
	c.gate = g
	c.operands = l.qubits(c.nodes)
	c.count = l.broadcast(c.nodes, c.operands)
	l.spend(n, c.count*len(c.nodes))
	switch {
	case g.mayTouchAnyQubit:
		l.placeAlone(n, g.reads, func() { l.apply(&c) })
	case l.mayAlias || len(g.reads) > 0:
		l.place(n, c.operands, g.reads, func() { l.apply(&c) })
	default:
		l.apply(&c)
	}
	if g.callsExtern && l.expansion == nil {
		l.noteBlindWrite()
	}
}

// resolveCached is resolve, remembered for statements that mean the same everywhere.
func (l *lowerer) resolveCached(n *node, last, operands int) *resolvedGate {
	text := l.file.src.Text[l.toks[n.first].start:l.toks[last].end]
	if g := l.resolved[string(text)]; g != nil {
		return g
	}
	outer := l.usedScope
	l.usedScope = false
	g := l.resolve(n, last, operands)
	if !l.usedScope && l.resolved != nil {
		if len(l.resolved) >= maxResolved {
			clear(l.resolved)
		}
		l.resolved[string(text)] = g
	}
	l.usedScope = outer
	return g
}

// apply adds the operations of a gate statement to the open circuit.
func (l *lowerer) apply(c *call) {
	g := c.gate
	if l.expansion != nil {
		l.expansion.add(g, l.application(c.nodes, c.operands, 0))
		return
	}
	l.noteGate()
	if l.native != nil {
		l.noteNative(c)
	}
	switch {
	case g.width == 0 && !g.emitAsFence:
		l.applyGlobalPhase(c)
	// If one application of several is rewritten, the others have to be spelled out.
	case g.isNative && l.condition == nil && (c.count == 1 || l.canSpellOut(g)):
		l.applyNative(c)
	default:
		l.applyByName(c)
	}
}

// canSpellOut reports whether the printer may write the one operation of a gate under its standard name.
func (l *lowerer) canSpellOut(g *resolvedGate) bool {
	return l.native == nil && l.b.c.Names.Writable.Has(g.Body.Ops[0].Kind)
}

func (l *lowerer) applyGlobalPhase(c *call) {
	circuit := l.b.c
	phase := c.gate.Body.Phase
	if !phase.IsSymbolic() {
		circuit.PhaseStmt = len(circuit.Stmts)
	}
	circuit.Angles = append(circuit.Angles, phase)
	l.endStatement(c.statement, 0, int32(len(circuit.Angles)-1))
}

var ownWires = []int32{0, 1, 2}

// applyNative adds a gate that is one operation of the IR.
func (l *lowerer) applyNative(c *call) {
	g, circuit := c.gate, l.b.c
	native := &g.native
	if native.circuit != circuit {
		*native = nativeOp{circuit: circuit, op: circuit.Import(g.Body, &g.Body.Ops[0], ownWires), phase: ir.NoPhase}
		if !g.Body.Phase.IsZero() {
			native.phase = int32(len(circuit.Angles))
			circuit.Angles = append(circuit.Angles, g.Body.Phase)
		}
	}
	if g.Composite != nil {
		noteWrittenAs(circuit, g.Composite)
	}
	for i := range c.count {
		l.add(native.op.On(l.application(c.nodes, c.operands, i)))
	}
	l.endStatement(c.statement, c.count, native.phase)
}

// applyByName adds a call, or a fence if it may not be expanded.
func (l *lowerer) applyByName(c *call) {
	g := &c.gate.Gate
	if l.condition != nil {
		conditional := *g
		conditional.If = l.condition
		g = &conditional
	}
	kind := ir.Call
	if c.gate.emitAsFence || l.condition != nil || !l.afford(c.count*len(g.Body.Ops)) {
		kind = ir.Fence
	}
	if kind == ir.Fence && (g.IsControlled() || g.Body != nil && len(g.Body.Gates) > 0) {
		l.noteLenders(len(c.nodes))
	}
	for i := range c.count {
		l.add(l.b.c.Apply(kind, g, l.application(c.nodes, c.operands, i)))
	}
	l.endStatement(c.statement, c.count, ir.NoPhase)
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
