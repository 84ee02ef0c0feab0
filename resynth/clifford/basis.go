package clifford

import (
	"sync"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/so6"
)

// A basisChange is a Clifford after which some step is a single gate.
type basisChange struct {
	clifford int16    // an index into group.elements
	toWire0  [3]uint8 // the axes that it sends to wire 0
	gates    []ir.Op  // the gate and its inverse, which turn the same planes
}

// A planeSet identifies the planes of a step, whatever their order and orientation.
// It has one bit for the Mask of each.
type planeSet uint64

func planesOf(s so6.Step) (set planeSet) {
	for _, p := range s.Planes[:s.N] {
		set |= 1 << p.Mask()
	}
	return set
}

// nonCliffordGates lists the gates that a step can become, each with its inverse.
var nonCliffordGates = [][]ir.Op{
	{ir.Turn(0, 1), ir.Turn(0, -1)},
	{ir.Turn(1, 1), ir.Turn(1, -1)},
	{ir.ControlledS(0, 1, 1), ir.ControlledS(0, 1, -1)},
}

// maxTies is how many equally cheap basis changes are kept for one step and split. More
// give the beam more frames to choose from, and slow each of its steps.
const maxTies = 3

// basisChanges lists, for the planes of each step, the cheapest basis changes that lead
// to each split. It is built on first use.
var basisChanges = sync.OnceValue(func() map[planeSet][]basisChange {
	type goal struct {
		planes planeSet
		split  split
	}
	type cheapest struct {
		cost cost
		ties int
	}
	found := map[goal]cheapest{}
	changes := map[planeSet][]basisChange{}
	// Elements come cheapest first, so the first to meet a goal sets its cost.
	for i, e := range table().elements {
		if e.cost.twoQubitGates() > 1 {
			// One is enough for any step, and a second can always wait until after it.
			break
		}
		inverse := e.perm.Inverse()
		for _, gates := range nonCliffordGates {
			g := goal{planes: planesOf(so6.Gate(gates[0]).Map(inverse)), split: e.perm.Split()}
			best, isMet := found[g]
			if isMet && (e.cost > best.cost || best.ties == maxTies) {
				continue
			}
			found[g] = cheapest{cost: e.cost, ties: best.ties + 1}
			change := basisChange{clifford: int16(i), toWire0: imagesOfWire0(inverse), gates: gates}
			changes[g.planes] = append(changes[g.planes], change)
		}
	}
	return changes
})

// imagesOfWire0 returns where p sends the three axes of wire 0.
func imagesOfWire0(p so6.Perm) (axes [3]uint8) {
	for i := range axes {
		axis, _ := p.Image(i)
		axes[i] = uint8(axis)
	}
	return axes
}
