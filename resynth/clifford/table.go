// Package clifford writes two-qubit Cliffords, and words of rotations between
// them, as gates on wires 0 and 1: with the fewest two-qubit gates, and then
// few gates. Results are exact up to a global phase.
package clifford

import (
	"slices"
	"sync"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/so6"
)

// Order is the number of two-qubit Cliffords up to a global phase.
const Order = 11520

// An element is a Clifford, and the last gate of its cheapest circuit.
type element struct {
	perm   so6.Perm
	cost   int16 // twoQubitCost for each two-qubit gate, plus 1 for each gate
	parent int16
	gate   uint8
}

const twoQubitCost = 32 // more than the gates of any Clifford

var gates = func() (ops []ir.Op) {
	for q := range int32(2) {
		ops = append(ops, ir.Gate1(ir.H, q), ir.Turn(q, 2), ir.Turn(q, 6), ir.Turn(q, 4), ir.Gate1(ir.X, q), ir.Gate1(ir.Y, q))
	}
	return append(ops, ir.Gate2(ir.CX, 0, 1), ir.Gate2(ir.CX, 1, 0), ir.Gate2(ir.CZ, 0, 1))
}()

type group struct {
	elements []element // cheapest first
	index    []int16   // by key, from 1
}

// key numbers the Cliffords. Five images fix the sixth, and p and −p are the same.
func key(p so6.Perm) int {
	axes, signs := 0, 0
	_, flip := p.Image(5)
	for i := range 5 {
		axis, negative := p.Image(i)
		if axes, signs = 6*axes+axis, 2*signs; negative != flip {
			signs++
		}
	}
	return axes<<4 | signs&15
}

// table finds every cheapest circuit by Dijkstra's algorithm.
var table = sync.OnceValue(func() *group {
	g := &group{make([]element, 0, Order), make([]int16, 6*6*6*6*6<<4)}
	perms := make([]so6.Perm, len(gates))
	for i, op := range gates {
		perms[i] = so6.Clifford(op)
	}
	queue := make([][]element, 5*twoQubitCost)
	queue[0] = []element{{perm: so6.Identity}}
	for cost := 0; len(g.elements) < Order; cost++ {
		for _, e := range queue[cost] {
			if g.index[key(e.perm)] != 0 {
				continue
			}
			g.elements = append(g.elements, e)
			g.index[key(e.perm)] = int16(len(g.elements))
			for i, op := range gates {
				next := element{e.perm.Then(perms[i]), e.cost + 1 + twoQubitCost*int16(op.Kind.Arity()-1), int16(len(g.elements) - 1), uint8(i)}
				if g.index[key(next.perm)] == 0 {
					queue[next.cost] = append(queue[next.cost], next)
				}
			}
		}
	}
	return g
})

func (g *group) find(p so6.Perm) int16 { return g.index[key(p)] - 1 }

func (g *group) appendCircuit(ops []ir.Op, i int16) []ir.Op {
	start := len(ops)
	for ; i != 0; i = g.elements[i].parent {
		ops = append(ops, gates[g.elements[i].gate])
	}
	slices.Reverse(ops[start:])
	return ops
}
