package passes

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A sparseAxis is an operator with only the wires where it acts.
type sparseAxis struct {
	wires []int32 // ascending
	parts []uint8
	turns uint8
}

func (w *walker) sparse() sparseAxis {
	a := sparseAxis{turns: w.operator.turns}
	for _, q := range slices.Compact(slices.Sorted(slices.Values(w.support))) {
		if w.on[q] != 0 {
			a.wires, a.parts = append(a.wires, q), append(a.parts, w.on[q])
		}
	}
	return a
}

// couplingOf returns, for each wire, those that a gate of c joins it to, ascending.
func couplingOf(c *ir.Circuit) [][]int32 {
	out := make([][]int32, c.Width)
	for i := range c.Ops {
		op := &c.Ops[i]
		wires := c.Qubits(op)
		if len(wires) < 2 || op.Kind >= ir.Call && (len(wires) > 2 || c.Gate(op).Counts.TwoQubit == 0) {
			continue
		}
		for _, a := range wires {
			for _, b := range wires {
				if a != b {
					out[a] = append(out[a], b)
				}
			}
		}
	}
	for q := range out {
		slices.Sort(out[q])
		out[q] = slices.Compact(out[q])
	}
	return out
}

// A localFrame is a Clifford that brings some axes onto two wires.
type localFrame struct {
	gates []ir.Op
	pair  [2]int32

	// The work is done on a tree of coupled wires, numbered by their place in wires.
	wires []int32
	links [][]int32
	axes  []operator
	ends  [2]int32
}

// spanningTree finds a small tree in the coupling graph that holds the wanted
// wires. A nil graph joins every pair.
func (f *localFrame) spanningTree(wanted []int32, coupling [][]int32) bool {
	place := map[int32]int32{wanted[0]: 0}
	f.wires, f.links = []int32{wanted[0]}, [][]int32{nil}
	attach := func(q, to int32) {
		place[q] = int32(len(f.wires))
		f.links[place[to]] = append(f.links[place[to]], place[q])
		f.wires, f.links = append(f.wires, q), append(f.links, []int32{place[to]})
	}
	if coupling == nil {
		for _, q := range wanted[1:] {
			attach(q, wanted[0])
		}
		return len(wanted) > 1
	}
	for grown := 0; ; {
		for ; grown < len(f.wires); grown++ { // first, whatever needs no detour
			for _, q := range coupling[f.wires[grown]] {
				_, inTree := place[q]
				if _, isWanted := slices.BinarySearch(wanted, q); isWanted && !inTree {
					attach(q, f.wires[grown])
				}
			}
		}
		missing := slices.IndexFunc(wanted, func(q int32) bool { _, ok := place[q]; return !ok })
		if missing < 0 {
			return len(f.wires) > 1
		}
		toward, queue := map[int32]int32{wanted[missing]: -1}, []int32{wanted[missing]}
		for ; len(queue) > 0; queue = queue[1:] {
			if _, inTree := place[queue[0]]; inTree {
				break
			}
			for _, q := range coupling[queue[0]] {
				if _, seen := toward[q]; !seen {
					toward[q], queue = queue[0], append(queue, q)
				}
			}
		}
		if len(queue) == 0 {
			return false
		}
		for q := queue[0]; toward[q] >= 0; q = toward[q] {
			attach(toward[q], q)
		}
	}
}

// localiseAxes returns a frame for axes, if they generate a two-qubit Pauli group or part of one.
func localiseAxes(axes []sparseAxis, coupling [][]int32) (*localFrame, bool) {
	var wanted []int32
	for _, a := range axes {
		wanted = append(wanted, a.wires...)
	}
	slices.Sort(wanted)
	f := new(localFrame)
	if !f.spanningTree(slices.Compact(wanted), coupling) {
		return nil, false
	}
	for _, a := range axes {
		p := operator{make([]uint8, len(f.wires)), a.turns}
		for k, q := range f.wires {
			if at, found := slices.BinarySearch(a.wires, q); found {
				p.on[k] = a.parts[at]
			}
		}
		f.axes = append(f.axes, p)
	}
	leaf := int32(len(f.wires) - 1) // without it, the tree stays connected
	f.ends = [2]int32{leaf, f.links[leaf][0]}
	f.pair = [2]int32{f.wires[f.ends[0]], f.wires[f.ends[1]]}
	if !f.spread(f.ends[0], f.ends[1]) {
		return f, true
	}
	f.isolate(f.ends[0], -1)
	f.isolate(f.ends[1], f.ends[0])
	return f, !f.spread(f.ends[0], f.ends[1])
}

// spread reports whether any axis acts outside two wires.
func (f *localFrame) spread(a, b int32) bool {
	return slices.ContainsFunc(f.axes, func(p operator) bool { return p.actsOutside(a, b) })
}

func (p operator) actsOutside(a, b int32) bool {
	for k, part := range p.on {
		if part != 0 && int32(k) != a && int32(k) != b {
			return true
		}
	}
	return false
}

// isolate makes one axis Z on root alone, and one that anticommutes with it X or
// Y on root alone, leaving out the wire done.
func (f *localFrame) isolate(root, done int32) {
	first := slices.IndexFunc(f.axes, func(p operator) bool { return p.actsOutside(done, done) })
	if first < 0 {
		return
	}
	f.fold(&f.axes[first], root, done)
	f.rotate(&f.axes[first], root, partZ)
	second := slices.IndexFunc(f.axes, func(p operator) bool { return p.on[root]&partX != 0 })
	for _, child := range f.links[root] {
		if second < 0 || child == done {
			continue
		}
		p := &f.axes[second]
		if f.fold(p, child, root); p.on[child] != 0 {
			f.rotate(p, child, partX)
			f.add(ir.Gate2(ir.CX, root, child))
		}
	}
}

// fold brings the part of p in the subtree of node, away from parent, onto node.
func (f *localFrame) fold(p *operator, node, parent int32) {
	for _, child := range f.links[node] {
		if child == parent {
			continue
		}
		if f.fold(p, child, node); p.on[child] == 0 {
			continue
		}
		f.rotate(p, child, partZ)
		if f.rotate(p, node, partZ); p.on[node] == 0 {
			f.add(ir.Gate2(ir.CX, node, child))
		}
		f.add(ir.Gate2(ir.CX, child, node))
	}
}

// rotate turns the part of p on a wire, if it has one, into X or Z.
func (f *localFrame) rotate(p *operator, wire int32, part uint8) {
	if p.on[wire] == partX|partZ {
		f.add(ir.Turn(wire, 2))
	}
	if p.on[wire] != 0 && p.on[wire] != part {
		f.add(ir.Gate1(ir.H, wire))
	}
}

func (f *localFrame) add(op ir.Op) {
	inverse := op.Inverse()
	for k := range f.axes {
		f.axes[k].through(&inverse)
	}
	f.gates = append(f.gates, op.On(f.wires))
}

// rotation returns gates that turn about the k-th axis in the frame by some eighth
// turns, with wires 0 and 1 for the pair. They take the axis to Z on one wire.
func (f *localFrame) rotation(k, eighths int) []ir.Op {
	axis := f.axes[k]
	var into []ir.Op
	last := int32(-1)
	quarters := int(axis.turns) // of the axis's sign, once each XZ is written as −iY
	for wire := range int32(len(f.ends)) {
		part := axis.on[f.ends[wire]]
		if part == partX|partZ {
			into = append(into, ir.Turn(wire, -2))
			quarters--
		}
		if part&partX != 0 {
			into = append(into, ir.Gate1(ir.H, wire))
		}
		if part != 0 && last >= 0 {
			into = append(into, ir.Gate2(ir.CX, last, wire))
		}
		if part != 0 {
			last = wire
		}
	}
	if quarters&3 == 2 {
		into = append(into, ir.Gate1(ir.X, last))
	}
	return ir.AppendInverse(append(slices.Clone(into), ir.Turn(last, eighths)), into)
}
