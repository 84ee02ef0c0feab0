package clifford

import (
	"sync"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/so6"
)

// A chain is a word on wire 0 in which each step has another axis than the one before, as
// approximation makes them. One H must part any two of its T gates, and that is enough:
// T and T† differ by S, so just one of them leaves the next axis where H takes it to Z.
// So a first Clifford settles all but the last gates, and no search is needed.

// shortestChain is the length from which the search is spared. Below it, that is quick.
const shortestChain = 16

var (
	zPlane   = so6.PlaneOf(so6.Z, so6.I)
	xPlane   = so6.PlaneOf(so6.X, so6.I)
	hGate    = ir.Gate1(ir.H, 0)
	hadamard = so6.Clifford(hGate)
	// tGates are T and T†, which turn tPlanes.
	tGates  = [2]ir.Op{ir.Turn(0, 1), ir.Turn(0, 7)}
	tPlanes = [2]so6.Plane{zPlane, zPlane.Reverse()}
)

// isOnWireZero reports whether a Clifford leaves wire 1 alone.
func isOnWireZero(p so6.Perm) bool {
	const wireOne = 3
	last := [wireOne]uint8(p[wireOne:])
	negated := so6.Identity.Neg()
	return last == [wireOne]uint8(so6.Identity[wireOne:]) || last == [wireOne]uint8(negated[wireOne:])
}

// wireZeroCliffords lists the indices of those 24 elements, cheapest first.
var wireZeroCliffords = sync.OnceValue(func() (indices []int16) {
	for i, e := range table().elements {
		if isOnWireZero(e.perm) {
			indices = append(indices, int16(i))
		}
	}
	return indices
})

func isLongChain(w so6.Word) bool {
	if len(w.Steps) < shortestChain || !isOnWireZero(w.Clifford) {
		return false
	}
	wireZero := zPlane.Mask() | xPlane.Mask()
	var previous uint8
	for _, step := range w.Steps {
		mask := step.Planes[0].Mask()
		if step.N != 1 || mask&^wireZero != 0 || mask == previous {
			return false
		}
		previous = mask
	}
	return true
}

// chainCircuit returns gates for a chain, with the cheapest Cliffords at its two ends.
func chainCircuit(w so6.Word) []ir.Op {
	g := table()
	var best, trial []ir.Op
	for _, start := range wireZeroCliffords() {
		frame := g.elements[start].perm
		if frame.Map(w.Steps[0].Planes[0]).Mask() != zPlane.Mask() {
			continue
		}
		// Later starts cost no less, and cannot win even with nothing at the end.
		if best != nil && int(g.elements[start].cost.gates())+2*len(w.Steps)-1 >= len(best) {
			break
		}
		if trial == nil {
			trial = make([]ir.Op, 0, 2*len(w.Steps)+shortestChain)
		}
		trial = appendChain(g.appendCircuit(trial[:0], start), frame, w)
		if best == nil || len(trial) < len(best) {
			best, trial = trial, best
		}
	}
	return best
}

// appendChain appends gates for w, after a Clifford that takes its first axis to Z.
func appendChain(ops []ir.Op, frame so6.Perm, w so6.Word) []ir.Op {
	quarters := [2]so6.Perm{tPlanes[0].Quarter(), tPlanes[1].Quarter()}
	// choice returns the gate that turns the way of a step. The other adds a quarter turn.
	choice := func(step so6.Step) int {
		if frame.Map(step.Planes[0]) == zPlane {
			return 0
		}
		return 1
	}
	last := len(w.Steps) - 1
	for i, step := range w.Steps[:last] {
		gate := choice(step)
		if frame.Map(w.Steps[i+1].Planes[0]).Mask() != xPlane.Mask() {
			gate = 1 - gate
			frame = frame.Then(quarters[gate])
		}
		frame = frame.Then(hadamard)
		ops = append(ops, tGates[gate], hGate)
	}
	g := table()
	gate := choice(w.Steps[last])
	ending := g.find(frame.Inverse().Then(w.Clifford))
	otherEnding := g.find(frame.Then(quarters[1-gate]).Inverse().Then(w.Clifford))
	if g.elements[otherEnding].cost < g.elements[ending].cost {
		gate, ending = 1-gate, otherEnding
	}
	return g.appendCircuit(append(ops, tGates[gate]), ending)
}
