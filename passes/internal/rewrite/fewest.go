package rewrite

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
)

// ByNearness is like ByMatrix, for gates on one or two wires that may hold rotations and are
// within limit of the members. The distance is charged to the session's error.
func ByNearness(limit float64) Check {
	return Check{gathers: true, anyCost: true, apply: func(s *Session, r check.Rewrite) ([]ir.Op, bool) {
		return s.editor.ReplaceNearly(r, limit), true
	}}
}

// OnOneWire is for rotations, the first being the anchor, whose axes a Clifford brings onto
// one wire. The new gates are that Clifford, in frameLength gates, then a rotation for each
// member, and then the Clifford's inverse. They are exact, and pay only once approximated.
func OnOneWire(frameLength int) Check {
	return Check{anyCost: true, apply: func(s *Session, r check.Rewrite) ([]ir.Op, bool) {
		return s.editor.GatherOnWire(r, frameLength), true
	}}
}
