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
