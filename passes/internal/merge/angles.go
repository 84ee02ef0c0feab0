package merge

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/pauliflow"
)

// angleSalt keeps inexact rotations apart, in the index, from Cliffords about the same axis.
const angleSalt = 0x2545f4914f6cdd1d

// mergeAngle merges a rotation by an angle that is not a multiple of π/4.
func (m *merger) mergeAngle(i int32) {
	op, late := &m.view.Ops[i], pauliflow.SoleRotation(i)
	earlier := &m.index.find(m.hashes.Of(op, late.Parity) ^ angleSalt).others
	// Without a price a rotation saves only a gate, which is not worth opening a call for.
	staysInCall := m.batch.InWholeCall(i) && !m.session.PricesRotations()
	if staysInCall || !m.session.InScope(ir.KindsOf(op.Kind)) {
		return
	}
	hasAngle := func(r rotation) bool { return m.view.Ops[r.Op].Kind.HasAngle() }
	if early, ok := m.index.latest(earlier, hasAngle); ok {
		if p, meets := m.meet(early, late, m.reach); meets {
			m.addAngles(p)
		}
	}
	if hasAngle(late) {
		m.index.push(earlier, late)
	}
}

// addAngles moves the early rotation into the late one, unless that makes an angle too
// large to read back, or a T gate that the rotations have no price to pay for.
func (m *merger) addAngles(p pair) {
	c := m.view
	early, late := c.Ops[p.early.Op], c.Ops[p.late.Op]
	added := c.Angle(&early)
	if p.opposed {
		added = added.Neg()
	}
	sum := c.Angle(&late).Add(added).Wrap()
	asRead, isSnapped := sum.Snap(m.session.Tolerance)
	eighths, isExact := asRead.Eighths()
	makesT := isExact && eighths%2 == 1
	if sum.Magnitude() > ir.MaxAngle || makesT && !m.session.MakeT && !m.session.PricesRotations() {
		return
	}
	merged := new(ir.Circuit)
	if isExact && !isSnapped && isOnePhaseGate(late.Kind, eighths) {
		merged.AddPhase(late.Q[0], sum)
	} else {
		// Only the parser snaps, or expands a rotation into exact gates. So the sum is
		// written as it is, and the file is read again if that will change it.
		merged.Ops = []ir.Op{merged.Rotation(late.Kind, late.Q[0], 0, sum)}
		c.Stale = c.Stale || isExact || isSnapped
	}
	m.batch.MergeAngles(p.early.Op, p.late.Op, merged)
	m.hashes.Cross(&c.Ops[p.late.Op]) // it may now be a Clifford
}

// isOnePhaseGate reports whether a rotation by so many eighths is nothing, or a phase gate with a name.
func isOnePhaseGate(kind ir.Kind, eighths int) bool {
	isDiagonal := kind == ir.Phase || kind == ir.RZ
	return eighths == 0 || isDiagonal && !needsTwoGates(eighths)
}
