// Package cancel removes pairs of inverse gates that can be commuted together, joins
// controlled phases and gates such as crz on the same wires, and drops calls that do nothing.
//
//	ccx a,b,c; t a; ccx b,a,c;   →   t a;
//
// Preserves: the operation with its global phase. It writes no gate but a joined
// one, and expands a call only where a costly gate of its body cancels.
//
// Lowers: every count.
//
// Cost: linear in the circuit.
//
// Paper: none; this is peephole optimisation, with commutation wire by wire.
package cancel

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/composite"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

const engine = "inverse pairs"

// reach is how many commuting gates a pair may have between them on one wire. It
// keeps the pass linear where long runs of gates commute.
const reach = 96

// New readies the pass for one circuit.
func New(s *rewrite.Session) rewrite.Runner {
	composites := composite.New(s)
	return func() bool {
		changed := cancelWholeGates(s, composites)
		if rewrite.HasAny(s.Circuit, ir.KindsOf(ir.Call)) && cancelInCalls(s) {
			changed = true
		}
		return changed
	}
}

// cancelWholeGates expands no call. It takes composite gates in the same sweep as the
// others, so that a circuit and its inverse vanish in one run.
func cancelWholeGates(s *rewrite.Session, composites *composite.Rewriter) bool {
	c := s.Circuit
	x := newCanceller(s, func(int32) bool { return false })
	isOnCopy := x.batch.HasExpandedCalls()
	for late := range int32(len(c.Ops)) {
		if c.Ops[late].Kind != ir.Fence || isOnCopy || !composites.JoinFence(late) {
			x.visit(late)
		}
	}
	changed := x.batch.Commit(engine)
	if !isOnCopy {
		return changed
	}
	for late := range int32(len(c.Ops)) { // they are refitted only in the circuit itself
		composites.JoinFence(late)
	}
	return s.Commit() || changed
}

// cancelInCalls makes a trial with every call expanded, which shows those that are
// worth it, and then expands only those.
func cancelInCalls(s *rewrite.Session) bool {
	trial := cancelPairs(s, func(int32) bool { return true })
	if !trial.batch.HasExpandedCalls() { // none is in scope, so the trial was for real
		return trial.batch.Commit(engine)
	}
	trial.batch.Discard()
	if len(trial.worthExpanding) == 0 {
		return false
	}
	return cancelPairs(s, func(call int32) bool { return trial.worthExpanding[call] }).batch.Commit(engine)
}

// A canceller makes one batch.
type canceller struct {
	session *rewrite.Session
	batch   *rewrite.Batch
	// worthExpanding holds the operations of the circuit that have lost a costly gate.
	worthExpanding map[int32]bool
}

func newCanceller(s *rewrite.Session, expand func(call int32) bool) *canceller {
	return &canceller{session: s, batch: s.OpenBatch(expand), worthExpanding: map[int32]bool{}}
}

// cancelPairs goes through the circuit once, with some calls expanded.
func cancelPairs(s *rewrite.Session, expand func(call int32) bool) *canceller {
	x := newCanceller(s, expand)
	for late := range int32(len(x.batch.C.Ops)) {
		x.visit(late)
	}
	return x
}

// visit cancels a gate against an earlier one. Both leave the links at once, so nested
// pairs go in the same run.
func (x *canceller) visit(late int32) {
	c := x.batch.C
	switch op := &c.Ops[late]; {
	case op.Kind == ir.Call:
		if g := c.Gate(op); len(g.Body.Ops) == 0 && g.Counts.Gates > 0 { // such as id
			x.batch.Drop(late)
		}
	case op.Kind.IsExact() || op.Kind == ir.CPhase:
		if early, found := x.partner(late); found {
			x.join(early, late)
		}
	}
}

// partner returns an earlier gate that pairs with a gate and commutes with all between them.
func (x *canceller) partner(late int32) (early int32, found bool) {
	links, c := x.batch.Links, x.batch.C
	gate := &c.Ops[late]
	// The last wire is the target, on which commuting runs tend to be shortest. It
	// finds the partner, and the other wires must then lead to the same gate.
	for k := gate.Kind.Arity() - 1; k >= 0; k-- {
		basis := c.Basis(gate, k)
		p := links.Port(late, k)
		for passed := 0; ; passed++ {
			p = links.Step(p, wiring.Back)
			if p == wiring.End || passed == reach {
				return 0, false
			}
			i, operand := links.Op(p)
			if found && i == early || !found && x.arePair(&c.Ops[i], gate) {
				early, found = i, true
				break
			}
			if c.Basis(&c.Ops[i], operand)&basis == 0 {
				return 0, false
			}
		}
	}
	return early, found
}

// arePair reports whether a and b, which share a wire, vanish together or join into one gate.
func (x *canceller) arePair(a, b *ir.Op) bool {
	sameOrder := a.Q[0] == b.Q[0] && a.Q[1] == b.Q[1]
	sameFirstTwo := sameOrder || a.Q[0] == b.Q[1] && a.Q[1] == b.Q[0]
	switch {
	case isControlledPhase(b.Kind): // an exact one is folded into an inexact one only at a price
		return isControlledPhase(a.Kind) && sameFirstTwo && (a.Kind.IsExact() == b.Kind.IsExact() || x.session.PricesRotations())
	case a.Kind != b.Kind:
		return false
	case b.Kind == ir.CCX:
		return sameFirstTwo && a.Q[2] == b.Q[2]
	case b.Kind == ir.ZPow:
		return a.Arg() == b.Inverse().Arg()
	}
	return b.Kind.Arity() == 1 || sameOrder
}

// join replaces two gates by their product.
func (x *canceller) join(early, late int32) {
	a, b := x.batch.C.Ops[early], x.batch.C.Ops[late]
	var product *ir.Circuit
	if isControlledPhase(b.Kind) {
		product = x.productOfPhases(a, b)
		if product == nil {
			return
		}
	}
	if x.batch.HasExpandedCalls() && (b.Kind.Arity() > 1 || b.IsT()) {
		x.worthExpanding[x.batch.Source(early)] = true
		x.worthExpanding[x.batch.Source(late)] = true
	}
	x.batch.JoinGates(early, late, product)
}
