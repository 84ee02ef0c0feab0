package parser

import (
	"cmp"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A builder collects the circuits of one body: the top level, or the block of a
// definition or a compound statement. Until a circuit is closed, its wires are
// slots of the wireTable.
type builder struct {
	openCircuit
	outer *builder // of the compound statement's surroundings
	spare int      // capacity to give the first circuit that gets an operation

	// What the body does, for the circuit around it.
	circuits []*ir.Circuit
	slots    [][]int32 // of each circuit's wires
	// hasUnknownEffects is set if it does more than act on qubits that can be named.
	hasUnknownEffects bool
}

// An openCircuit is the circuit that statements are being added to.
type openCircuit struct {
	c *ir.Circuit

	// How it names qubits; see aliasing.go.
	space    ir.Space
	families map[*register]*family

	// What it reads; see dataflow.go.
	reads       map[*symbol]bool
	readsAlias  bool
	outdated    bool // something that it reads has changed
	hasGate     bool
	firstGateAt int
}

// open starts a circuit. The context is as in ir.Origin.
func (l *lowerer) open(context string) {
	origin := &ir.Origin{
		Context:   context,
		Declared:  l.prog.Qubits,
		PhaseStmt: -1,
		Nested:    l.depth > 0,
		Repeats:   l.repeats || l.inGate != nil,
		// New angles are written with pi, so it must have its usual meaning.
		Frozen: l.frozen || l.off || l.lookup([]byte("pi")) != nil,
		Names:  l.vocabulary(),
	}
	if l.inGate != nil {
		origin.Definition = l.inGate.name
	}
	l.b.openCircuit = openCircuit{c: &ir.Circuit{Origin: origin}}
}

// close numbers the wires of the open circuit, and adds it to the program.
func (l *lowerer) close() {
	c := l.b.c
	if len(c.Stmts) == 0 && c.Context == "" && c.After == nil {
		return
	}
	slots := l.slotsInUse(c)
	inOrder := true
	for i, slot := range slots {
		l.numbers[slot] = int32(i)
		inOrder = inOrder && slot == int32(i)
		w := &l.wires[slot]
		c.Wires = append(c.Wires, w.describe())
		c.Physical = c.Physical || w.reg.Space == ir.Hardware
	}
	c.Width = len(slots)
	if !inOrder {
		c.Renumber(l.numbers)
	}
	for _, slot := range slots {
		l.numbers[slot] = 0
	}
	l.prog.Circuits = append(l.prog.Circuits, c)
	l.b.circuits = append(l.b.circuits, c)
	l.b.slots = append(l.b.slots, slots)
}

// slotsInUse returns the slots that c acts on, in order of ID. It leaves them
// marked in l.numbers.
func (l *lowerer) slotsInUse(c *ir.Circuit) (slots []int32) {
	for i := range c.Ops {
		for _, slot := range c.Qubits(&c.Ops[i]) {
			if l.numbers[slot] == 0 {
				l.numbers[slot] = 1
				slots = append(slots, slot)
			}
		}
	}
	slices.SortFunc(slots, func(a, b int32) int { return cmp.Compare(l.wires[a].id, l.wires[b].id) })
	return slots
}

// split ends the circuit only to keep the invariants of ir.Origin.
func (l *lowerer) split() {
	l.close()
	l.open("")
}

// endCircuit ends the circuit at a point that nothing may cross, in this body or
// around it. Unless the context is empty, it is the tokens of a statement that
// may do anything.
func (l *lowerer) endCircuit(context string) {
	if l.inGate != nil {
		l.inGate.opaque = true
	}
	if l.expansion != nil {
		return
	}
	if context != "" {
		l.noteBlindWrite()
	}
	l.b.hasUnknownEffects = true
	l.close()
	l.open(context)
}

// isolate lowers something that is counted but stays as written, in a circuit of its own.
func (l *lowerer) isolate(context string, lower func()) {
	wasFrozen := l.frozen
	l.frozen = true
	l.endCircuit(context)
	lower()
	l.frozen = wasFrozen
	l.endCircuit("end of " + context)
}

// add appends an operation of the statement being lowered.
func (l *lowerer) add(op ir.Op) {
	c := l.b.c
	if c.Origin != nil {
		if l.b.spare > 0 {
			c.Ops = slices.Grow(c.Ops, l.b.spare)
			c.Stmts = slices.Grow(c.Stmts, l.b.spare)
			l.b.spare = 0
		}
		op.Stmt = int32(len(c.Stmts))
	}
	c.Ops = append(c.Ops, op)
}

// endStatement records that n became the last count operations.
func (l *lowerer) endStatement(n *node, count int, phase int32) {
	c := l.b.c
	if c.Origin == nil {
		return
	}
	start, end := l.toks[n.first].start, l.toks[n.last].end
	c.Stmts = append(c.Stmts, ir.Stmt{Start: uint32(start), End: uint32(end), Ops: int32(count), Phase: phase})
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
	l.operandsLeft -= operands
	if l.operandsLeft < 0 {
		l.exceed(n.first, "broadcasting and expansion make this file larger than the limit of %d extra operands", maxOperands)
	}
}
