package parser

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// An operand is one qubit or bit, or a list of them.
type operand struct {
	slot    int32
	list    []int32 // nil for a single one
	unknown bool    // which qubits it names cannot be told; slot is a stand-in
}

func (o *operand) all() []int32 {
	if o.list == nil {
		return []int32{o.slot}
	}
	return o.list
}

// at returns the slot for the i-th application of a broadcast.
func (o *operand) at(i int) int32 {
	if o.list == nil {
		return o.slot
	}
	return o.list[i]
}

// qubits resolves the operands of a gate. They are valid until the next call.
func (l *lowerer) qubits(nodes []*node) []operand {
	l.operands = slices.Grow(l.operands[:0], len(nodes))
	operands := l.operands[:len(nodes)]
	for i, n := range nodes {
		// The usual operand is made in place. Copying it out of selectFrom and qubit
		// takes longer than resolving it.
		if len(n.kids) > 0 {
			if slot, ok := l.literalElement(l.qubitSymbol(n.first).reg, n.kids); ok {
				operands[i] = operand{slot: slot}
				continue
			}
		}
		operands[i] = l.qubit(n)
	}
	return operands
}

// qubit resolves an operand node.
func (l *lowerer) qubit(n *node) operand {
	if l.kind(n.first) == grammar.QasmLexerPhysical {
		return l.physicalQubit(n.first)
	}
	o := l.selectFrom(l.qubitSymbol(n.first), n.first, n.kids)
	if o.unknown {
		// Two unknown operands of one gate are two qubits, even if they read the same.
		text := l.words(n.first, n.last)
		standIn := wire{reg: &register{Register: ir.Register{Name: text, Scalar: true}}, id: noID}
		o.slot = l.wireFor(fmt.Sprint("?", n.first, " ", text), standIn)
	}
	return o
}

func (l *lowerer) physicalQubit(tok int) operand {
	number, err := strconv.Atoi(l.text(tok)[1:])
	if err != nil || number >= maxQubits || l.prog.Version == 2 || l.inGate != nil {
		l.fail(tok, "the physical qubit '%s' cannot be used here", l.text(tok))
	}
	if slot, ok := l.byKey[string(l.bytes(tok))]; ok {
		return operand{slot: slot}
	}
	name := "$" + strconv.Itoa(number)
	reg := &register{Register: ir.Register{Name: name, Size: 1, Space: ir.Hardware, Scalar: true}}
	return operand{slot: l.wireFor(name, wire{reg: reg, id: ir.LocalWires + int32(number)})}
}

// qubitSymbol returns the register or alias named at tok.
func (l *lowerer) qubitSymbol(tok int) *symbol {
	sym := l.lookup(l.bytes(tok))
	switch {
	case sym == nil:
	case sym.kind == unknownSymbol:
		return sym
	case sym.kind == bitsSymbol:
		l.fail(tok, "'%s' holds classical bits, not qubits", l.text(tok))
	case sym.kind != qubitsSymbol:
	case l.inGate == nil || sym.reg != nil && sym.reg.Space != ir.Declared: // a gate sees only its arguments
		return sym
	}
	l.failUndeclared(tok, "the qubit register", l.namesOf(qubitsSymbol))
	return nil
}

// broadcast returns how many times a statement applies to its operands.
func (l *lowerer) broadcast(nodes []*node, operands []operand) int {
	count := 1
	for i := range operands {
		o := &operands[i]
		switch {
		case o.list == nil:
		case len(o.list) == 1: // a register of one qubit stands for that qubit, as readers agree
			*o = operand{slot: o.list[0]}
		case count != 1 && len(o.list) != count:
			tok := nodes[i].first
			l.fail(tok, "'%s' has %d qubits, but an earlier operand has %d", l.text(tok), len(o.list), count)
		default:
			count = len(o.list)
		}
	}
	return count
}

// application returns the slots of the i-th application of a broadcast. They are
// valid until the next call.
func (l *lowerer) application(nodes []*node, operands []operand, i int) []int32 {
	l.slots = l.slots[:0]
	repeated := -1
	for k := range operands {
		slot := operands[k].at(i)
		if l.numbers[slot] != 0 && repeated < 0 {
			repeated = k
		}
		l.numbers[slot] = 1
		l.slots = append(l.slots, slot)
	}
	for _, slot := range l.slots {
		l.numbers[slot] = 0
	}
	if repeated >= 0 {
		l.fail(nodes[repeated].first, "the qubit %s is used twice in one gate", l.wires[l.slots[repeated]].name())
	}
	return l.slots
}

// union returns the distinct slots of some operands.
func union(operands []operand) []int32 {
	set := map[int32]bool{}
	for i := range operands {
		for _, slot := range operands[i].all() {
			set[slot] = true
		}
	}
	return slices.Sorted(maps.Keys(set))
}
