package parser

import (
	"slices"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// measureCost is what one measurement is charged to the limit on operands, since
// each has a Gate of its own.
const measureCost = 8

var diagonal = []ir.Basis{ir.BasisZ}

// measure lowers the measure node m of statement n. target is the operand that
// receives the result, or nil if it is not a plain one.
func (l *lowerer) measure(n, m, target *node) {
	operands := []operand{l.qubit(m.kids[0])}
	qubits := operands[0].all()
	var bits []int32
	if target != nil {
		bits = l.bits(target)
	} else if l.prog.Version == 2 {
		l.fail(m.last, "a measurement needs a target, as in 'measure q[0] -> c[0];'")
	}
	isResolved := bits != nil && !operands[0].unknown
	if isResolved && len(bits) != len(qubits) {
		l.fail(target.first, "cannot measure %d qubits into %d bits", len(qubits), len(bits))
	}
	if !isResolved || l.changesOwnCondition(bits) {
		l.opaqueMeasure(n, operands)
		return
	}
	l.place(n, operands, nil, func() {
		l.spend(n, measureCost*len(qubits))
		for i, q := range qubits {
			g := &ir.Gate{Role: ir.Measure, Text: "measure", Basis: diagonal, Controls: 1, Bit: int(bits[i]), If: l.condition}
			l.add(l.b.c.Apply(ir.Fence, g, []int32{q}))
		}
		l.endStatement(n, len(qubits), ir.NoPhase)
	})
	// One change for each bit, so that versions do not depend on how measurements are grouped.
	register := l.lookup(l.bytes(target.first))
	for range bits {
		l.noteWrite(register)
	}
}

// changesOwnCondition reports whether a statement is like 'if(c==0) measure q -> c;'.
// The specification tests the condition once, and Qiskit again for each qubit.
func (l *lowerer) changesOwnCondition(bits []int32) bool {
	if l.condition == nil || len(bits) < 2 {
		return false
	}
	return slices.Contains(bits, int32(l.condition.First))
}

// opaqueMeasure lowers a measurement that is known only by its text and its qubits.
func (l *lowerer) opaqueMeasure(n *node, operands []operand) {
	qubits := operands[0].all()
	text := l.words(n.first, n.last)
	g := &ir.Gate{Role: ir.Opaque, Text: text, Basis: slices.Repeat(diagonal, len(qubits)), Controls: len(qubits)}
	add := func() { l.fence(n, g, qubits) }
	if l.effectOf(n.first, n.last) == callsSubroutine {
		l.placeAlone(n, nil, add)
	} else {
		l.place(n, operands, nil, add)
	}
	l.noteBlindWrite()
}

// bits returns the bits that a node names, or nil if they cannot be told.
func (l *lowerer) bits(n *node) []int32 {
	sym := l.lookup(l.bytes(n.first))
	if sym == nil {
		l.failUndeclared(n.first, "the classical register", l.namesOf(bitsSymbol))
	}
	if sym.kind == qubitsSymbol {
		l.fail(n.first, "'%s' holds qubits, not classical bits", l.text(n.first))
	}
	if sym.kind != bitsSymbol {
		return nil
	}
	o := l.selectFrom(sym, n.first, n.kids)
	if o.unknown {
		return nil
	}
	return o.all()
}

var resetGate = ir.Gate{Role: ir.Reset, Text: "reset"}

func (l *lowerer) reset(n *node) {
	operands := []operand{l.qubit(n.kids[0])}
	qubits := operands[0].all()
	g := &resetGate
	if l.condition != nil {
		g = &ir.Gate{Role: ir.Reset, Text: "reset", If: l.condition}
	}
	l.place(n, operands, nil, func() {
		l.spend(n, len(qubits))
		for _, q := range qubits {
			l.add(l.b.c.Apply(ir.Fence, g, []int32{q}))
		}
		l.endStatement(n, len(qubits), ir.NoPhase)
	})
}

// barrier lowers barrier, delay and nop, which all hold their wires still.
func (l *lowerer) barrier(n *node) {
	l.keepMeasuredDurations(n)
	list := n.child(grammar.QasmParserRULE_operands)
	effect := l.effectOf(n.first, n.last)
	if list == nil || effect == callsSubroutine {
		l.endCircuit(l.words(n.first, n.last))
		return
	}
	var operands []operand
	for _, k := range l.withoutBits(list.kids) {
		operands = append(operands, l.qubit(k))
		l.spend(n, 0) // resolving it was charged, so stop early at the limit
	}
	g := &ir.Gate{Role: ir.Barrier, Text: l.words(n.first, list.first-1)}
	if n.rule == grammar.QasmParserRULE_delay {
		g.Role = ir.Opaque
	}
	l.place(n, operands, nil, func() { l.fence(n, g, union(operands)) })
	l.noteEffect(effect)
}
