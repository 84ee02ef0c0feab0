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
	// phase, which the checker works out. The pass sees to Session.CanWrite: the
	// checker fails a gate that is not in scope, and knows nothing of gate sets.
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
// Until Commit, the new gates are not in the links, so a later proposal of the same
// run may have been found without knowing of them. Under ByMatrix and ByDistance, one
// that would move a gate past them is declined, and the pass finds it again in its next
// run. Under the other checks, the pass must keep clear of them.
func (s *Session) Propose(p *Proposal) bool {
	c := s.Circuit
	if p.Check.gathers && s.collides(p) {
		s.Links().Stamp(p.Anchor) // so that a local pass comes back to it
		return false
	}
	old := s.members[:0]
	var weight ir.Counts
	for _, i := range p.Members {
		old = append(old, c.Ops[i])
		Weigh(c, &weight, &c.Ops[i])
	}
	s.members = old
	after := p.From.Count(p.Gates)
	var spelled *ir.Circuit
	if s.IsNative() {
		spelled = s.spell(p)
		if spelled == nil || !s.canConfirm(p.From, p.Gates, spelled) {
			return false
		}
		after = spelled.Count(spelled.Ops)
	} else if !p.Check.anyCost && !s.Improves(weight, after) {
		return false
	}
	now, proven := p.Check.apply(s, check.Rewrite{Members: p.Members, Anchor: p.Anchor, Gates: p.Gates, From: p.From})
	if !proven {
		return false
	}
	if spelled != nil {
		s.useSpelling(p.Anchor, spelled)
	}
	if p.Check.gathers {
		s.markPending(p.Anchor, old)
		s.markPending(p.Anchor, now)
	}
	s.credit(c.Count(old), after)
	if s.Record {
		entry := s.newEntry(c, p.Engine, old, now)
		if spelled != nil {
			s.showSpelled(&entry, spelled)
		}
		entry.Proof = p.Proof
		entry.Anchor = c.Ops[p.Anchor].Stmt
		s.result.Entries = append(s.result.Entries, entry)
	}
	return true
}

// collides reports whether an earlier rewrite of this run took a member of p, or has
// put its gates where a member may have to pass them on its way to the anchor.
func (s *Session) collides(p *Proposal) bool {
	if s.firstFree == nil {
		return false
	}
	for _, i := range p.Members {
		op := &s.Circuit.Ops[i]
		if op.Kind == ir.None {
			return true
		}
		for _, q := range s.Circuit.Qubits(op) {
			if min(i, p.Anchor) < s.firstFree[q] {
				return true
			}
		}
	}
	return false
}

// markPending notes that a rewrite waits at the anchor, on the wires of some gates.
func (s *Session) markPending(anchor int32, gates []ir.Op) {
	if s.firstFree == nil {
		s.firstFree = make([]int32, s.Circuit.Width)
	}
	for k := range gates {
		for _, q := range s.Circuit.Qubits(&gates[k]) {
			s.firstFree[q] = anchor + 1
		}
	}
}

// Commit writes the rewrites of this run into the circuit, and reports whether there
// were any. The indices of operations change.
func (s *Session) Commit() bool {
	s.firstFree = nil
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
	if s.FirstFigureOnly && s.Model.Primary(after) >= s.Model.Primary(before) {
		return false
	}
	return s.Model.Improves(before, after) && s.KeepsToPrice(before, after)
}

// KeepsToPrice reports whether a change that does not raise the cost adds no more
// two-qubit gates than Price allows.
func (o *Options) KeepsToPrice(before, after ir.Counts) bool {
	saved := o.Model.Primary(before) - o.Model.Primary(after)
	added := after.TwoQubit - before.TwoQubit
	return o.Price < 0 || added <= o.Price*saved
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
	// gathers is set if the members commute to the anchor wire by wire.
	gathers bool
	// anyCost is set for the steps of approximation, which the user has asked for
	// whatever they cost.
	anyCost bool
}

// ByMatrix is for members on a few wires, which commute to the anchor wire by wire.
var ByMatrix = Check{gathers: true, apply: func(s *Session, r check.Rewrite) ([]ir.Op, bool) {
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
	return Check{gathers: true, anyCost: true, apply: func(s *Session, r check.Rewrite) ([]ir.Op, bool) {
		return s.editor.ApproximateBlock(r, share), true
	}}
}

// ByDistanceUnderCondition is like ByDistance, for one conditional gate.
func ByDistanceUnderCondition(how check.Conditional, share float64) Check {
	return Check{anyCost: true, apply: func(s *Session, r check.Rewrite) ([]ir.Op, bool) {
		return s.editor.ApproximateConditional(r, how, share), true
	}}
}
