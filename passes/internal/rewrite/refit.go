package rewrite

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/prover"
)

// Refit gives two gates other angles, or removes them, if that gains something, keeps
// any phase that readers dispute, and passes its check. It reports whether it did. The
// links show the result at once, unless a plain gate becomes a composite one. No calls may
// be expanded.
func (s *Session) Refit(r *check.Refit, engine string) bool {
	c := s.Circuit
	old := OpsAt(c, []int32{r.Early.Op, r.Late.Op})
	var after ir.Counts
	var dispute ir.Angle
	changes := []*check.Change{&r.Early, &r.Late}
	for k, change := range changes {
		if !s.canWriteChange(change) || s.evadesApproximation(change) {
			return false
		}
		if composite := c.Composite(&old[k]); composite != nil {
			dispute = dispute.Add(composite.Dispute)
		}
		switch {
		case change.Gate != nil:
			after = after.Plus(change.Gate.Counts, 1)
			dispute = dispute.Sub(change.Gate.Composite.Dispute)
		case change.Angle != nil:
			after = after.Plus(ir.Counts{Gates: 1, Rotations: 1}, 1)
		}
	}
	before := c.Count(old)
	if !dispute.Wrap().IsZero() || !s.gains(before, after) {
		return false
	}
	admits := func(phase ir.Angle) bool { return s.canLosePhase(phase, old) }
	if !s.editor.Refit(r, prover.New(s.ctx), admits) {
		return false
	}
	s.Links().Stamp(r.Early.Op)
	s.Links().Stamp(r.Late.Op)
	c.Stale = true // a gate with new angles may be read back as a call or a plain gate
	s.credit(before, after)
	if s.Record {
		var now []ir.Op
		for k, change := range changes {
			if change.Gate != nil {
				now = append(now, c.Apply(ir.Fence, change.Gate, c.Qubits(&old[k])))
			} else if change.Stays() {
				now = append(now, c.Ops[change.Op])
			}
		}
		s.result.Entries = append(s.result.Entries, s.newEntry(c, engine, old, now))
	}
	return true
}

// canWriteChange reports whether the gate that a change leaves can be written and read back.
func (s *Session) canWriteChange(change *check.Change) bool {
	isTooLarge := func(angle ir.Angle) bool { return angle.Magnitude() > ir.MaxAngle }
	if change.Gate != nil {
		return !slices.ContainsFunc(change.Gate.Composite.Args, isTooLarge)
	}
	if change.Angle == nil {
		return true
	}
	op := s.Circuit.Ops[change.Op]
	if isTooLarge(*change.Angle) || !s.InScope(ir.KindsOf(op.Kind)) {
		return false
	}
	if !s.IsNative() {
		return true
	}
	spelled := s.speller.Spell(s.Circuit, []ir.Op{op})
	return spelled != nil && spelled.Ops[0].Kind == op.Kind
}

// evadesApproximation reports whether a change would make a new inexact composite gate.
// Approximation unfolds such gates only once, and then looks at plain rotations alone.
func (s *Session) evadesApproximation(change *check.Change) bool {
	if !s.MakeT || change.Gate == nil || change.Gate.Counts.Rotations == 0 {
		return false
	}
	op := &s.Circuit.Ops[change.Op]
	return !op.Kind.HasGate() || s.Circuit.Gate(op).Counts.Rotations == 0
}

// PricesRotations reports whether a T gate may be saved by folding it into a rotation.
func (s *Session) PricesRotations() bool { return s.Model.WeightRotation > 0 }

// gains reports whether a refit is worth making. It never adds a gate. Beyond what
// Improves takes, it may leave the cost as it is and make a gate exact. That too can
// happen only so often, as the number of rotations never rises.
func (s *Session) gains(before, after ir.Counts) bool {
	hidesT := after.Rotations > 0 && after.TCount() < before.TCount()
	if hidesT && !s.PricesRotations() {
		return false
	}
	if after.Rotations >= before.Rotations {
		return s.Improves(before, after)
	}
	if s.MakeT && !s.FirstFigureOnly {
		return after.TwoQubit <= before.TwoQubit
	}
	before.Gates++ // so that a tie counts as a gain
	return s.Improves(before, after)
}

// canLosePhase reports whether the file has a place for the phase that a rewrite of some
// operations splits off.
func (s *Session) canLosePhase(phase ir.Angle, old []ir.Op) bool {
	if s.Circuit.PhaseRule() != ir.KeepPhase {
		return s.Circuit.CanLosePhase(phase)
	}
	for i := range old {
		phase = phase.Add(s.phaseOfStatement(&old[i]))
	}
	return phase.Wrap().IsZero()
}
