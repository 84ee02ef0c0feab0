// Package fuse folds rotations into gates such as u3 and rzz, which keep their names and
// take other arguments. If rotations have a price, it also folds phase gates into them.
//
//	rz(0.3) a; cx a,b; u3(0.1,0.2,0.4) a;   →   cx a,b; u3(0.1,0.2,0.7) a;
//
// Preserves: the operation with its global phase, however readers take the phase of U,
// and the name, place and operands of each gate that stays.
//
// Lowers: the number of gates and of inexact rotations, and with a price the T count.
//
// Cost: near linear in the circuit.
//
// Paper: none. Axes are followed as in the pass merge.
package fuse

import (
	"github.com/qresynth/qresynth/passes/internal/composite"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// New readies the pass for one circuit.
func New(s *rewrite.Session) rewrite.Runner {
	gates := composite.New(s)
	return func() bool {
		// A transfer or a fusion may clear the way for another. Going on until there is
		// none spares the costlier passes a run for each.
		changed := false
		for gates.Transfer() || gates.JoinPairs() {
			changed = true
		}
		changed = gates.JoinPlainGates() || changed
		return changed && s.Commit()
	}
}
