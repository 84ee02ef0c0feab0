package rewrite

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/prover"
)

// A Proposal is new gates for some operations of the circuit.
type Proposal struct {
	// Members are the indices of the operations that go, in ascending order. They
	// need not be neighbours, as long as they commute to the anchor.
	Members []int32
	// Anchor is the member whose place the new gates take.
	Anchor int32
	// Gates are on the circuit's own wires. They equal the members up to a global
	// phase, which the checker works out. They must be in scope; see Session.CanWrite.
	Gates []ir.Op
	// From is the circuit that holds the angles of Gates. It may be nil if they are exact.
	From *ir.Circuit
	// Check says how the rewrite is confirmed.
	Check Check

	// Engine and Proof go into the report.
	Engine string
	Proof  Proof
}

// Propose makes a rewrite if it lowers the cost and passes its check, and reports
// whether it did. A rewrite that is wrong ends the pass with an internal error.
//
// Until Commit, the new gates are not in the links. So no later proposal of the same
// run may move a gate past this one's anchor, on the wires of the new gates.
func (s *Session) Propose(p *Proposal) bool {
	c := s.Circuit
	old := s.members[:0]
	var weight ir.Counts
	for _, i := range p.Members {
		old = append(old, c.Ops[i])
		Weigh(c, &weight, &c.Ops[i])
	}
	s.members = old
	after := p.From.Count(p.Gates)
	if !p.Check.anyCost && !s.Improves(weight, after) {
		return false
	}
	now, proven := p.Check.apply(s, check.Rewrite{Members: p.Members, Anchor: p.Anchor, Gates: p.Gates, From: p.From})
	if !proven {
		return false
	}
	s.credit(c.Count(old), after)
	if s.Record {
		entry := s.newEntry(c, p.Engine, old, now)
		entry.Proof = p.Proof
		entry.anchor = c.Ops[p.Anchor].Stmt
		s.result.Entries = append(s.result.Entries, entry)
	}
	return true
}

// Commit writes the rewrites of this run into the circuit, and reports whether there
// were any. The indices of operations change.
func (s *Session) Commit() bool {
	if !s.editor.Commit() {
		return false
	}
	s.result.Saved[s.pass] = s.result.Saved[s.pass].Plus(s.saved, 1)
	s.saved = ir.Counts{}
	return true
}

func (s *Session) credit(before, after ir.Counts) {
	s.saved = s.saved.Plus(before, 1).Plus(after, -1)
}

// Improves reports whether a rewrite lowers the cost at an acceptable price.
func (s *Session) Improves(before, after ir.Counts) bool {
	if !s.Model.Improves(before, after) {
		return false
	}
	saved := s.Model.Primary(before) - s.Model.Primary(after)
	added := after.TwoQubit - before.TwoQubit
	return s.Price < 0 || added <= s.Price*saved
}

// Weigh adds op to n as a rewrite sees it: a call counts as one gate at most, so
// that it is never expanded merely because its body could be shorter.
func Weigh(c *ir.Circuit, n *ir.Counts, op *ir.Op) {
	gatesBefore := n.Gates
	c.Tally(n, op)
	n.Gates = min(n.Gates, gatesBefore+1)
}

// A Check is a way to confirm a proposal.
type Check struct {
	// apply has the checker confirm and make the rewrite. It returns the new gates as
	// they will stand, or false if it could neither prove nor refute them.
	apply func(*Session, check.Rewrite) (now []ir.Op, proven bool)
	// anyCost is set for the steps of approximation, which the user has asked for
	// whatever they cost.
	anyCost bool
}

// ByMatrix is for members on a few wires, which commute to the anchor wire by wire.
var ByMatrix = Check{apply: func(s *Session, r check.Rewrite) ([]ir.Op, bool) {
	return s.editor.ReplaceBlock(r), true
}}

// ByProof is for consecutive exact gates on any number of wires, the first being the
// anchor. If the equivalence checker cannot decide, they stay.
var ByProof = Check{apply: func(s *Session, r check.Rewrite) ([]ir.Op, bool) {
	end := r.Anchor + int32(len(r.Members))
	return s.editor.ReplaceRun(r.Anchor, end, r.Gates, prover.New(s.ctx))
}}

// InFrame is for T gates, the first being the anchor, whose axes a Clifford brings
// onto a pair of wires. The new gates are that Clifford, in frameLength gates, then
// a circuit on the pair, and then the Clifford's inverse.
func InFrame(frameLength int, pair [2]int32) Check {
	return Check{apply: func(s *Session, r check.Rewrite) ([]ir.Op, bool) {
		return s.editor.ReplaceInFrame(r, frameLength, pair), true
	}}
}

// ByBody is for one gate that is replaced by the gates of its body.
var ByBody = Check{anyCost: true, apply: func(s *Session, r check.Rewrite) ([]ir.Op, bool) {
	return s.editor.Unfold(r), true
}}

// ByDistance is like ByMatrix, but allows an error of share for each inexact rotation.
func ByDistance(share float64) Check {
	return Check{anyCost: true, apply: func(s *Session, r check.Rewrite) ([]ir.Op, bool) {
		return s.editor.ApproximateBlock(r, share), true
	}}
}

// ByDistanceUnderCondition is like ByDistance, for one conditional gate.
func ByDistanceUnderCondition(how check.Conditional, share float64) Check {
	return Check{anyCost: true, apply: func(s *Session, r check.Rewrite) ([]ir.Op, bool) {
		return s.editor.ApproximateConditional(r, how, share), true
	}}
}
