package coupling

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// A Router keeps CX gates to the pairs of wires that a circuit already joins. A nil
// Router allows every pair.
type Router struct {
	graph Graph
	trees map[int32]tree // by their roots, as far as they were needed
}

// NewRouter returns a router for the circuit as it stands, or nil if the session may
// join any pair. Physical qubits are always kept to the pairs that they have.
func NewRouter(s *rewrite.Session) *Router {
	if !s.KeepConnectivity && !s.Circuit.Physical && !s.IsNative() {
		return nil
	}
	return &Router{graph: Of(s.Circuit), trees: map[int32]tree{}}
}

// path returns the wires of a shortest way from a to b, or nil.
func (r *Router) path(a, b int32) []int32 {
	if r.trees[b] == nil {
		r.trees[b], _ = r.graph.search(b, func(int32) bool { return false })
	}
	return r.trees[b].pathFrom(a)
}

// unreachableCost keeps a synthesis away from wires that no path joins.
const unreachableCost = 1000

// RoutingCost returns how many more CX gates than one it takes to join two wires.
func (r *Router) RoutingCost(a, b int32) int {
	if r == nil {
		return 0
	}
	path := r.path(a, b)
	if path == nil {
		return unreachableCost
	}
	const gatesPerWireBetween = 4
	return max(0, gatesPerWireBetween*(len(path)-2)-1)
}

// Route returns gates with each CX between wires that are apart written along a path.
// It fails if there is none.
func (r *Router) Route(gates []ir.Op) (routed []ir.Op, ok bool) {
	for _, op := range gates {
		if r == nil || op.Kind != ir.CX {
			routed = append(routed, op)
			continue
		}
		path := r.path(op.Q[0], op.Q[1])
		if path == nil {
			return nil, false
		}
		// One ladder adds the whole path to the target; the next takes off all but the control.
		routed = appendLadder(routed, path)
		routed = appendLadder(routed, path[1:])
	}
	return routed, true
}

// appendLadder appends CX gates that add all other wires of a path to its last, and
// leave those as they were.
func appendLadder(gates []ir.Op, path []int32) []ir.Op {
	var down []ir.Op
	for k := 1; k < len(path); k++ {
		down = append(down, ir.Gate2(ir.CX, path[k-1], path[k]))
	}
	if len(down) == 0 {
		return gates
	}
	gates = append(gates, down...)
	return ir.AppendInverse(gates, down[:len(down)-1])
}

// Forbids reports whether op joins two wires that the circuit does not join directly.
func (r *Router) Forbids(op ir.Op) bool {
	wires := op.Q[:op.Kind.Arity()]
	for k, a := range wires {
		for _, b := range wires[:k] {
			if r.RoutingCost(a, b) > 0 {
				return true
			}
		}
	}
	return false
}
