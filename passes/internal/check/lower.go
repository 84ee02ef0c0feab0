package check

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check/simulate"
)

// A Lowering explains the rewrite of a gate as its Factors: each plain gate as it is, and
// each run of phases as pieces that keep basis states.
type Lowering struct {
	// Gates are the new gates without any condition, on the circuit's wires.
	Gates *ir.Circuit
	// Runs holds the lengths of the pieces of each run.
	Runs [][]int
}

// Lower makes a rewrite of one gate into its factors, which may borrow other wires. Under
// an OpenQASM 2 condition, the new gates are fences. It returns them as they will stand.
func (e *Editor) Lower(r Rewrite, how Lowering) []ir.Op {
	c := e.work
	Require(len(r.Members) == 1 && c.Ops[r.Anchor].Kind == ir.Fence, "something other than one fence was lowered")
	staged := e.stage(&r)
	op := &c.Ops[r.Anchor]
	g := c.Gate(op)
	Require(len(staged) == len(how.Gates.Ops), "a lowered gate has statements that were not checked")
	for k := range staged {
		e.requireStated(&staged[k], g.If, how.Gates, &how.Gates.Ops[k])
	}
	phase := requireFactors(Factors(g, c.Qubits(op)), how)
	if g.If == nil { // a phase under a classical condition is not global, and cannot be observed
		e.ledger.addExact(phase)
		e.ledger.addMeasured(simulate.Of(phase))
	}
	e.removeUnlinked(r.Anchor)
	e.insert(r.Anchor, staged)
	return staged
}

// requireStated checks that a staged operation will be printed as a gate of from, under a
// condition that may be nil.
func (e *Editor) requireStated(staged *ir.Op, condition *ir.Condition, from *ir.Circuit, gate *ir.Op) {
	const wrong = "a statement is not the gate that was checked"
	c := e.work
	if condition == nil {
		Require(!staged.Kind.HasGate() && sameGate(c, staged, from, gate), wrong)
		return
	}
	e.requireWritable(gate)
	name, _ := c.Names.Spell(from, gate)
	Require(staged.Kind == ir.Fence && c.Gate(staged).Text == condition.Text+name, wrong)
	Require(slices.Equal(c.Qubits(staged), from.Qubits(gate)), wrong)
}

// requireFactors checks a lowering, and returns the global phase that it leaves out.
func requireFactors(factors []Factor, how Lowering) (phase ir.Angle) {
	const wrong = "a gate was lowered into other gates than its factors"
	c := how.Gates
	rest, runs := c.Ops, how.Runs
	tables := pieceTables{}
	var waiting []Factor
	endRun := func() {
		if len(waiting) == 0 {
			return
		}
		Require(len(runs) > 0, wrong)
		state := newFunctions(tables)
		for _, length := range runs[0] {
			state.apply(c, rest[:length])
			rest = rest[length:]
		}
		for _, f := range waiting {
			state.addPhase(f.Wires, f.Angle.Neg())
		}
		Require(state.isIdentity(), "a gate with many controls was lowered into a different operation")
		waiting, runs = nil, runs[1:]
	}
	for _, f := range factors {
		switch {
		case f.IsPhase() && len(f.Wires) == 0:
			phase = phase.Add(f.Angle)
		case f.IsPhase():
			waiting = append(waiting, f)
		default:
			endRun()
			Require(len(rest) > 0 && isFactor(c, &rest[0], &f), wrong)
			rest = rest[1:]
		}
	}
	endRun()
	Require(len(rest) == 0, wrong)
	return phase
}

func isFactor(c *ir.Circuit, op *ir.Op, f *Factor) bool {
	own := ir.Circuit{Angles: []ir.Angle{f.Angle}}
	gate := f.Gate
	if gate.Kind.HasAngle() {
		gate.Q[2] = 0
	}
	return sameGate(c, op, &own, &gate)
}
