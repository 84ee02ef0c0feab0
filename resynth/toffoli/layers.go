package toffoli

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/qresynth/qresynth/ir"
)

// A perm sends each of the 8 levels to another.
type perm [8]uint8

func (p perm) rank() (r int) {
	var used uint
	for i, x := range p {
		r, used = r*(8-i)+int(x)-bits.OnesCount(used&(1<<x-1)), used|1<<x
	}
	return r
}

// then returns p followed by an X, CX or CCX gate.
func (p perm) then(op ir.Op) perm {
	n, controls := op.Kind.Arity(), uint8(0)
	for _, q := range op.Q[:n-1] {
		controls |= 4 >> q
	}
	for i, x := range p {
		if x&controls == controls {
			p[i] ^= 4 >> op.Q[n-1]
		}
	}
	return p
}

// A layer is a permutation with the last gate of its cheapest circuit.
type layer struct {
	perm
	parent int32
	gate   uint8
}

// A pairing is a way to pair up the levels, with the cheapest layer that turns
// the pairs into those that H on one wire mixes.
type pairing struct {
	pairs [4][2]uint8
	layer int32
	wire  int32
}

type atlas struct {
	gates    []ir.Op
	layers   []layer // cheapest first
	index    []int32 // by rank, from 1
	pairings []pairing
}

// layers finds, for all 40,320 permutations, the circuit with the fewest CCX
// gates, then CX, then X, by Dijkstra's algorithm.
var layers = sync.OnceValue(func() *atlas {
	a := &atlas{index: make([]int32, 40320)}
	for q := range int32(3) {
		b, c := (q+1)%3, (q+2)%3
		a.gates = append(a.gates, ir.Gate1(ir.X, q), ir.Gate2(ir.CX, b, q), ir.Gate2(ir.CX, c, q), ir.Toffoli(min(b, c), max(b, c), q))
	}
	weights := [4]int{1: 1, 2: 8, 3: 128}
	queue, best := make([][]layer, 1024), make([]int, len(a.index))
	queue[0] = []layer{{perm: perm{0, 1, 2, 3, 4, 5, 6, 7}}}
	for cost := 0; len(a.layers) < len(a.index); cost++ {
		for _, l := range queue[cost] {
			if a.index[l.rank()] != 0 {
				continue
			}
			a.layers = append(a.layers, l)
			a.index[l.rank()] = int32(len(a.layers))
			for g, op := range a.gates {
				next, total := layer{l.then(op), int32(len(a.layers) - 1), uint8(g)}, cost+weights[op.Kind.Arity()]
				if r := next.rank(); best[r] == 0 || total < best[r] {
					best[r], queue[total] = total, append(queue[total], next)
				}
			}
		}
	}
	a.findPairings()
	return a
})

func (a *atlas) findPairings() {
	seen := map[perm]bool{}
	for i := 0; len(a.pairings) < 105; i++ {
		var inverse perm
		for level, x := range a.layers[i].perm {
			inverse[x] = uint8(level)
		}
		for wire := range int32(3) {
			var partners perm
			p, n := pairing{layer: int32(i), wire: wire}, 0
			for x, level := range inverse {
				if partners[level] = inverse[x^4>>wire]; x&(4>>wire) == 0 {
					p.pairs[n], n = [2]uint8{level, partners[level]}, n+1
				}
			}
			if !seen[partners] {
				seen[partners], a.pairings = true, append(a.pairings, p)
			}
		}
	}
}

// circuit returns the gates of a layer.
func (a *atlas) circuit(i int32) (ops []ir.Op) {
	for ; i != 0; i = a.layers[i].parent {
		ops = append(ops, a.gates[a.layers[i].gate])
	}
	slices.Reverse(ops)
	return ops
}

// signedCircuit returns gates for a signed permutation matrix, up to an overall
// sign. The signs are a polynomial in the input bits, whose cubic term costs one
// CCX; no layer can do without it, since only CCZ changes the parity of the signs.
func signedCircuit(m *Matrix) (ops []ir.Op) {
	var p perm
	var signs [8]bool
	for i, row := range m.Rows {
		for j, x := range row {
			if !x.IsZero() {
				p[j], signs[j] = uint8(i), x.Low() != 1
			}
		}
	}
	for bit := 1; bit < 8; bit *= 2 { // from values to coefficients
		for x := range signs {
			signs[x] = signs[x] != (x&bit != 0 && signs[x^bit])
		}
	}
	for target := range int32(3) {
		var flips []ir.Op
		for term := 4 >> target; term < 8; term += 8 >> target { // those whose last wire is target
			op := ir.Op{Kind: []ir.Kind{1: ir.X, 2: ir.CX, 3: ir.CCX}[bits.OnesCount(uint(term))]}
			for q, n := int32(0), 0; q <= target; q++ {
				if term&(4>>q) != 0 {
					op.Q[n], n = q, n+1
				}
			}
			if signs[term] {
				flips = append(flips, op)
			}
		}
		if h := []ir.Op{ir.Gate1(ir.H, target)}; flips != nil {
			ops = slices.Concat(ops, h, flips, h)
		}
	}
	a := layers()
	return append(ops, a.circuit(a.index[p.rank()]-1)...)
}
