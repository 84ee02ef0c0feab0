package finder

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// MaxWires is the most wires that a block can have.
const MaxWires = 4

// A block is gates on a few wires that can all be commuted to the place of one of
// them, its anchor.
type block struct {
	anchor  int32
	width   int
	wires   [MaxWires]int32
	members []int32 // ascending
}

// place returns the number that a wire of the circuit has in the block, or −1.
func (b *block) place(wire int32) int {
	for k, q := range b.wires[:b.width] {
		if q == wire {
			return k
		}
	}
	return -1
}

// extract fills out with the members, on wires numbered from 0 and with calls
// expanded. It returns what they weigh.
func (b *block) extract(c, out *ir.Circuit) (weight ir.Counts) {
	out.Ops = out.Ops[:0]
	out.Angles = out.Angles[:0]
	out.Width = b.width
	out.Phase = ir.Angle{}
	var places [MaxWires]int32
	for _, i := range b.members {
		op := &c.Ops[i]
		rewrite.Weigh(c, &weight, op)
		operands := c.Qubits(op)
		for k, q := range operands {
			places[k] = int32(b.place(q))
		}
		rewrite.Inline(out, c, op, places[:len(operands)])
	}
	return weight
}
