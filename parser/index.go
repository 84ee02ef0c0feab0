package parser

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// selectFrom applies index nodes to the register or alias named at tok.
func (l *lowerer) selectFrom(sym *symbol, tok int, indices []*node) operand {
	if slot, ok := l.literalElement(sym.reg, indices); ok {
		return operand{slot: slot}
	}
	hasOneIndex := sym.reg != nil && !sym.reg.Scalar && len(indices) == 1
	if hasOneIndex && len(indices[0].kids) == 1 && indices[0].kids[0].rule == grammar.QasmParserRULE_expression {
		return l.element(sym, tok, indices[0].kids[0])
	}
	o := l.members(sym)
	for _, index := range indices {
		if o.unknown {
			break
		}
		o = l.subscript(o, tok, index)
	}
	return o
}

// literalElement is the fast path for reg[number], as nearly every operand is. It
// fails for anything else, and for a number out of range. reg may be nil.
func (l *lowerer) literalElement(reg *register, indices []*node) (slot int32, ok bool) {
	if reg == nil || reg.Scalar || len(indices) != 1 {
		return 0, false
	}
	number := indices[0].first + 1
	if indices[0].last != number+1 { // there is more than one token between the brackets
		return 0, false
	}
	i, ok := smallInteger(l.bytes(number))
	return reg.firstSlot + int32(i), ok && i < reg.Size
}

// members returns all that a register or an alias holds.
func (l *lowerer) members(sym *symbol) operand {
	reg := sym.reg
	switch {
	case sym.kind == unknownSymbol:
		return operand{unknown: true}
	case reg == nil:
		if slices.ContainsFunc(sym.alias.all(), l.isHidden) {
			return operand{unknown: true}
		}
		l.operandsLeft -= len(sym.alias.list)
		return sym.alias
	case reg.Scalar:
		return operand{slot: reg.firstSlot}
	}
	l.operandsLeft -= reg.Size / 2
	return operand{list: ir.Consecutive(int(reg.firstSlot), reg.Size)}
}

// isHidden reports whether another name hides the register of a slot. New gates
// name the register and not an alias, so they could not be written.
func (l *lowerer) isHidden(slot int32) bool {
	reg := l.wires[slot].reg
	return reg.Space != ir.Hardware && l.lookup([]byte(reg.Name)).reg != reg
}

// element resolves reg[expr], where the index may be known only at run time.
func (l *lowerer) element(sym *symbol, tok int, expr *node) operand {
	reg := sym.reg
	v := l.eval(expr)
	if i, ok := l.constantIndex(v, expr, tok, reg.Size); ok {
		return operand{slot: reg.firstSlot + int32(i)}
	}
	// The same text is the same qubit only if it calls nothing, and all that it reads is tracked.
	reads := l.symbolsIn(expr.first, expr.last)
	if sym.kind != qubitsSymbol || l.effectOf(expr.first, expr.last) != pure || slices.ContainsFunc(reads, l.isOutOfReach) {
		return operand{unknown: true}
	}
	w := wire{reg: reg, id: noID, text: l.words(expr.first, expr.last), reads: reads}
	w.base, w.index = splitIndex(v, w.text, reg.Size)
	var versions []string
	identities := fmt.Sprintf("%p", reg)
	for _, read := range reads {
		identities += fmt.Sprintf(" %p", read)
		if !read.constant {
			versions = append(versions, fmt.Sprint(read.name, "#", l.flow.historyOf(read).count))
		}
	}
	slices.Sort(versions)
	w.base += fmt.Sprint(slices.Compact(versions))
	return operand{slot: l.wireFor(fmt.Sprint(identities, " ", w.base, " ", w.text), w)}
}

// splitIndex writes a run-time index into a register as a base plus a constant.
// If that cannot be done, the base is the index's own text.
func splitIndex(v value, text string, size int) (base string, offset int) {
	const maxOffsetBits = 29
	// A sum that wraps in a narrow type may land on its neighbours' qubits. With two
	// bits to spare, it lands outside the register, negative indices included.
	const spareBits = 2
	_, constant := v.angle.Parts()
	isLinear := v.known && v.integer != nil && constant.IsInt() && constant.Num().BitLen() <= maxOffsetBits
	if !isLinear || v.integer.bits < bits.Len(uint(size))+spareBits {
		return "?" + text, 0
	}
	return v.angle.Sub(ir.Radians(constant)).String(), int(constant.Num().Int64())
}

// constantIndex returns a constant index into something of the given size.
func (l *lowerer) constantIndex(v value, expr *node, tok, size int) (int, bool) {
	i, ok := v.int()
	if !ok {
		if v.isConstant() || l.prog.Version == 2 {
			l.fail(expr.first, "an index must be a whole number within the register")
		}
		return 0, false
	}
	if i >= size || i < -size || i < 0 && l.prog.Version == 2 {
		l.fail(expr.first, "index %d is out of range: '%s' has %d", i, l.text(tok), size)
	}
	return (i + size) % size, true
}

// subscript applies one index node: an element, a range or a set.
func (l *lowerer) subscript(o operand, tok int, index *node) operand {
	if o.list == nil || len(index.kids) != 1 {
		l.fail(index.first, "'%s' cannot be indexed like this", l.text(tok))
	}
	item := index.kids[0]
	if item.rule != grammar.QasmParserRULE_expression && l.prog.Version == 2 {
		l.fail(item.first, "OpenQASM 2 has no ranges or index sets")
	}
	switch item.rule {
	case grammar.QasmParserRULE_span:
		return l.slice(o.list, item)
	case grammar.QasmParserRULE_set:
		var picked []int32
		for _, expr := range item.kids[0].kids {
			i, ok := l.constantIndex(l.eval(expr), expr, tok, len(o.list))
			if !ok {
				return operand{unknown: true}
			}
			picked = append(picked, o.list[i])
		}
		return operand{list: picked}
	}
	i, ok := l.constantIndex(l.eval(item), item, tok, len(o.list))
	if !ok {
		return operand{unknown: true}
	}
	return operand{slot: o.list[i]}
}

// spanParts returns the two or three expressions between the colons of a range,
// with nil for each that is left out.
func spanParts(span *node) []*node {
	parts := []*node{nil}
	kids := span.kids
	for tok := span.first; tok <= span.last; tok++ {
		if len(kids) == 0 || kids[0].first != tok { // a colon
			parts = append(parts, nil)
			continue
		}
		parts[len(parts)-1] = kids[0]
		tok = kids[0].last
		kids = kids[1:]
	}
	return parts
}

// slice applies start:end or start:step:end, both ends included. Readers differ
// on ranges that are empty or reach outside the list, so those are unknown.
func (l *lowerer) slice(list []int32, span *node) operand {
	size := len(list)
	known := true
	read := func(n *node, otherwise int) int {
		if n == nil {
			return otherwise
		}
		i, ok := l.eval(n).int()
		known = known && ok && i >= -size && i <= size
		return i
	}
	parts := spanParts(span)
	step := 1
	if len(parts) == 3 {
		step = read(parts[1], 1)
	}
	from, to := 0, size-1
	if step < 0 {
		from, to = to, from
	}
	from = read(parts[0], from)
	to = read(parts[len(parts)-1], to)
	if !known || step == 0 || from >= size || to >= size {
		return operand{unknown: true}
	}
	var picked []int32
	end := (to + size) % size
	for i := (from + size) % size; (end-i)*step >= 0; i += step {
		picked = append(picked, list[i])
	}
	return operand{list: picked, unknown: picked == nil}
}
