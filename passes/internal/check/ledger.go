package check

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check/simulate"
)

// A ledger adds up the global phase that rewrites split off. No later check would
// notice a wrong phase, so it is kept twice: exactly, and as the floating-point
// simulator measures it. The two must agree before the circuit gets it.
type ledger struct {
	// The exact phase is angle + eighths·π/4. Most rewrites need only the integer.
	angle   ir.Angle
	eighths int

	measured simulate.Phase
}

func newLedger() ledger { return ledger{measured: simulate.Zero()} }

func (l *ledger) addExact(phase ir.Angle) {
	if !phase.IsZero() {
		l.angle = l.angle.Add(phase)
	}
}

func (l *ledger) addMeasured(phase simulate.Phase) { l.measured = l.measured.Plus(phase) }

// measure checks by simulation that two circuits without calls are within distance
// of each other, and returns the phase of before over after.
func measure(before, after *ir.Circuit, distance float64) simulate.Phase {
	phase, differ := simulate.Compare(before, after, distance)
	Require(!differ, "a simulation shows that gates were replaced by a different operation")
	return phase
}

// measureCall enters the phases of all the bodies within op, if it has any.
func (l *ledger) measureCall(c *ir.Circuit, op *ir.Op) {
	if !op.Kind.HasGate() {
		return
	}
	body := c.Gate(op).Body
	l.addMeasured(simulate.Of(body.Phase))
	for k := range body.Ops {
		l.measureCall(body, &body.Ops[k])
	}
}

// settle adds the phase to that of c.
func (l *ledger) settle(c *ir.Circuit) {
	old := c.Phase
	c.Phase = old.Add(l.angle).Add(ir.Pi(int64(l.eighths), 4)).Wrap()
	added := simulate.Of(c.Phase.Sub(old))
	Require(!added.Differs(l.measured), "the global phase of the rewrites does not add up")
}
