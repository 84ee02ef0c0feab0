package network

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// otherWirePriority is that of the rows of wires whose turn has not come. More would
// help those wires at the cost of the one at hand.
const otherWirePriority = topPriority / 16

// The terms of decouplingCost, beside 1 for each unit of weight in either row.
const (
	costPerWire   = 2 // for each wire that either row touches
	costOfMissing = 6 // if neither touches its own wire, so that they must be moved there
)

// writeClifford writes gates until the tableau is the identity. It decouples one wire
// at a time, the cheapest first. All other rows commute with X and Z on a decoupled
// wire, so they do not touch it, and no later gate does.
func (b *builder) writeClifford() {
	wires := ir.Consecutive(0, len(b.rows)/2)
	for len(wires) > 0 {
		next := slices.MinFunc(wires, func(p, q int32) int { return b.decouplingCost(p) - b.decouplingCost(q) })
		b.watchRows(wires, next)
		b.decouple(next)
		b.restoreXAndZ(next)
		wires = slices.DeleteFunc(wires, func(q int32) bool { return q == next })
	}
}

// rowsOf returns the rows that have to become X and Z on a wire. They anticommute.
func (b *builder) rowsOf(q int32) (x, z *axis) { return &b.rows[2*q], &b.rows[2*q+1] }

// decouplingCost is a guess at the work that decouple will have.
func (b *builder) decouplingCost(q int32) int {
	x, z := b.rowsOf(q)
	support := x.support() | z.support()
	cost := x.weight() + z.weight() + costPerWire*bits.OnesCount64(support)
	if support&(1<<q) == 0 {
		cost += costOfMissing
	}
	return cost
}

func (b *builder) watchRows(wires []int32, next int32) {
	b.watched = b.watched[:0]
	for _, q := range wires {
		priority := otherWirePriority
		if q == next {
			priority = topPriority
		}
		x, z := b.rowsOf(q)
		b.watch(x, priority)
		b.watch(z, priority)
	}
}

// decouple writes entanglers until both rows of a wire touch only that wire.
func (b *builder) decouple(q int32) {
	first, second := b.rowsInOrder(q)
	if first.on(q) == partI {
		touchesWire := func(e entangler) bool { return e.on(q) != partI }
		b.writeBest(goal{axis: first, weightChange: 1, wires: first.support() | 1<<q, allows: touchesWire})
	}
	// An entangler can clear a wire of an axis only where the two have the same Pauli.
	staysOnWire := func(e entangler) bool { return e.on(q) != first.on(q) }
	b.shrink(first, staysOnWire)
	// Now first is a Pauli on q alone, and second anticommutes with it, so it stays on q.
	keepsFirst := func(e entangler) bool { return e.on(q) == partI || e.on(q) == first.on(q) }
	b.shrink(second, keepsFirst)
}

// rowsInOrder puts first a row that is on its wire already, and the lighter if both are.
func (b *builder) rowsInOrder(q int32) (first, second *axis) {
	x, z := b.rowsOf(q)
	switch {
	case z.on(q) == partI:
		return x, z
	case x.on(q) != partI && x.weight() < z.weight():
		return x, z
	}
	return z, x
}

// restoreXAndZ takes the rows of a decoupled wire to +X and +Z.
func (b *builder) restoreXAndZ(q int32) {
	x, z := b.rowsOf(q)
	b.turnIntoZ(z, q)
	if x.on(q) == partY {
		b.write(ir.Turn(q, angleOfS))
	}
	if x.negative {
		b.write(ir.Turn(q, angleOfZ))
	}
	if z.negative {
		b.write(ir.Gate1(ir.X, q))
	}
}
