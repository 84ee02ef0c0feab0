package clifford

import (
	"slices"
	"sync"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/so6"
)

// Order is the number of two-qubit Cliffords up to a global phase.
const Order = 11520

// A cost orders Clifford circuits by two-qubit gates, and then by all gates. It is
// twoQubitCost for each two-qubit gate, plus 1 for each gate.
type cost int16

const (
	// twoQubitCost exceeds the number of gates in any cheapest circuit, so that the two
	// counts do not mix.
	twoQubitCost = 32
	// costLimit exceeds the cost of any cheapest circuit and one more gate. No Clifford
	// needs more than three two-qubit gates.
	costLimit = 5 * twoQubitCost
)

func costOf(gate ir.Op) cost {
	if gate.Kind.Arity() == 2 {
		return twoQubitCost + 1
	}
	return 1
}

func (c cost) twoQubitGates() int32 { return int32(c / twoQubitCost) }

func (c cost) gates() int32 { return int32(c % twoQubitCost) }

// generators are the gates in which Cliffords are written. Their order settles ties
// between circuits of equal cost.
var generators = func() (ops []ir.Op) {
	for q := range int32(2) {
		s, sDagger, z := ir.Turn(q, 2), ir.Turn(q, 6), ir.Turn(q, 4)
		ops = append(ops, ir.Gate1(ir.H, q), s, sDagger, z, ir.Gate1(ir.X, q), ir.Gate1(ir.Y, q))
	}
	return append(ops, ir.Gate2(ir.CX, 0, 1), ir.Gate2(ir.CX, 1, 0), ir.Gate2(ir.CZ, 0, 1))
}()

// An element is a Clifford with its cheapest circuit, which is that of parent and
// one more gate.
type element struct {
	perm      so6.Perm
	cost      cost
	parent    int16 // an index into group.elements
	generator uint8 // an index into generators
}

// A group holds every two-qubit Clifford.
type group struct {
	elements []element // cheapest first, so the identity is at 0
	position []int16   // by key: 1 more than the index into elements, or 0 for none
}

const (
	// keySignBits is the number of signs in a key. The determinant is 1, so four fix the fifth.
	keySignBits = 4
	// keyLimit exceeds every key: five axes in base 6, and the signs.
	keyLimit = (6 * 6 * 6 * 6 * 6) << keySignBits
)

// key numbers the Cliffords. The images of five axes fix that of the sixth. Signs are
// taken relative to the sixth, since p and −p are the same Clifford.
func key(p so6.Perm) int {
	axes, signs := 0, 0
	for i := range p {
		axis, negative := p.Image(i)
		sign := 0
		if negative { // a choice of values, where a branch could not be predicted
			sign = 1
		}
		axes = 6*axes + axis
		signs = signs<<1 | sign
	}
	relative := signs>>1 ^ -(signs & 1)
	return axes/6<<keySignBits | relative&(1<<keySignBits-1)
}

// table returns the group, which is built on first use.
var table = sync.OnceValue(newGroup)

// newGroup finds every cheapest circuit by Dijkstra's algorithm. Costs are small
// integers, so the priority queue is a list for each cost.
func newGroup() *group {
	g := &group{elements: make([]element, 0, Order), position: make([]int16, keyLimit)}
	perms := make([]so6.Perm, len(generators))
	for i, gate := range generators {
		perms[i] = so6.Clifford(gate)
	}
	queue := make([][]element, costLimit)
	queue[0] = []element{{perm: so6.Identity}}
	// queued holds, by key, 1 more than the least cost at which a Clifford is in the queue.
	queued := make([]uint8, keyLimit)
	queued[key(so6.Identity)] = 1
	for current := 0; len(g.elements) < Order; current++ {
		for _, e := range queue[current] {
			if g.has(e.perm) {
				continue
			}
			index := g.add(e)
			for i, gate := range generators {
				next := element{perm: e.perm.Then(perms[i]), cost: e.cost + costOf(gate), parent: index, generator: uint8(i)}
				least := &queued[key(next.perm)]
				if *least == 0 || uint8(next.cost)+1 < *least {
					*least = uint8(next.cost) + 1
					queue[next.cost] = append(queue[next.cost], next)
				}
			}
		}
	}
	return g
}

func (g *group) has(p so6.Perm) bool { return g.position[key(p)] != 0 }

// add appends an element and returns its index.
func (g *group) add(e element) int16 {
	index := int16(len(g.elements))
	g.elements = append(g.elements, e)
	g.position[key(e.perm)] = index + 1
	return index
}

// find returns the index of a Clifford.
func (g *group) find(p so6.Perm) int16 { return g.position[key(p)] - 1 }

// appendCircuit appends the cheapest circuit of the element at an index.
func (g *group) appendCircuit(ops []ir.Op, index int16) []ir.Op {
	start := len(ops)
	for index != 0 {
		e := &g.elements[index]
		ops = append(ops, generators[e.generator])
		index = e.parent
	}
	slices.Reverse(ops[start:])
	return ops
}
