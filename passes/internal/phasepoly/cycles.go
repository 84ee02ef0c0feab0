package phasepoly

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// remembered is how many recent two-qubit gates of each wire are looked at. More find
// cycles with more gates between, in blocks that seldom gain anything.
const remembered = 6

// A link is a two-qubit gate, seen from one of its wires.
type link struct{ other, op int32 }

// recentLinks holds the last links of a wire, latest first.
type recentLinks struct {
	links [remembered]link
	count int
}

func (r *recentLinks) all() []link { return r.links[:r.count] }

func (r *recentLinks) add(l link) {
	copy(r.links[1:], r.links[:])
	r.links[0] = l
	r.count = min(r.count+1, remembered)
}

// HasCXCycle marks the two-qubit gates that repeat a recent pair of wires or close a
// triangle, with no Hadamard between, and all calls. A block with no such gate joins
// its wires in a tree and needs every gate of it, so only these are worth seeding at.
func HasCXCycle(c *ir.Circuit) []bool {
	marks := make([]bool, len(c.Ops))
	recent := make([]recentLinks, c.Width)
	for i := range int32(len(c.Ops)) {
		op := &c.Ops[i]
		marks[i] = op.Kind == ir.Call
		if op.Kind == ir.H {
			recent[op.Q[0]].count = 0
		}
		wires := c.Qubits(op)
		if len(wires) != 2 {
			continue
		}
		a, b := wires[0], wires[1]
		for _, earlier := range recent[a].all() {
			sharesNeighbour := func(l link) bool { return l.other == earlier.other }
			if earlier.other == b || slices.ContainsFunc(recent[b].all(), sharesNeighbour) {
				marks[i] = true
				marks[earlier.op] = true
				break
			}
		}
		recent[a].add(link{other: b, op: i})
		recent[b].add(link{other: a, op: i})
	}
	return marks
}
