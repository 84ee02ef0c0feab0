package parser

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A builder collects the circuits of one block. Until a circuit is closed, its
// wires are slots of the wireTable.
type builder struct {
	c     *ir.Circuit
	spare int // capacity to give the first circuit that gets an operation

	// What the open circuit depends on.
	dynamic  bool // run-time values
	space    space
	families map[*register]*family

	// What the block does, for the circuit around it.
	circuits []*ir.Circuit
	slots    [][]int32 // of each circuit's wires
	unruly   bool      // it does more than act on known wires
	assigns  bool      // it may change a variable
}

// open starts a circuit.
func (l *lowerer) open(context string) {
	origin := &ir.Origin{
		Context: context, PhaseStmt: -1, Nested: l.depth > 0, Repeats: l.repeats || l.inGate != nil,
		Frozen: l.frozen || l.off, Names: l.vocabulary(),
	}
	if context != "" {
		origin.Context = fmt.Sprint(l.depth, " ", context)
	}
	if l.inGate != nil {
		origin.Definition = l.inGate.name
	}
	l.b.c, l.b.dynamic, l.b.space, l.b.families = &ir.Circuit{Origin: origin}, false, 0, nil
}

// close numbers the wires of the open circuit, and adds it to the program.
func (l *lowerer) close() {
	c := l.b.c
	if len(c.Stmts) == 0 && c.Context == "" {
		return
	}
	var slots []int32
	for i := range c.Ops {
		for _, slot := range c.Qubits(&c.Ops[i]) {
			if l.numbers[slot] == 0 {
				l.numbers[slot] = 1
				slots = append(slots, slot)
			}
		}
	}
	slices.SortFunc(slots, func(a, b int32) int { return cmp.Compare(l.wires[a].id, l.wires[b].id) })
	same := true
	for i, slot := range slots {
		l.numbers[slot], same = int32(i), same && slot == int32(i)
		c.Wires = append(c.Wires, ir.Wire{Name: l.wires[slot].name(), ID: l.wires[slot].id})
		c.Physical = c.Physical || l.wires[slot].reg.space == physical
	}
	if c.Width = len(slots); !same {
		c.Renumber(l.numbers)
	}
	for _, slot := range slots {
		l.numbers[slot] = 0
	}
	l.prog.Circuits = append(l.prog.Circuits, c)
	l.b.circuits, l.b.slots = append(l.b.circuits, c), append(l.b.slots, slots)
}

// wall ends the circuit, so that nothing crosses this point. The context is as
// in ir.Origin.
func (l *lowerer) wall(context string) {
	if l.inGate != nil {
		l.inGate.opaque = true
	}
	if l.expanding == 0 {
		l.b.unruly = true
		l.close()
		l.open(context)
	}
}

// isolate lowers something that is counted but stays as written.
func (l *lowerer) isolate(context string, lower func()) {
	outer := l.frozen
	l.frozen = true
	l.wall(context)
	lower()
	l.frozen = outer
	l.wall("end of " + context)
}

// changeVariable notes that a variable may change or be shadowed here.
func (l *lowerer) changeVariable() {
	if l.b.assigns = true; l.b.dynamic {
		l.wall("assignment")
	}
}

// add appends an operation of the statement being lowered.
func (l *lowerer) add(op ir.Op) {
	c := l.b.c
	if c.Origin != nil {
		if l.b.spare > 0 {
			c.Ops, c.Stmts = slices.Grow(c.Ops, l.b.spare), slices.Grow(c.Stmts, l.b.spare)
			l.b.spare = 0
		}
		op.Stmt = int32(len(c.Stmts))
	}
	c.Ops = append(c.Ops, op)
}

// endStatement records that n became the last count operations.
func (l *lowerer) endStatement(n *node, count int, phase int32) {
	if c := l.b.c; c.Origin != nil {
		c.Stmts = append(c.Stmts, ir.Stmt{
			Start: uint32(l.toks[n.first].start), End: uint32(l.toks[n.last].end), Ops: int32(count), Phase: phase,
		})
	}
}

// fence lowers n to one fence.
func (l *lowerer) fence(n *node, g *ir.Gate, slots []int32) {
	l.spend(n, len(slots))
	g.If = l.condition
	l.add(l.b.c.Apply(ir.Fence, g, slots))
	l.endStatement(n, 1, ir.NoPhase)
}

// spend charges operands to the file's limit.
func (l *lowerer) spend(n *node, operands int) {
	if l.operandsLeft -= operands; l.operandsLeft < 0 {
		l.exceed(n.first, "broadcasting and expansion make this file larger than the limit of %d extra operands", maxOperands)
	}
}
