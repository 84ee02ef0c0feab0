package rewrite

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
)

// ByDistanceBorrowing is ByDistance for new gates that also use a wire which the members do not.
// They stand in the way of no later proposal on that wire.
func ByDistanceBorrowing(borrowed int32, share float64) Check {
	return Check{anyCost: true, apply: func(s *Session, r check.Rewrite) ([]ir.Op, bool) {
		// The members do gather, but only their own wire is marked for that.
		if s.collides(&Proposal{Members: r.Members, Anchor: r.Anchor}) {
			return nil, false
		}
		s.markPending(r.Anchor, OpsAt(s.Circuit, r.Members))
		return s.editor.ApproximateBorrowing(r, borrowed, share), true
	}}
}

// ByGathering is for members without calls that commute to the anchor, and stand there unchanged.
var ByGathering = Check{gathers: true, anyCost: true, apply: func(s *Session, r check.Rewrite) ([]ir.Op, bool) {
	return s.editor.Gather(r), true
}}
