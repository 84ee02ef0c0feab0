package rewrite

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
)

// ByCases is for one or two controlled gates that become at most one. The pass must keep
// clear of the new gates of its run, so that pairs which vanish can be nested to any depth.
var ByCases = Check{apply: func(s *Session, r check.Rewrite) ([]ir.Op, bool) {
	return s.editor.JoinControlled(r), true
}}

// ByFunctions is for one gate with many controls, or a call of some, that is written out.
func ByFunctions(how check.Lowering) Check {
	return Check{anyCost: true, apply: func(s *Session, r check.Rewrite) ([]ir.Op, bool) {
		return s.editor.Lower(r, how), true
	}}
}
