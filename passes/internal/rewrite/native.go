package rewrite

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/prover"
	"github.com/qresynth/qresynth/resynth/exact"
)

// This file keeps a program on physical qubits to its own gates. Passes know nothing of
// that: what they propose is spelled in those gates here, is priced as spelled, and is
// declined if there is no spelling. A spelling is a list of calls, so the circuit is
// marked Stale, and the passes see it gate by gate once it has been read again.

// maxPhaseWires is the most wires on which the phase of a rewrite is worked out ahead.
const maxPhaseWires = 4

// IsNative reports whether new gates are spelled in the program's own.
func (s *Session) IsNative() bool { return s.speller != nil }

// PaysAsSpelled reports whether a native session would take a proposal that collides with
// no other. Only its members and gates matter. It is safe for concurrent use.
func (s *Session) PaysAsSpelled(p *Proposal) bool { return s.spell(p) != nil }

// spell returns the native gates for a proposal, or nil if it is to be declined.
func (s *Session) spell(p *Proposal) *ir.Circuit {
	c := s.Circuit
	spelled := s.speller.Spell(p.From, p.Gates)
	if spelled == nil {
		return nil
	}
	old := OpsAt(c, p.Members)
	if !p.Check.anyCost && !s.Improves(c.Count(old), spelled.Count(spelled.Ops)) {
		return nil
	}
	if c.PhaseRule() != ir.KeepPhase {
		return spelled
	}
	lost, known := phaseBetween(c, old, spelled)
	for i := range old {
		lost = lost.Add(s.phaseOfStatement(&old[i]))
	}
	if !known || !s.absorb(lost, spelled) {
		return nil
	}
	return spelled
}

// phaseOfStatement returns the phase by which an operation as written exceeds it.
func (s *Session) phaseOfStatement(op *ir.Op) ir.Angle {
	index := s.Circuit.Stmts[op.Stmt].Phase
	if op.New || index == ir.NoPhase {
		return ir.Angle{}
	}
	return s.Circuit.Angles[index]
}

// absorb reports whether a rewrite that splits off a phase can do without gphase. It may
// change one of the spellings to that end.
func (s *Session) absorb(lost ir.Angle, spellings ...*ir.Circuit) bool {
	if lost.Wrap().IsZero() {
		return true
	}
	isSign := lost.Add(ir.Pi(1, 1)).Wrap().IsZero()
	return isSign && slices.ContainsFunc(spellings, s.speller.Negate)
}

// phaseBetween returns φ with ops = e^(iφ)·spelled, where that is quick to find. ops belong to from.
func phaseBetween(from *ir.Circuit, ops []ir.Op, spelled *ir.Circuit) (phase ir.Angle, known bool) {
	var wires []int32
	flatten := func(c *ir.Circuit, ops []ir.Op) (flat *ir.Circuit, ok bool) {
		flat = new(ir.Circuit)
		for i := range ops {
			var operands []int32
			for _, q := range c.Qubits(&ops[i]) {
				if !slices.Contains(wires, q) {
					wires = append(wires, q)
				}
				operands = append(operands, int32(slices.Index(wires, q)))
			}
			if len(wires) > maxPhaseWires || !Inline(flat, c, &ops[i], operands) {
				return nil, false
			}
		}
		return flat, true
	}
	before, beforeFits := flatten(from, ops)
	after, afterFits := flatten(spelled, spelled.Ops)
	if !beforeFits || !afterFits {
		return phase, false
	}
	before.Width = len(wires)
	after.Width = len(wires)
	if haveSameGates(before, after) { // which may be rotations that have no exact matrix
		return before.Phase.Sub(after.Phase), true
	}
	return exact.Equal(before, after)
}

func haveSameGates(a, b *ir.Circuit) bool {
	sameAngle := func(x, y ir.Angle) bool { return x.Sub(y).IsZero() }
	return slices.Equal(a.Ops, b.Ops) && slices.EqualFunc(a.Angles, b.Angles, sameAngle)
}

// canConfirm reports whether the checker will come to a verdict on a spelling of ops.
func (s *Session) canConfirm(from *ir.Circuit, ops []ir.Op, spelled *ir.Circuit) bool {
	return s.editor.CanConfirmSpelling(from, ops, spelled, prover.New(s.ctx))
}

// useSpelling has the next commit write a spelling for what an operation has become.
func (s *Session) useSpelling(source int32, spelled *ir.Circuit) {
	s.editor.Spell(source, spelled, prover.New(s.ctx))
	s.Circuit.Stale = true
}

// showSpelled makes an entry describe its new gates as they will be written.
func (s *Session) showSpelled(e *Entry, spellings ...*ir.Circuit) {
	e.After = ir.Counts{}
	e.New = ""
	for _, spelled := range spellings {
		e.After = e.After.Plus(spelled.Count(spelled.Ops), 1)
	}
	if e.Old == "" || e.After.Gates > maxDrawn {
		e.Old = ""
		return
	}
	for _, spelled := range spellings {
		e.New += spelled.Statements(spelled.Ops)
	}
}

// canSpellBody reports whether a call could be written out. One that cannot is not
// expanded in a batch, where it would sink the other steps too.
func (s *Session) canSpellBody(call *ir.Op) bool {
	c := s.Circuit
	wires := c.Qubits(call)
	key := placedCall{gate: c.Gate(call)}
	if len(wires) > len(key.wires) {
		return false
	}
	if len(wires) > 1 {
		copy(key.wires[:], wires)
	}
	can, known := s.spellableCalls[key]
	if !known {
		body := new(ir.Circuit)
		can = Inline(body, c, call, wires) && s.speller.Spell(body, body.Ops) != nil
		s.spellableCalls[key] = can
	}
	return can
}

// A placedCall is a gate with its wires, if it has several.
type placedCall struct {
	gate  *ir.Gate
	wires [maxPhaseWires]int32
}

// spellOutcomes finds a spelling for each operation that the batch has touched, and
// returns their counts. It reports false if the batch is to be declined.
func (b *Batch) spellOutcomes() (after ir.Counts, ok bool) {
	s := b.session
	keepsPhase := s.Circuit.PhaseRule() == ir.KeepPhase
	lost := s.editor.PendingPhase()
	appendOutcome := s.editor.Outcomes()
	spellings := make([]*ir.Circuit, len(b.touched))
	for k := range b.touched {
		t := &b.touched[k]
		outcome := appendOutcome(nil, t.index)
		t.spelled = s.speller.Spell(b.C, outcome)
		if t.spelled == nil {
			return after, false
		}
		spellings[k] = t.spelled
		after = after.Plus(t.spelled.Count(t.spelled.Ops), 1)
		if !keepsPhase {
			continue
		}
		phase, known := phaseBetween(b.C, outcome, t.spelled)
		if !known {
			return after, false
		}
		lost = lost.Add(phase).Add(s.phaseOfStatement(&t.op))
		if b.isExpanded[t.index] {
			lost = lost.Add(s.Circuit.Gate(&t.op).Body.Phase)
		}
	}
	return after, !keepsPhase || s.absorb(lost, spellings...)
}
