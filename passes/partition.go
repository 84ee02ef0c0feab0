package passes

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

const (
	maxBlockWires = 4
	// maxBlockCall keeps a short file of nested definitions from making huge blocks.
	maxBlockCall = 256
	// maxSkipped is how many outside gates a block may commute past on one wire, each way.
	maxSkipped = 12
)

// A block is gates on a few wires that can all be commuted to the place of one of
// them, its anchor.
type block struct {
	anchor  int32
	width   int
	wires   [maxBlockWires]int32
	members []int32 // ascending
}

// A grower finds maximal blocks.
type grower struct {
	block
	links *wiring.Links
	kinds ir.Kinds // of the gates that may join; a call may if all its gates may
	calls map[*ir.Gate]ir.Kinds
	// around holds, for each wire, the nearest ports before and after the anchor.
	around [maxBlockWires][2]wiring.Port
}

// admits reports whether op is of a kind that blocks are made of.
func (g *grower) admits(op *ir.Op) bool {
	c := g.links.C
	switch {
	case op.Kind == ir.Call:
		gate := c.Gate(op)
		kinds, ok := g.calls[gate]
		if !ok {
			kinds = kindsIn(gate.Body.Ops)
			g.calls[gate] = kinds
		}
		return kinds&^g.kinds == 0 && gate.Counts.Rotations == 0 && op.Q[1] <= maxBlockWires && len(gate.Body.Ops) <= maxBlockCall
	case op.Kind.HasAngle() && g.kinds.Has(op.Kind):
		_, _, ok := c.Angle(op).OverPi()
		return ok || g.kinds&anyAngle != 0 && isNumeric(c, op)
	case op.Kind == ir.ZPow:
		return op.Arg() == 4 || g.kinds&complexTurn != 0
	}
	return g.kinds.Has(op.Kind)
}

// seed starts a block on the wires of operation i.
func (g *grower) seed(i int32) {
	l := g.links
	wires := l.C.Qubits(&l.C.Ops[i])
	g.anchor, g.width = i, copy(g.wires[:], wires)
	for k := range wires {
		p := l.Port(i, k)
		g.around[k] = [2]wiring.Port{l.Step(p, wiring.Back), l.Step(p, wiring.Forth)}
	}
}

// neighbour returns the port, on a wire outside the block, of the first gate in
// direction d that ties the block's k-th wire to it, or End.
func (g *grower) neighbour(k int, d wiring.Direction) wiring.Port {
	l := g.links
	for p, steps := g.around[k][d], 0; p != wiring.End && steps < 2*maxSkipped; p, steps = l.Step(p, d), steps+1 {
		i, _ := l.Op(p)
		op := &l.C.Ops[i]
		if !g.admits(op) {
			break
		}
		for slot, q := range l.C.Qubits(op) {
			if g.place(q) < 0 {
				return l.Port(i, slot)
			}
		}
	}
	return wiring.End
}

// widen adds the wire of port p, which lies in direction d from the anchor.
func (g *grower) widen(p wiring.Port, d wiring.Direction) bool {
	l := g.links
	i, k := l.Op(p)
	g.wires[g.width] = l.C.Qubits(&l.C.Ops[i])[k]
	for range maxSkipped {
		next := l.Step(p, 1-d)
		if next != wiring.End {
			i, _ = l.Op(next)
		}
		if next == wiring.End || (i < g.anchor) == (d == wiring.Forth) {
			g.around[g.width][d], g.around[g.width][1-d] = p, next
			g.width++
			return true
		}
		p = next
	}
	return false
}

func (g *grower) place(q int32) int {
	for k := range g.width {
		if g.wires[k&3] == q {
			return k
		}
	}
	return -1
}

// grow collects the members of the block. It gives up if they reach back past
// operation limit.
func (g *grower) grow(limit int32) bool {
	g.members = g.members[:0]
	if !g.extend(wiring.Back, limit) {
		return false
	}
	slices.Reverse(g.members)
	g.members = append(g.members, g.anchor)
	return g.extend(wiring.Forth, -1)
}

// extend walks away from the anchor. A gate joins if it lies within the block's
// wires and commutes with every gate that was passed over.
func (g *grower) extend(d wiring.Direction, limit int32) bool {
	const free = 1 // set in allow while nothing has been passed over
	const never = 1<<31 - 1
	l, c := g.links, g.links.C
	var ports [maxBlockWires]wiring.Port
	var allow [maxBlockWires]ir.Basis
	var slots, skipped [maxBlockWires]int
	// order holds the index of each wire's next gate, negated when walking back.
	order := [maxBlockWires]int32{never, never, never, never}
	sign := int32(2*d - 1)
	advance := func(k int, p wiring.Port) {
		if ports[k], order[k] = p, never; p != wiring.End {
			i, slot := l.Op(p)
			order[k], slots[k] = sign*i, slot
		}
	}
	for k := range g.width {
		allow[k] = ir.BasisAll | free
		advance(k, g.around[k][d])
	}
	for {
		next := min(order[0], order[1], order[2], order[3])
		if next == never {
			return true
		}
		op := &c.Ops[sign*next]
		var bases [maxBlockWires]ir.Basis
		inside, met := 0, uint(0) // met has a bit for each wire that the gate is on
		for k, o := range order {
			if o == next {
				met |= 1 << k
			}
		}
		for m := met; m != 0; m &= m - 1 {
			k := bits.TrailingZeros(m) & 3
			if bases[k] = c.Basis(op, slots[k]); allow[k]&(bases[k]|free) != 0 {
				inside++
			}
		}
		joins := inside == len(c.Qubits(op)) && g.admits(op)
		if joins {
			if g.members = append(g.members, sign*next); sign*next < limit && len(g.members) > chunkSize/4 {
				return false
			}
		}
		for ; met != 0; met &= met - 1 {
			k := bits.TrailingZeros(met) & 3
			if !joins {
				allow[k] &= bases[k]
				skipped[k]++
			}
			if allow[k] == 0 || skipped[k] > maxSkipped {
				order[k] = never
			} else {
				advance(k, l.Step(ports[k], d))
			}
		}
	}
}

// local appends the members to out, on wires numbered from 0 and with calls
// expanded. It returns what they weigh.
func (b *block) local(c, out *ir.Circuit) (weight ir.Counts) {
	out.Ops, out.Angles, out.Width, out.Phase = out.Ops[:0], out.Angles[:0], b.width, ir.Angle{}
	wires := b.wires[:b.width]
	for _, i := range b.members {
		op := &c.Ops[i]
		weigh(c, &weight, op)
		switch {
		case op.Kind == ir.Call:
			var places [maxBlockWires]int32
			for k, q := range c.Qubits(op) {
				places[k] = int32(slices.Index(wires, q))
			}
			out.Append(c.Gate(op).Body, places[:])
		case op.Kind.HasAngle():
			at := localise(*op, wires)
			out.Ops = append(out.Ops, out.Rotation(op.Kind, at.Q[0], at.Q[1], c.Angle(op)))
		default:
			out.Ops = append(out.Ops, localise(*op, wires))
		}
	}
	return weight
}
