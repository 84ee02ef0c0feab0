package fewest

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A block is gates on two wires, with nothing else between them on either. Its first and
// last gates are on both.
type block struct {
	members []int32
	wires   [2]int32
	// runs holds the one-qubit gates beyond each port, and inner those among the members.
	runs  [ports]*run
	inner []*run

	kak *kak
	// asWritten is the price of the members.
	asWritten price
	form
	// isOpen is set while the block has yet to choose a form, so that its runs mean nothing.
	isOpen bool
	// isWhole is set if the block is to stay as written.
	isWhole bool
}

// A form is a way to write a block: as it is, or as the core of its kak between some sides.
type form struct {
	isCore bool
	sides  sides
}

var asWritten = form{sides: sides{identity, identity, identity, identity}}

// A run is all the one-qubit gates between two other operations on a wire. It may be empty.
type run struct {
	members []int32
	wire    int32
	// from and to are the blocks at its ends. One is nil where there is something else.
	from, to end

	matrix local
	// asWritten is the price of the members, or of their matrix if that is lower.
	asWritten price
}

// An end is a port of a block.
type end struct {
	block *block
	port  int
}

// A graph is the part of a circuit that can be read, as blocks joined by runs. Along each
// wire, both lists are in order.
type graph struct {
	blocks []*block
	runs   []*run
}

// newGraph reads a circuit. A gate on the wires of the block before it joins that block, if
// joins says so for its index.
func newGraph(r *reader, joins func(i int32) bool) *graph {
	g := new(graph)
	open := make([]*run, r.c.Width)
	runOn := func(wire int32) *run {
		if open[wire] == nil {
			open[wire] = &run{wire: wire}
			g.runs = append(g.runs, open[wire])
		}
		return open[wire]
	}
	for i := range int32(len(r.c.Ops)) {
		op := &r.c.Ops[i]
		wires := r.c.Qubits(op)
		if !r.canRead(op) {
			for _, q := range wires {
				open[q] = nil
			}
			continue
		}
		first := runOn(wires[0])
		if len(wires) == 1 {
			first.members = append(first.members, i)
			continue
		}
		second := runOn(wires[1])
		b := first.from.block
		if b != nil && b == second.from.block && joins(i) {
			b.absorb(first, second)
		} else {
			b = newBlock(first, second)
			g.blocks = append(g.blocks, b)
		}
		b.members = append(b.members, i)
		for k, q := range b.wires {
			open[q] = nil
			b.runs[outA+k] = runOn(q)
			b.runs[outA+k].from = end{block: b, port: outA + k}
		}
	}
	return g
}

func newBlock(first, second *run) *block {
	b := &block{wires: [2]int32{first.wire, second.wire}, form: asWritten}
	for port, r := range [...]*run{inA: first, inB: second} {
		b.runs[port] = r
		r.to = end{block: b, port: port}
	}
	return b
}

// absorb takes the two runs that follow a block into it.
func (b *block) absorb(first, second *run) {
	start := len(b.members)
	for _, r := range [...]*run{first, second} {
		r.from = end{}
		b.inner = append(b.inner, r)
		b.members = append(b.members, r.members...)
	}
	slices.Sort(b.members[start:])
}

// beyond returns the far end of the run at a port.
func (b *block) beyond(port int) end {
	if port < outA {
		return b.runs[port].from
	}
	return b.runs[port].to
}

// approach returns the one-qubit gate from the core beyond a port up to the block's own side.
func (b *block) approach(port int) local {
	m := b.runs[port].matrix
	if port >= outA {
		m = m.transposed()
	}
	far := b.beyond(port)
	if far.isCore() {
		return m.over(far.block.sides[far.port])
	}
	return m
}

func (e end) isCore() bool { return e.block != nil && e.block.isCore }

// isJoint reports whether op is on two wires.
func isJoint(c *ir.Circuit, op *ir.Op) bool { return len(c.Qubits(op)) == 2 }
