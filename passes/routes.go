package passes

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A router keeps CX gates to the pairs of wires that a circuit already joins. A nil
// router allows every pair.
type router struct {
	coupling [][]int32
	toward   map[int32]map[int32]int32 // for each target, the next wire on the way to it
}

func (s *state) newRouter() *router {
	if !s.KeepConnectivity && !s.c.Physical {
		return nil
	}
	return &router{couplingOf(s.c), map[int32]map[int32]int32{}}
}

// path returns the wires of a shortest way from a to b, or nil.
func (r *router) path(a, b int32) []int32 {
	next := r.toward[b]
	if next == nil {
		next = map[int32]int32{b: b}
		for queue := []int32{b}; len(queue) > 0; queue = queue[1:] {
			for _, q := range r.coupling[queue[0]] {
				if _, seen := next[q]; !seen {
					next[q], queue = queue[0], append(queue, q)
				}
			}
		}
		r.toward[b] = next
	}
	if _, ok := next[a]; !ok {
		return nil
	}
	path := []int32{a}
	for ; a != b; a = next[a] {
		path = append(path, next[a])
	}
	return path
}

// toll returns how many more CX gates than one it takes to join two wires.
func (r *router) toll(a, b int32) int {
	if r == nil {
		return 0
	}
	if path := r.path(a, b); path != nil {
		return max(0, 4*(len(path)-2)-1)
	}
	return 1000
}

// append appends op, as a ladder of CX gates if it joins wires that are apart.
func (r *router) append(ops []ir.Op, op ir.Op) (_ []ir.Op, ok bool) {
	if r == nil || op.Kind != ir.CX {
		return append(ops, op), true
	}
	path := r.path(op.Q[0], op.Q[1])
	// One ladder adds the whole path to the target; the next takes off all but the control.
	for start := 0; start < 2 && start+1 < len(path); start++ {
		var down []ir.Op
		for i := start; i+1 < len(path); i++ {
			down = append(down, ir.Gate2(ir.CX, path[i], path[i+1]))
		}
		ops = ir.AppendInverse(slices.Concat(ops, down), down[:len(down)-1])
	}
	return ops, path != nil
}

// forbids reports whether op joins wires that are apart.
func (r *router) forbids(op ir.Op) bool {
	wires := op.Q[:op.Kind.Arity()]
	for i, a := range wires {
		if slices.ContainsFunc(wires[:i], func(b int32) bool { return r.toll(a, b) > 0 }) {
			return true
		}
	}
	return false
}
