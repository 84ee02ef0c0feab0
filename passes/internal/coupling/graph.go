// Package coupling is the graph of the pairs of wires that a circuit joins. A pass
// that must join no new pair routes its CX gates along that graph.
package coupling

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A Graph holds, for each wire, those that a gate joins it to, in ascending order.
type Graph [][]int32

// Of returns the graph of a circuit.
func Of(c *ir.Circuit) Graph {
	g := make(Graph, c.Width)
	for i := range c.Ops {
		op := &c.Ops[i]
		if !joinsEachPair(c, op) {
			continue
		}
		wires := c.Qubits(op)
		for _, a := range wires {
			for _, b := range wires {
				if a != b {
					g[a] = append(g[a], b)
				}
			}
		}
	}
	for q := range g {
		slices.Sort(g[q])
		g[q] = slices.Compact(g[q])
	}
	return g
}

// joinsEachPair reports whether op surely joins every two of its wires. A call or a
// fence on more than two may join only some, and one on two may join none.
func joinsEachPair(c *ir.Circuit, op *ir.Op) bool {
	if op.Kind.HasGate() {
		return len(c.Qubits(op)) == 2 && c.Gate(op).Counts.TwoQubit > 0
	}
	return op.Kind.Arity() >= 2
}

// A tree holds, for each wire that a search has visited, the next wire on a shortest
// path to where it started. That wire is its own next.
type tree map[int32]int32

// search goes breadth first from root until it reaches a wire that isGoal accepts,
// and returns that wire, or −1 once it has been everywhere.
func (g Graph) search(root int32, isGoal func(int32) bool) (toward tree, goal int32) {
	toward = tree{root: root}
	for frontier := []int32{root}; len(frontier) > 0; frontier = frontier[1:] {
		wire := frontier[0]
		if isGoal(wire) {
			return toward, wire
		}
		for _, next := range g[wire] {
			if _, visited := toward[next]; !visited {
				toward[next] = wire
				frontier = append(frontier, next)
			}
		}
	}
	return toward, -1
}

// pathFrom returns the wires from one to the root, or nil if it was not visited.
func (t tree) pathFrom(wire int32) []int32 {
	if _, visited := t[wire]; !visited {
		return nil
	}
	path := []int32{wire}
	for t[wire] != wire {
		wire = t[wire]
		path = append(path, wire)
	}
	return path
}

// PathFromNearest returns a shortest path to a wire from any that isStart accepts, or nil.
func (g Graph) PathFromNearest(isStart func(int32) bool, to int32) []int32 {
	toward, start := g.search(to, isStart)
	return toward.pathFrom(start)
}
