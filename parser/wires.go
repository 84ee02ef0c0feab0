package parser

import (
	"strconv"

	"github.com/qresynth/qresynth/ir"
)

// A register is a run of qubits or bits under one name.
type register struct {
	ir.Register
	firstSlot int32 // for bits, the number of the first
}

// A wire is a qubit as the source can name it.
type wire struct {
	reg   *register
	id    int32
	index int
	// A wire chosen at run time is reg[text]. Its index is base + index, where base
	// names a value that is computed from reads.
	text, base string
	reads      []*symbol
}

// noID asks newWire to choose an ID.
const noID = -1

func (w *wire) name() string {
	switch {
	case w.reg.Scalar:
		return w.reg.Name
	case w.text != "":
		return w.reg.Name + "[" + w.text + "]"
	}
	return w.reg.Name + "[" + strconv.Itoa(w.index) + "]"
}

func (w *wire) describe() ir.Wire {
	described := ir.Wire{Name: w.name(), ID: w.id, Base: w.base, Index: w.index}
	if w.reg.Space != 0 { // the stand-in for an unknown operand has none
		described.Register = &w.reg.Register
	}
	return described
}

// A wireTable gives each wire of the file a slot.
type wireTable struct {
	wires   []wire
	numbers []int32 // scratch space by slot; all zero between uses
	byKey   map[string]int32
	// mayAlias is set once any wire is not a declared qubit at a constant index.
	mayAlias bool

	// Buffers for the statement being lowered.
	operands []operand
	slots    []int32
}

func (l *lowerer) newWire(w wire) int32 {
	slot := int32(len(l.wires))
	if w.id == noID {
		w.id = 2*ir.LocalWires + slot // above those of physical qubits
	}
	l.wires = append(l.wires, w)
	l.numbers = append(l.numbers, 0)
	return slot
}

// wireFor returns the slot of a wire that is not declared, making it on first use.
func (l *lowerer) wireFor(key string, w wire) int32 {
	slot, ok := l.byKey[key]
	if ok {
		return slot
	}
	if l.byKey == nil {
		l.byKey = map[string]int32{}
	}
	slot = l.newWire(w)
	l.byKey[key] = slot
	l.mayAlias = true
	if w.reg.Space == ir.Hardware {
		l.prog.Qubits++
	}
	return slot
}
