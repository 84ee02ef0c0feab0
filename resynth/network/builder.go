package network

import (
	"math"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/pauli"
)

// A builder writes one circuit. The whole operator is always the gates so far, then
// the rotations that are not yet written, then the Clifford.
type builder struct {
	gates []ir.Op
	// axes holds the axis of each rotation, as seen after the gates so far.
	axes []axis
	// rows holds the Clifford's tableau, seen likewise: X and then Z for each wire.
	rows []axis
	// watched holds the axes and rows that count in the choice of an entangler.
	watched     []watchedAxis
	routingCost func(a, b int32) int
}

// A watchedAxis adds its priority to an entangler's score for each wire that it gains.
type watchedAxis struct {
	axis     *axis
	priority int
}

// topPriority is that of the axis being written. It is large so that whole numbers can
// stand for small fractions of it.
const topPriority = 1 << 12

func newBuilder(rotations []pauli.Rotation, clifford *pauli.Tableau, routingCost func(a, b int32) int) *builder {
	b := &builder{routingCost: routingCost}
	for _, r := range rotations {
		b.axes = append(b.axes, axisOf(r.Axis))
	}
	for q := range clifford.X {
		b.rows = append(b.rows, axisOf(clifford.X[q]), axisOf(clifford.Z[q]))
	}
	return b
}

// write appends Clifford gates, and moves all that is still to come past them.
func (b *builder) write(gates ...ir.Op) {
	b.gates = append(b.gates, gates...)
	for _, gate := range gates {
		c := conjugationBy(gate)
		c.apply(b.axes)
		c.apply(b.rows)
	}
}

// turnIntoZ writes gates that make an axis Z on a wire where it is not the identity.
func (b *builder) turnIntoZ(a *axis, q int32) {
	var buffer [2]ir.Op
	b.write(appendBasisChange(buffer[:0], q, a.on(q), partZ)...)
}

func (b *builder) watch(a *axis, priority int) {
	b.watched = append(b.watched, watchedAxis{axis: a, priority: priority})
}

// A goal is what the next entangler has to do.
type goal struct {
	axis         *axis
	weightChange int
	wires        uint64 // the set that both of its wires must be in
	allows       func(entangler) bool
}

// shrink writes allowed entanglers until an axis has weight 1.
func (b *builder) shrink(a *axis, allows func(entangler) bool) {
	for a.weight() > 1 {
		b.writeBest(goal{axis: a, weightChange: -1, wires: a.support(), allows: allows})
	}
}

// writeBest writes the entangler with the lowest score among those that meet a goal.
func (b *builder) writeBest(g goal) {
	var best entangler
	bestScore := math.MaxInt
	wires := pauli.Bits{g.wires}
	for p := range wires.All {
		for q := range wires.All {
			if p >= q {
				continue
			}
			e, score := b.bestOnPair(&g, int32(p), int32(q))
			if score < bestScore {
				best = e
				bestScore = score
			}
		}
	}
	var buffer [5]ir.Op
	b.write(best.appendGates(buffer[:0])...)
}

// bestOnPair returns the best entangler on two wires that meets a goal. The score is
// math.MaxInt if none does.
func (b *builder) bestOnPair(g *goal, p, q int32) (best entangler, bestScore int) {
	// Axes that agree on the pair change alike, so one sweep serves all nine entanglers.
	var priorities [pairCount]int
	for _, w := range b.watched {
		priorities[w.axis.onPair(p, q)] += w.priority
	}
	own := g.axis.onPair(p, q)
	bestScore = math.MaxInt
	for onA := partX; onA <= partY; onA++ {
		for onB := partX; onB <= partY; onB++ {
			e := entangler{a: p, b: q, onA: onA, onB: onB}
			if weightChanges[onA][onB][own] != g.weightChange || !g.allows(e) {
				continue
			}
			score := b.score(e, &priorities)
			if score < bestScore {
				best = e
				bestScore = score
			}
		}
	}
	return best, bestScore
}

// score adds up the weight that the watched axes gain, given their total priority for
// each Pauli on the entangler's wires. A CX spent on routing counts as much as a wire
// of the axis being written. A tie goes to the lowest basisCost.
func (b *builder) score(e entangler, priorities *[pairCount]int) int {
	score := b.routingCost(e.a, e.b) * topPriority
	changes := &weightChanges[e.onA][e.onB]
	for pair, priority := range priorities {
		score += priority * changes[pair]
	}
	return score*basisCostLimit + e.basisCost()
}
