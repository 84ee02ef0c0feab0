package parser

// This file keeps the wires of a circuit distinct. Two names may be one qubit if
// they are in different spaces, as $0 and q[0], or index one register by values
// that may be equal, as q[i] and q[j]. A circuit ends before a statement that
// would bring in such a pair.

// A family is the indices of one register that a circuit uses. They differ by
// constants, so they are distinct qubits as long as they span less than the
// register: a negative index wraps around.
type family struct {
	base      string
	low, high int
	spelling  map[int]int32 // the one slot in use for each offset
}

// admit reports whether the wires are surely distinct from those of the open
// circuit, or the same. If so, it counts them as used.
func (l *lowerer) admit(slots []int32) bool {
	b := l.b
	for _, slot := range slots {
		w := &l.wires[slot]
		if b.space != 0 && b.space != w.reg.Space {
			return false
		}
		b.space = w.reg.Space
		if !w.reg.Scalar && !b.familyOf(w).admit(w, slot) {
			return false
		}
	}
	return true
}

// familyOf returns the family in use for the register of w, which starts one if there is none.
func (b *builder) familyOf(w *wire) *family {
	f := b.families[w.reg]
	if f != nil {
		return f
	}
	if b.families == nil {
		b.families = map[*register]*family{}
	}
	f = &family{base: w.base, low: w.index, high: w.index, spelling: map[int]int32{}}
	b.families[w.reg] = f
	return f
}

func (f *family) admit(w *wire, slot int32) bool {
	if f.base != w.base {
		return false
	}
	if w.base == "" {
		return true
	}
	f.low = min(f.low, w.index)
	f.high = max(f.high, w.index)
	other, used := f.spelling[w.index]
	if used && other != slot || f.high-f.low >= w.reg.Size {
		return false
	}
	f.spelling[w.index] = slot
	return true
}

func (l *lowerer) admitOperands(operands []operand) bool {
	if !l.mayAlias {
		return true
	}
	if l.b.space == 0 { // catch up with what came before any wire was doubtful
		c := l.b.c
		for i := range c.Ops {
			l.admit(c.Qubits(&c.Ops[i]))
		}
	}
	for i := range operands {
		if operands[i].unknown || !l.admit(operands[i].all()) {
			return false
		}
	}
	return true
}

// makeRoom readies a circuit for a statement with the given operands, whose angles
// read the given symbols. It fails if the operands may alias each other.
func (l *lowerer) makeRoom(operands []operand, reads []*symbol) bool {
	if l.expansion != nil {
		return true
	}
	for i := range operands {
		if o := &operands[i]; o.list == nil && l.wires[o.slot].base != "" {
			reads = append(reads[:len(reads):len(reads)], l.wires[o.slot].reads...)
			l.b.hasUnknownEffects = true // the circuit around this body cannot name the qubit
		}
	}
	if l.changedSinceFirstGate(reads) || !l.admitOperands(operands) {
		l.split()
		if !l.admitOperands(operands) {
			return false
		}
	}
	l.noteReads(reads)
	return true
}

// place runs lower, which adds n to the open circuit, in a circuit where n keeps
// the invariants of ir.Origin. If there is none, n stands alone and stays as written.
func (l *lowerer) place(n *node, operands []operand, reads []*symbol, lower func()) {
	if l.makeRoom(operands, reads) {
		lower()
		return
	}
	l.placeAlone(n, reads, lower)
}

// placeAlone runs lower, which adds n, in a circuit of its own.
func (l *lowerer) placeAlone(n *node, reads []*symbol, lower func()) {
	l.isolate(l.words(n.first, n.last), func() {
		if l.expansion == nil {
			l.noteReads(reads)
		}
		lower()
	})
}
