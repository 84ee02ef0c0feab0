package parser

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// A space is a way of naming qubits. Names in different spaces may be the same qubit.
type space uint8

const (
	declared space = iota + 1
	argument
	physical
)

// A register is a run of qubits or bits under one name.
type register struct {
	name   string
	first  int32 // slot, or number of the first bit
	size   int
	scalar bool // named without an index
	space  space
}

// A wire is a qubit as the source can name it.
type wire struct {
	reg   *register
	id    int32
	index int
	// A wire chosen at run time is reg[text], and its index is family + index.
	text, family string
}

func (w *wire) name() string {
	switch {
	case w.reg.scalar:
		return w.reg.name
	case w.text != "":
		return w.reg.name + "[" + w.text + "]"
	}
	return w.reg.name + "[" + strconv.Itoa(w.index) + "]"
}

// A wireTable gives each wire of the file a slot.
type wireTable struct {
	wires   []wire
	numbers []int32 // by slot; all zero between uses
	byName  map[string]int32
	// mixed is set once any wire is not a declared qubit at a constant index.
	mixed    bool
	operands []operand
	slots    []int32
}

func (l *lowerer) newWire(w wire) int32 {
	if w.id < 0 {
		w.id = 2*ir.LocalWires + int32(len(l.wires))
	}
	l.wires, l.numbers = append(l.wires, w), append(l.numbers, 0)
	return int32(len(l.wires) - 1)
}

// namedWire returns the slot of a wire that is not declared, making it on first use.
func (l *lowerer) namedWire(key string, w wire) int32 {
	slot, ok := l.byName[key]
	if !ok {
		if l.byName == nil {
			l.byName = map[string]int32{}
		}
		slot = l.newWire(w)
		l.byName[key], l.mixed = slot, true
		if w.reg.space == physical {
			l.prog.Qubits++
		}
	}
	return slot
}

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

func (o *operand) at(i int) int32 {
	if o.list == nil {
		return o.slot
	}
	return o.list[i]
}

// qubit resolves an operand node.
func (l *lowerer) qubit(n *node) operand {
	if l.toks[n.first].kind == grammar.QasmLexerPhysical {
		number, err := strconv.Atoi(l.text(n.first)[1:])
		if err != nil || number >= maxQubits || l.prog.Version == 2 || l.inGate != nil {
			l.fail(n.first, "the physical qubit '%s' cannot be used here", l.text(n.first))
		}
		if slot, ok := l.byName[string(l.bytes(n.first))]; ok {
			return operand{slot: slot}
		}
		name := "$" + strconv.Itoa(number)
		reg := &register{name: name, size: 1, scalar: true, space: physical}
		return operand{slot: l.namedWire(name, wire{reg: reg, id: ir.LocalWires + int32(number)})}
	}
	sym := l.lookup(l.bytes(n.first))
	if sym == nil || sym.kind != qubitsSymbol || l.inGate != nil && (sym.reg == nil || sym.reg.space == declared) {
		if sym != nil && sym.kind == bitsSymbol {
			l.fail(n.first, "'%s' holds classical bits, not qubits", l.text(n.first))
		}
		if sym == nil || sym.kind != unknownSymbol {
			l.failUndeclared(n.first, "the qubit register", l.namesOf(qubitsSymbol))
		}
	}
	o := l.selectFrom(sym, n.first, n.kids)
	if o.unknown {
		text := l.words(n.first, n.last)
		o.slot = l.namedWire("?"+text, wire{reg: &register{name: text, scalar: true}, id: -1})
	}
	return o
}

// selectFrom applies index nodes to the register or alias named at tok.
func (l *lowerer) selectFrom(sym *symbol, tok int, indices []*node) operand {
	reg := sym.reg
	if reg != nil && len(indices) == 1 && indices[0].last == indices[0].first+2 && !reg.scalar {
		if i, ok := smallInteger(l.bytes(indices[0].first + 1)); ok && i < reg.size {
			return operand{slot: reg.first + int32(i)}
		}
	}
	o := sym.alias
	switch {
	case sym.kind == unknownSymbol:
		return operand{unknown: true}
	case reg == nil:
		for _, slot := range o.all() { // new gates name the register, so it must be visible
			if under := l.wires[slot].reg; under.space != physical && l.lookup([]byte(under.name)).reg != under {
				return operand{unknown: true}
			}
		}
		l.operandsLeft -= len(o.list)
	case reg.scalar:
		o = operand{slot: reg.first}
	case len(indices) == 1 && len(indices[0].kids) == 1 && indices[0].kids[0].rule == grammar.QasmParserRULE_expression:
		return l.element(sym, tok, indices[0].kids[0])
	default:
		l.operandsLeft -= reg.size / 2
		o = operand{list: make([]int32, reg.size)}
		for i := range o.list {
			o.list[i] = reg.first + int32(i)
		}
	}
	for _, index := range indices {
		if o = l.subscript(o, tok, index); o.unknown {
			break
		}
	}
	return o
}

func smallInteger(digits []byte) (n int, ok bool) {
	for _, b := range digits {
		if b -= '0'; b > 9 {
			return 0, false
		}
		n = 10*n + int(b)
	}
	return n, len(digits) < 10
}

// element resolves reg[expr], where the index may be known only at run time.
func (l *lowerer) element(sym *symbol, tok int, expr *node) operand {
	reg, v := sym.reg, l.eval(expr)
	if i, ok := l.position(v, expr, tok, reg.size); ok {
		return operand{slot: reg.first + int32(i)}
	}
	if sym.kind != qubitsSymbol || l.callsOut(expr.first, expr.last) {
		return operand{unknown: true}
	}
	w := wire{reg: reg, id: -1, text: l.words(expr.first, expr.last)}
	w.family = "?" + w.text
	if _, offset := v.angle.Parts(); v.known && v.integer && offset.IsInt() && offset.Num().BitLen() < 30 {
		w.index, w.family = int(offset.Num().Int64()), v.angle.Sub(ir.Radians(offset)).String()
	}
	// The same spelling in another scope shares the slot, but never a circuit.
	return operand{slot: l.namedWire(fmt.Sprintf("%p %s %d %s", reg, w.family, w.index, w.text), w)}
}

// position returns a constant index into something of the given size.
func (l *lowerer) position(v value, expr *node, tok, size int) (int, bool) {
	i, ok := v.int()
	if !ok {
		if v.known && !v.angle.IsSymbolic() || l.prog.Version == 2 {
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
	item, size := index.kids[0], len(o.list)
	if item.rule != grammar.QasmParserRULE_expression && l.prog.Version == 2 {
		l.fail(item.first, "OpenQASM 2 has no ranges or index sets")
	}
	switch item.rule {
	case grammar.QasmParserRULE_span:
		return l.slice(o.list, item)
	case grammar.QasmParserRULE_set:
		var picked []int32
		for _, expr := range item.kids[0].kids {
			i, ok := l.position(l.eval(expr), expr, tok, size)
			if !ok {
				return operand{unknown: true}
			}
			picked = append(picked, o.list[i])
		}
		return operand{list: picked}
	}
	i, ok := l.position(l.eval(item), item, tok, size)
	return operand{slot: o.list[i], unknown: !ok}
}

// slice applies start:end or start:step:end, both ends included. Readers differ
// on ranges that are empty or reach outside the list, so those are unknown.
func (l *lowerer) slice(list []int32, span *node) operand {
	parts, size := []*node{nil}, len(list)
	for tok, kids := span.first, span.kids; tok <= span.last; tok++ {
		if len(kids) > 0 && kids[0].first == tok {
			parts[len(parts)-1], tok, kids = kids[0], kids[0].last, kids[1:]
		} else {
			parts = append(parts, nil)
		}
	}
	known := true
	read := func(n *node, otherwise int) int {
		if n == nil {
			return otherwise
		}
		i, ok := l.eval(n).int()
		known = known && ok && i >= -size && i <= size
		return i
	}
	step, from, to := 1, 0, size-1
	if len(parts) == 3 {
		if step = read(parts[1], 1); step < 0 {
			from, to = to, from
		}
	}
	from, to = read(parts[0], from), read(parts[len(parts)-1], to)
	if !known || step == 0 || from >= size || to >= size {
		return operand{unknown: true}
	}
	var picked []int32
	for i, end := (from+size)%size, (to+size)%size; (end-i)*step >= 0; i += step {
		picked = append(picked, list[i])
	}
	return operand{list: picked, unknown: picked == nil}
}

// A family is the indices of one register that a circuit uses. They differ by
// constants, so they are distinct qubits as long as they span less than the
// register: a negative index wraps around.
type family struct {
	name      string
	low, high int
	spelling  map[int]int32 // the one slot in use for each offset
}

// admit reports whether the wires are surely distinct from those of the open
// circuit, or the same. If so, it counts them as used.
func (l *lowerer) admit(slots []int32) bool {
	b := l.b
	for _, slot := range slots {
		w := &l.wires[slot]
		if b.space != 0 && b.space != w.reg.space {
			return false
		}
		b.space = w.reg.space
		if w.reg.scalar {
			continue
		}
		f := b.families[w.reg]
		if f == nil {
			if b.families == nil {
				b.families = map[*register]*family{}
			}
			f = &family{w.family, w.index, w.index, map[int]int32{}}
			b.families[w.reg] = f
		}
		if f.name != w.family {
			return false
		}
		if w.text != "" {
			f.low, f.high = min(f.low, w.index), max(f.high, w.index)
			if other, used := f.spelling[w.index]; used && other != slot || f.high-f.low >= w.reg.size {
				return false
			}
			f.spelling[w.index], b.dynamic, b.unruly = slot, true, true
		}
	}
	return true
}

// touching runs lower, which adds n to the open circuit, in a circuit where the
// operands cannot alias other wires.
func (l *lowerer) touching(n *node, operands []operand, lower func()) {
	if !l.mixed || l.expanding > 0 {
		lower()
		return
	}
	admitted := func() bool {
		if l.b.space == 0 { // catch up with what came before any wire was doubtful
			for i := range l.b.c.Ops {
				l.admit(l.b.c.Qubits(&l.b.c.Ops[i]))
			}
		}
		return !slices.ContainsFunc(operands, func(o operand) bool { return o.unknown || !l.admit(o.all()) })
	}
	if !admitted() {
		if l.wall("alias"); !admitted() {
			l.isolate(l.words(n.first, n.last), lower)
			return
		}
	}
	lower()
}

// broadcast returns how many times a statement applies to its operands.
func (l *lowerer) broadcast(nodes []*node, operands []operand) int {
	count := 1
	for i := range operands {
		// A register of one qubit stands for that qubit, as readers agree.
		if o := &operands[i]; len(o.list) == 1 {
			o.slot, o.list = o.list[0], nil
		} else if o.list != nil && count > 1 && len(o.list) != count {
			l.fail(nodes[i].first, "'%s' has %d qubits, but an earlier operand has %d", l.text(nodes[i].first), len(o.list), count)
		} else if o.list != nil {
			count = len(o.list)
		}
	}
	return count
}

// row returns the slots of the i-th application.
func (l *lowerer) row(nodes []*node, operands []operand, i int) []int32 {
	l.slots = l.slots[:0]
	repeated := -1
	for k := range operands {
		slot := operands[k].at(i)
		if l.numbers[slot] != 0 && repeated < 0 {
			repeated = k
		}
		l.numbers[slot], l.slots = 1, append(l.slots, slot)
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
