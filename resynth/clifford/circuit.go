// Package clifford writes two-qubit Cliffords, and words of rotations between
// them, as gates on wires 0 and 1: with the fewest two-qubit gates, and then
// few gates. Results are exact up to a global phase.
//
// Each rotation becomes a change of basis and one T or CS gate. The change is never
// undone. Instead the product of the Cliffords so far, the frame, is carried along,
// and one last Clifford takes it to that of the word. The work has four parts:
//
//   - table.go finds the cheapest circuit of every Clifford.
//   - split.go counts the two-qubit gates that a word needs. Only 20 classes of frames,
//     the splits, matter for that, so it is a shortest path.
//   - order.go tries to shorten that path by reordering rotations that commute.
//   - circuit.go follows a shortest path, with a beam search for few one-qubit gates
//     among the changes of basis that basis.go lists.
//
// A long word on one wire needs none of the searches (chain.go).
package clifford

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/so6"
)

// beamWidth is how many prefixes are kept after each step. A wider beam takes longer and
// may save one-qubit gates; the count of two-qubit gates does not depend on it.
const beamWidth = 6

// Circuit returns gates for a word, with one T or CS gate for each step. The
// number of two-qubit gates is the least for the order of steps that it picks.
func Circuit(w so6.Word) []ir.Op {
	if isLongChain(w) {
		return chainCircuit(w)
	}
	return searchedCircuit(w)
}

// searchedCircuit is Circuit for any word.
func searchedCircuit(w so6.Word) []ir.Op {
	costs := costsToGo(w)
	if better, ok := reorder(w, costs[0][identitySplit]); ok {
		w = better
		costs = costsToGo(w)
	}
	// These capacities spare most words any growth of the slices.
	prefixes := make([]prefix, 1, 64)
	candidates := make([]prefix, 0, 48)

	// prefixes holds the layers of the beam end to end, with the newest from layerStart on.
	prefixes[0] = prefix{frame: so6.Identity}
	layerStart := 0
	for i, step := range w.Steps {
		candidates = candidates[:0]
		for k := layerStart; k < len(prefixes); k++ {
			candidates = prefixes[k].extend(candidates, int32(k), step, &costs[i], &costs[i+1])
		}
		width := beamWidth
		if i == len(w.Steps)-1 {
			// The last layer keeps all, since the final Clifford is what tells them apart.
			width = len(candidates)
		}
		layerStart = len(prefixes)
		prefixes = appendLayer(prefixes, candidates, width)
	}
	best, final := cheapestEnding(prefixes[layerStart:], w.Clifford)
	return table().appendCircuit(gatesOf(prefixes, layerStart+best), final)
}

// A prefix is a circuit for the first steps of a word: that of its parent, a change
// of basis, and a T or CS gate. The prefix at index 0 is the empty circuit.
type prefix struct {
	frame         so6.Perm // the circuit equals those steps followed by this Clifford
	cliffordGates int32    // how many the whole circuit has
	parent        int32    // an index into the prefixes
	basisChange   int16    // an index into group.elements
	gate          ir.Op
}

// extend appends the ways to follow p, which is at index, by one more step. It takes
// only those that stay on a shortest path, going by the costs before and after the step.
func (p *prefix) extend(out []prefix, index int32, step so6.Step, before, after *costToGo) []prefix {
	elements := table().elements
	budget := before[p.frame.Split()]
	onWires := step.Map(p.frame)
	sources := sourceBits(p.frame)
	for _, change := range basisChanges()[planesOf(onWires)] {
		e := &elements[change.clifford]
		budgetLeft := budget - e.cost.twoQubitGates()
		// A T gate keeps the split, so most changes can be ruled out before any product is taken.
		nextSplit := sources[change.toWire0[0]] | sources[change.toWire0[1]] | sources[change.toWire0[2]]
		if step.N == 1 && after[nextSplit%splitLimit] != budgetLeft {
			continue
		}
		changed := p.frame.Then(e.perm)
		wanted := onWires.Map(e.perm)
		for _, gate := range change.gates {
			frame := frameAfter(changed, gate, &wanted)
			if after[frame.Split()] != budgetLeft {
				continue
			}
			out = append(out, prefix{
				frame:         frame,
				cliffordGates: p.cliffordGates + e.cost.gates(),
				parent:        index,
				basisChange:   change.clifford,
				gate:          gate,
			})
		}
	}
	return out
}

// sourceBits returns, for each axis, the bit of the axis that frame sends there.
func sourceBits(frame so6.Perm) (sources [6]uint8) {
	for source := range frame {
		axis, _ := frame.Image(source)
		sources[axis] = 1 << source
	}
	return sources
}

// frameAfter returns the frame after a gate that stands for a step with the same planes.
// Where the gate turns a plane the other way, it differs from the step by a quarter turn,
// which becomes part of the frame.
func frameAfter(frame so6.Perm, gate ir.Op, wanted *so6.Step) so6.Perm {
	given := so6.Gate(gate)
	for _, plane := range given.Planes[:given.N] {
		if !slices.Contains(wanted.Planes[:wanted.N], plane) {
			frame = frame.Then(plane.Quarter())
		}
	}
	return frame
}

// appendLayer appends the shortest candidates: at most width, and one for each frame.
func appendLayer(prefixes, candidates []prefix, width int) []prefix {
	slices.SortStableFunc(candidates, func(a, b prefix) int { return int(a.cliffordGates - b.cliffordGates) })
	start := len(prefixes)
	for _, candidate := range candidates {
		layer := prefixes[start:]
		if len(layer) == width {
			break
		}
		hasSameFrame := func(p prefix) bool { return p.frame == candidate.frame }
		if !slices.ContainsFunc(layer, hasSameFrame) {
			prefixes = append(prefixes, candidate)
		}
	}
	return prefixes
}

// cheapestEnding picks from the last layer the prefix that has the fewest gates once a
// final Clifford takes its frame to target. It returns the indices of both.
func cheapestEnding(layer []prefix, target so6.Perm) (best int, final int16) {
	g := table()
	fewest := int32(unreachable)
	for k := range layer {
		ending := g.find(layer[k].frame.Inverse().Then(target))
		total := layer[k].cliffordGates + g.elements[ending].cost.gates()
		if total < fewest {
			fewest = total
			best = k
			final = ending
		}
	}
	return best, final
}

// gatesOf returns the circuit of the prefix at an index.
func gatesOf(prefixes []prefix, index int) (ops []ir.Op) {
	var path []int
	for index != 0 {
		path = append(path, index)
		index = int(prefixes[index].parent)
	}
	g := table()
	for _, k := range slices.Backward(path) {
		ops = g.appendCircuit(ops, prefixes[k].basisChange)
		ops = append(ops, prefixes[k].gate)
	}
	return ops
}
