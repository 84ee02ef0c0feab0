package frames

import (
	"slices"

	"github.com/qresynth/qresynth/passes/internal/coupling"
)

// A tree is some wires and joined pairs of them, without a cycle. Its nodes are
// numbered by their place in wires.
type tree struct {
	wires      []int32
	neighbours [][]int32       // by node
	nodes      map[int32]int32 // by wire
}

func (t *tree) has(wire int32) bool {
	_, ok := t.nodes[wire]
	return ok
}

// attach adds a wire as a leaf beside one that is in the tree.
func (t *tree) attach(wire, beside int32) {
	node, parent := int32(len(t.wires)), t.nodes[beside]
	t.nodes[wire] = node
	t.wires = append(t.wires, wire)
	t.neighbours = append(t.neighbours, []int32{parent})
	t.neighbours[parent] = append(t.neighbours[parent], node)
}

// steinerTree finds a small tree in the graph that holds the wanted wires, which are in
// ascending order. It is greedy: it takes what needs no detour, and then a shortest path
// to the first wire that is missing. A nil graph joins every pair.
func steinerTree(wanted []int32, graph coupling.Graph) (t tree, ok bool) {
	root := wanted[0]
	t = tree{wires: []int32{root}, neighbours: [][]int32{nil}, nodes: map[int32]int32{root: 0}}
	if graph == nil {
		for _, q := range wanted[1:] {
			t.attach(q, root)
		}
		return t, true
	}
	for node := 0; ; {
		for ; node < len(t.wires); node++ {
			t.attachWantedNeighbours(t.wires[node], wanted, graph)
		}
		missing := slices.IndexFunc(wanted, func(q int32) bool { return !t.has(q) })
		if missing < 0 {
			return t, true
		}
		path := graph.PathFromNearest(t.has, wanted[missing])
		if path == nil {
			return t, false
		}
		for k := 1; k < len(path); k++ {
			t.attach(path[k], path[k-1])
		}
	}
}

func (t *tree) attachWantedNeighbours(wire int32, wanted []int32, graph coupling.Graph) {
	for _, q := range graph[wire] {
		if _, isWanted := slices.BinarySearch(wanted, q); isWanted && !t.has(q) {
			t.attach(q, wire)
		}
	}
}
