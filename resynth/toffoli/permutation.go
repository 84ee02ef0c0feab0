package toffoli

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/qresynth/qresynth/ir"
)

// The global algorithm works on three qubits.
const (
	wireCount        = 3
	levelCount       = 1 << wireCount
	permutationCount = 40320 // 8!
)

// wireBit returns the bit of a level that belongs to a wire.
func wireBit(q int32) uint8 { return 1 << (wireCount - 1 - q) }

// A permutation holds the image of each level.
type permutation [levelCount]uint8

var identityPermutation = permutation{0, 1, 2, 3, 4, 5, 6, 7}

// rank returns the place of p in lexicographic order, from its Lehmer code.
func (p permutation) rank() int {
	rank := 0
	var used uint
	for i, image := range p {
		usedBelow := bits.OnesCount(used & (1<<image - 1))
		rank = rank*(levelCount-i) + int(image) - usedBelow
		used |= 1 << image
	}
	return rank
}

func (p permutation) inverse() permutation {
	var inverse permutation
	for level, image := range p {
		inverse[image] = uint8(level)
	}
	return inverse
}

// then returns p followed by an X, CX or CCX gate.
func (p permutation) then(op ir.Op) permutation {
	last := op.Kind.Arity() - 1
	target := wireBit(op.Q[last])
	var controls uint8
	for _, q := range op.Q[:last] {
		controls |= wireBit(q)
	}
	for level, image := range p {
		if image&controls == controls {
			p[level] ^= target
		}
	}
	return p
}

// The costs of gates are far enough apart to order the cheapest circuits by their CCX
// gates, then CX, then X.
const (
	costOfX   = 1
	costOfCX  = 8
	costOfCCX = 128
	// costLimit is above the cost of any circuit that the search meets.
	costLimit = 1024
)

// A pricedGate is a gate that permutes levels, with its cost.
type pricedGate struct {
	op   ir.Op
	cost int
}

// permutationGates lists the X, CX and CCX gates. Their order decides between circuits
// of equal cost.
func permutationGates() []pricedGate {
	var gates []pricedGate
	for target := range int32(wireCount) {
		a := (target + 1) % wireCount
		b := (target + 2) % wireCount
		gates = append(gates,
			pricedGate{ir.Gate1(ir.X, target), costOfX},
			pricedGate{ir.Gate2(ir.CX, a, target), costOfCX},
			pricedGate{ir.Gate2(ir.CX, b, target), costOfCX},
			pricedGate{ir.Toffoli(min(a, b), max(a, b), target), costOfCCX},
		)
	}
	return gates
}

// A permutationTable holds the cheapest circuit for every permutation, as a tree of
// shortest paths from the identity.
type permutationTable struct {
	gates []pricedGate
	// byCost lists the permutations, cheapest first.
	byCost []permutation
	// lastGate is indexed by rank, and indexes gates. Each gate is its own inverse, so
	// it also leads back to the permutation before.
	lastGate [permutationCount]uint8
}

// permutations builds the table on first use, by Dijkstra's algorithm with a bucket
// for each cost as its queue.
var permutations = sync.OnceValue(func() *permutationTable {
	t := &permutationTable{gates: permutationGates()}
	leastCost := slices.Repeat([]int{costLimit}, permutationCount) // so far, by rank
	leastCost[identityPermutation.rank()] = 0
	buckets := make([][]permutation, costLimit)
	buckets[0] = []permutation{identityPermutation}
	for cost := range buckets {
		for _, p := range buckets[cost] {
			if leastCost[p.rank()] < cost {
				continue // it was reached more cheaply after it was queued
			}
			t.byCost = append(t.byCost, p)
			for i, g := range t.gates {
				next := p.then(g.op)
				rank := next.rank()
				total := cost + g.cost
				if total < leastCost[rank] {
					leastCost[rank] = total
					t.lastGate[rank] = uint8(i)
					buckets[total] = append(buckets[total], next)
				}
			}
		}
	}
	return t
})

// circuit returns the gates for p with the fewest CCX, then CX, then X.
func (p permutation) circuit() []ir.Op {
	t := permutations()
	var ops []ir.Op
	for p != identityPermutation {
		op := t.gates[t.lastGate[p.rank()]].op
		ops = append(ops, op)
		p = p.then(op)
	}
	slices.Reverse(ops)
	return ops
}
