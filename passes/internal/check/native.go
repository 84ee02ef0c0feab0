package check

import (
	"slices"
	"strings"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check/simulate"
)

// In a program on physical qubits a rewrite has two steps. It is checked like any
// other, and then its gates are replaced by a spelling in the program's own, which is
// checked against them. No commit leaves a new gate that ir.Native does not allow.

// A spelling is native gates for what one operation of the circuit has become.
type spelling struct {
	gates *ir.Circuit
	prove Prover
}

// Spell gives the gates that are to stand, from the next Commit, for what an operation
// of the circuit has become. Its rotations by other angles must be there in order.
func (e *Editor) Spell(source int32, gates *ir.Circuit, prove Prover) {
	if e.spellings == nil {
		e.spellings = map[int32]spelling{}
	}
	e.spellings[source] = spelling{gates: gates, prove: prove}
}

// CanConfirmSpelling reports whether Commit would come to a verdict on a spelling of
// ops, which belong to from. It may not on many wires.
func (e *Editor) CanConfirmSpelling(from *ir.Circuit, ops []ir.Op, gates *ir.Circuit, prove Prover) bool {
	outside := e.ledger
	decided := e.compareSpelling(from, ops, spelling{gates: gates, prove: prove})
	e.ledger = outside
	return decided
}

// PendingPhase returns the global phase that the rewrites since the last commit have
// split off, apart from that of spellings and of calls expanded by ExpandCalls.
func (e *Editor) PendingPhase() ir.Angle {
	return e.ledger.angle.Add(ir.Pi(int64(e.ledger.eighths), 4))
}

func (e *Editor) isNative() bool { return e.circuit.Origin != nil && e.circuit.Native != nil }

// respell replaces ops[start:], which an operation of the circuit has become, by their
// spelling if they have one, and checks that the new gates among them are native.
func (e *Editor) respell(ops []ir.Op, start int, source int32) []ir.Op {
	c := e.circuit
	if s, ok := e.spellings[source]; ok {
		Require(e.compareSpelling(e.work, ops[start:], s), "a spelling in native gates could not be confirmed")
		ops = ops[:start]
		for _, op := range s.gates.Ops {
			switch {
			case op.Kind == ir.Call:
				op = c.Apply(op.Kind, s.gates.Gate(&op), s.gates.Qubits(&op))
			case op.Kind.HasAngle():
				op = e.work.Rotation(op.Kind, op.Q[0], op.Q[1], s.gates.Angle(&op))
			}
			op.New = true
			op.Stmt = c.Ops[source].Stmt
			ops = append(ops, op)
		}
	}
	for k := start; k < len(ops); k++ {
		if ops[k].New {
			e.requireNative(&ops[k])
		}
	}
	return ops
}

// compareSpelling checks that ops equal a spelling, and enters the phase between them.
// It takes the stretches between rotations by other angles one by one, since only exact
// gates have exact matrices. It reports false if the prover cannot decide on one.
func (e *Editor) compareSpelling(from *ir.Circuit, ops []ir.Op, s spelling) bool {
	hasAngle := func(op ir.Op) bool { return op.Kind.HasAngle() }
	gates := s.gates.Ops
	for {
		i, k := slices.IndexFunc(ops, hasAngle), slices.IndexFunc(gates, hasAngle)
		Require((i < 0) == (k < 0), "a spelling has other rotations than the gates that it stands for")
		if i < 0 {
			return e.compareStretch(from, ops, s, gates)
		}
		if !e.compareStretch(from, ops[:i], s, gates[:k]) {
			return false
		}
		if !sameGate(from, &ops[i], s.gates, &gates[k]) && !e.compareStretch(from, ops[i:i+1], s, gates[k:k+1]) {
			return false
		}
		ops, gates = ops[i+1:], gates[k+1:]
	}
}

// compareStretch is compareSpelling for ops and some gates of the spelling, as wholes.
func (e *Editor) compareStretch(from *ir.Circuit, ops []ir.Op, s spelling, gates []ir.Op) bool {
	r := &e.reader
	r.reset()
	for i := range ops {
		Require(!ops[i].Kind.HasGate(), "a call or a fence was spelled anew")
		r.readOld(from, &ops[i])
	}
	for k := range gates {
		op := &gates[k]
		if op.Kind != ir.Call {
			r.readNew(s.gates, gates[k:k+1])
			continue
		}
		body := s.gates.Gate(op).Body
		Require(body.Width == len(s.gates.Qubits(op)), "a native gate has the wrong number of operands")
		for n := range body.Ops {
			wires := r.number(operandsIn(body, &body.Ops[n], s.gates.Qubits(op)))
			appendGate(&r.after, body, &body.Ops[n], wires)
		}
		e.ledger.addExact(body.Phase.Neg())
		e.ledger.addMeasured(simulate.Of(body.Phase.Neg()))
	}
	if r.before.Width > maxCompared {
		return e.proveEqual(&r.before, &r.after, s.prove)
	}
	if r.before.Width > 0 {
		e.requireEqual(&r.before, &r.after)
	}
	return true
}

// requireNative checks that the program applies a new gate, and applies it to just
// those wires in that order if they are several.
func (e *Editor) requireNative(op *ir.Op) {
	c := e.circuit
	if op.Kind == ir.Fence && c.Gate(op).Composite != nil { // a Refit kept its name and operands
		return
	}
	holder := c
	if op.Kind.HasAngle() {
		holder = e.work
	}
	text, _ := c.Names.Spell(holder, op)
	name, _, _ := strings.Cut(text, "(")
	k := slices.IndexFunc(c.Native.Gates, func(g *ir.NativeGate) bool { return g.Name == name })
	Require(k >= 0, "a new gate is not among those of a program on physical qubits")
	if op.Kind.HasGate() {
		Require(slices.Contains(c.Native.Gates[k].Forms, c.Gate(op)), "a native gate has a body that the parser did not give it")
	} else {
		e.requireWritable(op)
	}
	wires := c.Qubits(op)
	if len(wires) == 1 {
		return
	}
	anywhere := ir.Placement{Name: name}
	for n, q := range wires {
		anywhere.IDs[n] = c.Wires[q].ID
	}
	here := anywhere
	here.Within = c.Origin
	isPlaced := c.Native.Placements[anywhere] || c.Native.Placements[here]
	Require(isPlaced, "a new gate joins physical qubits that the program does not join in that order")
}
