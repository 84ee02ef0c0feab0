// Package frames finds two-qubit blocks that Cliffords have spread over many wires:
// T gates whose axes lie in one two-qubit Pauli group, and which can be commuted
// together. A Clifford frame brings them onto two wires, where the exact engines apply.
//
//	9 T gates, with CX gates to a third wire between them
//	  →   frame; a circuit of 3 T gates on two wires; inverse frame; the old Cliffords
//
// Preserves: the operation with its global phase, every Clifford gate, and the pairs
// of wires that are joined, since a frame uses only those.
//
// Lowers: the T or CS count, at the price of the frame's gates. It seldom finds
// anything that blocks has not, which is why it runs only at level 3.
//
// Cost: linear in the circuit, and a short search for each group.
//
// Papers: those of the engines; see package blocks.
//
// One run gathers groups of T gates (gather.go), finds the exact axes of each, builds
// a frame for them (frame.go), and solves the two-qubit word in that frame.
package frames

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/coupling"
	"github.com/qresynth/qresynth/passes/internal/finder"
	"github.com/qresynth/qresynth/passes/internal/pauliflow"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/passes/internal/twoqubit"
	"github.com/qresynth/qresynth/resynth/so6"
)

// budgetShare divides the search budget of a block, because groups overlap.
const budgetShare = 32

type pass struct {
	session *rewrite.Session
	solver  *twoqubit.Solver
	cache   finder.Cache

	// These are for one run. The graph is made when it is first needed.
	walker *pauliflow.Walker
	graph  coupling.Graph
}

// New readies the pass for one circuit.
func New(s *rewrite.Session) rewrite.Runner {
	p := &pass{session: s, solver: twoqubit.NewSolver(s, s.Nodes/budgetShare)}
	return p.run
}

func (p *pass) applies() bool {
	s := p.session
	isOneBlock := s.Circuit.Width <= 2 && len(s.Circuit.Gates) == 0
	countsTOrCS := s.Model.Set == ir.CliffordT || s.Model.Set == ir.CliffordCS
	return !isOneBlock && countsTOrCS && s.InScope(ir.KindsOf(ir.H, ir.CX))
}

func (p *pass) run() bool {
	if !p.applies() {
		return false
	}
	s := p.session
	groups := gatherGroups(s)
	p.graph = nil
	p.walker = pauliflow.NewWalker(s.Links(), s.Polynomials())
	p.walker.Floor = slices.Repeat([]int32{pauliflow.NoFloor}, s.Circuit.Width)
	p.walker.Ignore = map[int32]bool{}
	for _, members := range groups {
		p.rewriteGroup(members)
	}
	return s.Commit()
}

// rewriteGroup proposes a better circuit for some T gates, at the place of the first.
func (p *pass) rewriteGroup(members []int32) {
	s := p.session
	old := rewrite.OpsAt(s.Circuit, members)
	if slices.ContainsFunc(old, func(op ir.Op) bool { return op.Kind == ir.None }) { // another group took one
		return
	}
	axes, ok := p.axesBeforeFirst(members)
	if !ok {
		return
	}
	// Most groups save nothing, which any frame shows. Only then find one on joined wires.
	if _, solution := p.solve(axes, old, nil); solution == nil {
		return
	}
	if p.graph == nil {
		p.graph = coupling.Of(s.Circuit)
	}
	f, solution := p.solve(axes, old, p.graph)
	if solution == nil {
		return
	}
	pair := f.pair()
	gates := rewrite.AppendOn(slices.Clone(f.gates), solution.Circuit.Ops, pair[:])
	gates = ir.AppendInverse(gates, f.gates)
	anchor := members[0]
	accepted := s.Propose(&rewrite.Proposal{
		Members: members, Anchor: anchor, Gates: gates, Check: rewrite.InFrame(len(f.gates), pair),
		Engine: solution.Engine,
		Proof:  rewrite.Narrowed(solution.Proof, "the two qubits that a Clifford frame gathers these rotations on"),
	})
	if !accepted {
		return
	}
	for _, q := range f.wires {
		p.walker.Floor[q] = max(p.walker.Floor[q], anchor)
	}
}

// axesBeforeFirst returns the axes of some T gates, just before the first of them. It
// fails unless each can be commuted there, past everything but the others.
func (p *pass) axesBeforeFirst(members []int32) (axes []pauliflow.SparseAxis, ok bool) {
	clear(p.walker.Ignore)
	for _, i := range members {
		if !p.walker.Pull(pauliflow.SoleRotation(i), members[0]-1, pauliflow.MinReach) {
			return nil, false
		}
		axes = append(axes, p.walker.Pulled())
		p.walker.Ignore[i] = true
	}
	return axes, true
}

// solve returns a frame for the axes of the T gates in old, and in it a circuit of
// lower primary cost. That is nil if there is none. A nil graph joins every pair.
func (p *pass) solve(axes []pauliflow.SparseAxis, old []ir.Op, graph coupling.Graph) (*frame, *finder.Solution) {
	f, ok := newFrame(axes, graph)
	if !ok {
		return nil, nil
	}
	s := p.session
	word := &ir.Circuit{Width: 2}
	for k, op := range old {
		word.Ops = append(word.Ops, f.rotation(k, op.Arg())...)
	}
	// Where only the T count can make a gain, that is quicker to ask for than a circuit.
	onlyTCounts := s.Model.Set == ir.CliffordT && len(s.Engines) == 0
	if onlyTCounts && len(p.solver.LeastT(so6.FromOps(word.Ops)).Word.Steps) == len(old) {
		return nil, nil
	}
	solution := p.solver.Solve(word, &p.cache)
	if solution == nil || s.Model.Primary(solution.Counts) >= s.Model.Primary(ir.Count(old)) {
		return nil, nil
	}
	return f, solution
}
