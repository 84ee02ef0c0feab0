// Package approximate turns inexact rotations into Clifford+T gates. It is not in the
// table of passes: it raises the cost, so the driver runs it once, under --epsilon.
//
//	rz(0.3) a;   →   about 3·log₂(1/ε) T gates, with H and S gates between them
//
// Preserves: the operation to within a given share of the error for each rotation, in
// the operator norm, and the pairs of wires that are joined. The checker measures the
// distance against the gates that are replaced.
//
// Lowers: the number of inexact rotations, to those that are symbolic or may not be expanded.
//
// Cost: a grid search for each distinct angle, and 15 for each block that is tried whole.
//
// Papers: Ross and Selinger for one rotation; Algorithm 2 of Li, Guo, Li and Sun for a block.
package approximate

import (
	"sync"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/finder"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/approx"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// name is what Unfold and Run are reported as.
const name = "approximate"

const (
	byRotation = "grid synthesis"
	asWhole    = "givens rotations"
)

// wholeBlockMargin is the part of a block's error that its engine may spend. The phase
// that the checker picks may be a little worse than the best one.
const wholeBlockMargin = 0.98

type approximator struct {
	session *rewrite.Session
	share   float64
	// zRotations holds the gates for a rotation about Z, by the text of its angle.
	zRotations sync.Map
}

// Run replaces the inexact rotations of a circuit, with an error of at most share for each.
func Run(s *rewrite.Session, share float64) {
	s.Start(name, 0, 0)
	a := &approximator{session: s, share: share}
	blocks := finder.New(s, finder.Config{
		Gates:        rewrite.NarrowExact.With(ir.Phase, ir.RZ, ir.RX, ir.RY),
		Seeds:        finder.Narrow(),
		Solve:        a.solve,
		Approximates: true,
		Share:        share,
	})
	for blocks.Sweep() { // a block that collides with another waits for the next sweep
	}
	for i := range int32(len(s.Circuit.Ops)) {
		a.replaceConditional(i)
	}
	s.Commit()
}

// solve approximates a block rotation by rotation, or whole where that takes fewer T gates.
func (a *approximator) solve(block *ir.Circuit, _ *finder.Cache) *finder.Solution {
	s, rotations := a.session, len(block.Angles)
	if rotations == 0 {
		return nil
	}
	solution := finder.NewSolution(byRotation, &ir.Circuit{Width: block.Width, Ops: a.eachRotation(block)})
	if rotations == 1 || solution.Counts.T == 0 {
		return solution
	}
	budget := float64(rotations) * a.share
	maxT := int(solution.Counts.T) - 1
	gates, found, err := approx.UnitaryContext(s.Context(), precise.For(budget).Unitary(block), budget*wholeBlockMargin, maxT, 0)
	rewrite.AbortOn(err)
	if !found {
		return solution
	}
	return finder.NewSolution(asWhole, &ir.Circuit{Width: block.Width, Ops: s.WithoutMissingCZ(gates)})
}

// eachRotation approximates each rotation of a block by itself, and merges the results.
func (a *approximator) eachRotation(block *ir.Circuit) []ir.Op {
	var gates []ir.Op
	for _, op := range block.Ops {
		if !op.Kind.HasAngle() {
			gates = append(gates, op)
			continue
		}
		into := ir.IntoZ(op.Kind, op.Q[0])
		gates = append(gates, into...)
		gates = rewrite.AppendOn(gates, a.zRotation(block.Angle(&op)), op.Q[:1])
		gates = ir.AppendInverse(gates, into)
	}
	return a.session.WithoutMissingCZ(clifford.Circuit(so6.FromOps(gates)))
}

// zRotation returns gates on wire 0 that are within the share of a rotation about Z.
func (a *approximator) zRotation(angle ir.Angle) []ir.Op {
	a.session.AbortIfCancelled()
	key := angle.String()
	gates, known := a.zRotations.Load(key)
	if !known {
		word, err := approx.RotationContext(a.session.Context(), angle, a.share)
		rewrite.AbortOn(err)
		gates, _ = a.zRotations.LoadOrStore(key, clifford.Circuit(word))
	}
	return gates.([]ir.Op)
}
