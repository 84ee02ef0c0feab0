package frames

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/coupling"
	"github.com/qresynth/qresynth/passes/internal/pauliflow"
)

// A frame is a Clifford circuit that brings some axes onto two wires.
//
// It is built by elimination on a tree of joined wires. For each of the two wires in
// turn, one axis is folded onto it as Z, and one that anticommutes with that as X or
// Y. Those two then generate all that any axis has on that qubit.
type frame struct {
	tree
	gates []ir.Op          // on the circuit's wires
	axes  []pauliflow.Axis // on the nodes of the tree, after the gates so far
	ends  [2]int32         // the nodes that they are brought onto
}

const noNode = -1

// newFrame fails unless the axes generate a two-qubit Pauli group, or part of one.
func newFrame(axes []pauliflow.SparseAxis, graph coupling.Graph) (*frame, bool) {
	var wanted []int32
	for _, a := range axes {
		wanted = append(wanted, a.Wires...)
	}
	slices.Sort(wanted)
	t, connected := steinerTree(slices.Compact(wanted), graph)
	if !connected || len(t.wires) < 2 {
		return nil, false
	}
	f := &frame{tree: t}
	for _, sparse := range axes {
		axis := pauliflow.Axis{On: make([]pauliflow.Letter, len(t.wires)), Negative: sparse.Negative}
		for k, q := range sparse.Wires {
			axis.On[t.nodes[q]] = sparse.On[k]
		}
		f.axes = append(f.axes, axis)
	}
	// The first end is a leaf, so that the tree stays connected once that is done.
	leaf := int32(len(t.wires) - 1)
	f.ends = [2]int32{leaf, t.neighbours[leaf][0]}
	if !f.isOnEnds() {
		f.isolate(f.ends[0], noNode)
		f.isolate(f.ends[1], f.ends[0])
	}
	return f, f.isOnEnds()
}

// pair returns the two wires of the circuit that the axes are brought onto.
func (f *frame) pair() [2]int32 { return [2]int32{f.wires[f.ends[0]], f.wires[f.ends[1]]} }

func (f *frame) isOnEnds() bool {
	return !slices.ContainsFunc(f.axes, func(a pauliflow.Axis) bool { return actsOutside(a, f.ends[:]...) })
}

func actsOutside(a pauliflow.Axis, nodes ...int32) bool {
	for node, letter := range a.On {
		if letter != pauliflow.I && !slices.Contains(nodes, int32(node)) {
			return true
		}
	}
	return false
}

// isolate makes one axis Z on root alone, and one that anticommutes with it X or Y on
// root alone, leaving out the node that is done.
func (f *frame) isolate(root, done int32) {
	first := slices.IndexFunc(f.axes, func(a pauliflow.Axis) bool { return actsOutside(a, done) })
	if first < 0 {
		return
	}
	f.fold(&f.axes[first], root, done)
	f.turnInto(pauliflow.Z, &f.axes[first], root)

	second := slices.IndexFunc(f.axes, func(a pauliflow.Axis) bool { return a.On[root].X != 0 })
	if second < 0 {
		return
	}
	axis := &f.axes[second]
	for _, child := range f.neighbours[root] {
		if child == done {
			continue
		}
		f.fold(axis, child, root)
		if axis.On[child] != pauliflow.I { // root is the control, so that Z on it stays as it is
			f.turnInto(pauliflow.X, axis, child)
			f.add(ir.Gate2(ir.CX, root, child))
		}
	}
}

// fold brings the part of an axis in the subtree of node, away from parent, onto node.
func (f *frame) fold(axis *pauliflow.Axis, node, parent int32) {
	for _, child := range f.neighbours[node] {
		if child == parent {
			continue
		}
		f.fold(axis, child, node)
		if axis.On[child] == pauliflow.I {
			continue
		}
		f.turnInto(pauliflow.Z, axis, child)
		f.turnInto(pauliflow.Z, axis, node)
		if axis.On[node] == pauliflow.I { // spread Z to node first
			f.add(ir.Gate2(ir.CX, node, child))
		}
		f.add(ir.Gate2(ir.CX, child, node))
	}
}

// turnInto makes the letter of an axis on a node X or Z, unless it has none there.
func (f *frame) turnInto(letter pauliflow.Letter, axis *pauliflow.Axis, node int32) {
	if axis.On[node] == pauliflow.Y {
		f.add(ir.Turn(node, ir.EighthsS))
	}
	if axis.On[node] != pauliflow.I && axis.On[node] != letter {
		f.add(ir.Gate1(ir.H, node))
	}
}

// add appends a gate on nodes of the tree.
func (f *frame) add(gate ir.Op) {
	for k := range f.axes {
		f.axes[k].Forth(&gate)
	}
	f.gates = append(f.gates, gate.On(f.wires))
}

// rotation returns gates that turn by some eighths about the k-th axis in the frame,
// with wires 0 and 1 for its ends. They take the axis to Z on one wire.
func (f *frame) rotation(k, eighths int) []ir.Op {
	axis := f.axes[k]
	var into []ir.Op
	target := int32(noNode)
	for wire := range int32(len(f.ends)) {
		switch axis.On[f.ends[wire]] {
		case pauliflow.I:
			continue
		case pauliflow.X:
			into = append(into, ir.IntoZ(ir.RX, wire)...)
		case pauliflow.Y:
			into = append(into, ir.IntoZ(ir.RY, wire)...)
		}
		if target != noNode {
			into = append(into, ir.Gate2(ir.CX, target, wire))
		}
		target = wire
	}
	if axis.Negative {
		into = append(into, ir.Gate1(ir.X, target))
	}
	gates := append(slices.Clone(into), ir.Turn(target, eighths))
	return ir.AppendInverse(gates, into)
}
