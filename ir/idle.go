package ir

import "slices"

// occupyIdleWires writes p.Identity on each wire that rewrites have left with nothing on
// it in the whole program. A program on physical qubits is left as it is, since its machine
// may lack that gate.
func (p *Program) occupyIdleWires() {
	if p.Identity == "" || slices.ContainsFunc(p.Circuits, func(c *Circuit) bool { return c.Physical }) {
		return
	}
	occupied := map[int32]bool{} // by ID
	for _, c := range p.Circuits {
		c.noteOccupied(occupied)
	}
	identity := &Gate{Text: p.Identity, Body: &Circuit{Width: 1}}
	for _, c := range p.Circuits {
		first := c.firstEdit()
		if first == nil || c.Frozen {
			continue
		}
		var ops []Op
		for q, wire := range c.Wires {
			if occupied[wire.ID] {
				continue
			}
			occupied[wire.ID] = true
			op := c.Apply(Fence, identity, []int32{int32(q)})
			op.New = true
			op.Stmt = int32(first.stmt)
			ops = append(ops, op)
		}
		c.Ops = slices.Insert(c.Ops, first.from, ops...)
	}
}

// noteOccupied marks the IDs of the wires that c itself acts on. The fence of a compound
// statement lists those of its bodies as they were read, and so does not count.
func (c *Circuit) noteOccupied(occupied map[int32]bool) {
	for i := range c.Ops {
		op := &c.Ops[i]
		if op.Kind.HasGate() && (c.Gate(op).Role == Block || c.Gate(op).Role == Barrier) {
			continue
		}
		for _, q := range c.Qubits(op) {
			occupied[c.Wires[q].ID] = true
		}
	}
}

// firstEdit returns nil if c is as it was read.
func (c *Circuit) firstEdit() (first *edit) {
	c.edits(func(e edit) {
		if first == nil {
			first = &e
		}
	})
	return first
}
