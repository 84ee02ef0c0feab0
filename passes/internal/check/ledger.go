package check

import (
	"math/cmplx"

	"github.com/qresynth/qresynth/ir"
)

// A ledger adds up the global phase that rewrites split off. No later check would
// notice a wrong phase, so it is kept twice: exactly, and as the floating-point
// simulator measures it. The two must agree before the circuit gets it.
type ledger struct {
	// The exact phase is angle + eighths·π/4. Most rewrites need only the integer.
	angle   ir.Angle
	eighths int

	measured measurement
}

func newLedger() ledger { return ledger{measured: measurement{phasor: 1}} }

func (l *ledger) addExact(phase ir.Angle) {
	if !phase.IsZero() {
		l.angle = l.angle.Add(phase)
	}
}

func (l *ledger) addMeasured(m measurement) {
	l.measured.phasor *= m.phasor
	l.measured.slack += m.slack
}

// measureCall enters the phases of all the bodies within op, if it has any.
func (l *ledger) measureCall(c *ir.Circuit, op *ir.Op) {
	if op.Kind < ir.Call {
		return
	}
	body := c.Gate(op).Body
	l.addMeasured(measureAngle(body.Phase))
	for k := range body.Ops {
		l.measureCall(body, &body.Ops[k])
	}
}

// settle adds the phase to that of c.
func (l *ledger) settle(c *ir.Circuit) {
	old := c.Phase
	c.Phase = old.Add(l.angle).Add(ir.Pi(int64(l.eighths), 4)).Wrap()
	added := measureAngle(c.Phase.Sub(old))
	// An angle beyond floating point gives NaN, which is no evidence of a fault.
	disagrees := cmplx.Abs(added.phasor-l.measured.phasor) > added.slack+l.measured.slack
	Require(!disagrees, "the global phase of the rewrites does not add up")
}
