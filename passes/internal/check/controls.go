package check

import (
	"maps"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check/simulate"
	"github.com/qresynth/qresynth/passes/internal/wiring"
	"github.com/qresynth/qresynth/resynth/exact"
)

// This file checks rewrites of controlled gates by cases. Where a control that all of the
// gates share is off, nothing happens on either side. So only the few other controls need
// both their values, and each case compares circuits on the targets alone.

// maxVaryingControls bounds the cases of one rewrite.
const maxVaryingControls = 4

// A guarded circuit acts where some wires have given values.
type guarded struct {
	values  map[int32]bool
	circuit *ir.Circuit
	targets []int32
}

// JoinControlled replaces one controlled gate, or two, by at most one, which may stand
// between X gates on its controls. The other member must reach the anchor past gates that
// it commutes with, and X or Y gates on its controls. It returns the gates as they will stand.
func (e *Editor) JoinControlled(r Rewrite) []ir.Op {
	Require(len(r.Members) <= 2, "more than two controlled gates were joined at once")
	e.DAG()
	staged := e.stage(&r)
	var before []guarded
	for _, i := range r.Members {
		parts := guardedParts(e.work, &e.work.Ops[i])
		if i != r.Anchor {
			e.carry(parts, i, r.Anchor)
		}
		before = append(before, parts...)
	}
	e.requireSameInEachCase(before, e.readConjugated(staged))
	e.replaceMembers(&r, staged)
	return staged
}

// guardedParts returns a gate as guarded circuits. A diagonal gate on one target becomes a
// phase for each value of it, so that no wire of a controlled phase is special.
func guardedParts(c *ir.Circuit, op *ir.Op) []guarded {
	whole := asGuarded(c, op)
	isDiagonal := !slices.ContainsFunc(whole.circuit.Ops, func(op ir.Op) bool {
		return op.Kind != ir.ZPow && op.Kind != ir.Phase && op.Kind != ir.RZ
	})
	if len(whole.targets) != 1 || !isDiagonal {
		return []guarded{whole}
	}
	onZero, difference := whole.circuit.Phase, ir.Angle{}
	for k := range whole.circuit.Ops {
		angle := turnOf(whole.circuit, &whole.circuit.Ops[k])
		difference = difference.Add(angle)
		if whole.circuit.Ops[k].Kind == ir.RZ {
			onZero = onZero.Sub(angle.Times(1, 2))
		}
	}
	var parts []guarded
	for value, phase := range []ir.Angle{onZero, onZero.Add(difference)} {
		if !phase.Wrap().IsZero() {
			values := maps.Clone(whole.values)
			values[whole.targets[0]] = value == 1
			parts = append(parts, guarded{values: values, circuit: &ir.Circuit{Phase: phase}})
		}
	}
	return parts
}

func asGuarded(c *ir.Circuit, op *ir.Op) guarded {
	wires := c.Qubits(op)
	values := map[int32]bool{}
	if op.Kind.HasGate() {
		g := c.Gate(op)
		Require(g.Polarity != nil && !g.Pinned && g.If == nil, "a gate was joined that is not a plain controlled one")
		Require(len(g.Polarity)+g.Generic.Width == len(wires), "a controlled gate has the wrong number of operands")
		for k, value := range g.Polarity {
			values[wires[k]] = value
		}
		Require(len(values) == len(g.Polarity), "a controlled gate uses a wire twice")
		return guarded{values: values, circuit: g.Generic, targets: wires[len(g.Polarity):]}
	}
	last := len(wires) - 1
	for _, q := range wires[:last] {
		values[q] = true
	}
	target := &ir.Circuit{Width: 1}
	switch op.Kind {
	case ir.CX, ir.CCX:
		target.Ops = []ir.Op{ir.Gate1(ir.X, 0)}
	case ir.CZ, ir.CS, ir.CPhase:
		target.Ops = []ir.Op{target.Rotation(ir.Phase, 0, 0, turnOf(c, op))}
	default:
		appendGate(target, c, op, []int32{0})
	}
	return guarded{values: values, circuit: target, targets: wires[last:]}
}

// flip takes the parts of a gate past an X or Y gate on one of their controls.
func flip(parts []guarded, wire int32) {
	for _, part := range parts {
		value, isControl := part.values[wire]
		Require(isControl, "a controlled gate was moved past a flip of its target")
		part.values[wire] = !value
	}
}

// carry checks that operation i, which has the given parts, can move to the anchor, and
// changes the parts to what they are there.
func (e *Editor) carry(parts []guarded, i, anchor int32) {
	toward := wiring.Forth
	if anchor < i {
		toward = wiring.Back
	}
	for k, q := range e.work.Qubits(&e.work.Ops[i]) {
		Require(e.lastSplice[q] < min(i, anchor), "a gate was moved past a rewritten block")
		carried := basisOn(parts, q)
		for p := e.Links.Step(e.Links.Port(i, k), toward); p != wiring.End; p = e.Links.Step(p, toward) {
			j, operand := e.Links.Op(p)
			if j == anchor || (j > anchor) == (toward == wiring.Forth) {
				break
			}
			op := &e.work.Ops[j]
			basis := e.commutation.basis(op, operand)
			if carried&basis != 0 || carried == ir.BasisAll {
				continue
			}
			Require(op.Kind == ir.X || op.Kind == ir.Y, "a gate was moved past one that it does not commute with")
			flip(parts, q)
		}
	}
}

// basisOn returns the Paulis on a wire that all the parts commute with.
func basisOn(parts []guarded, wire int32) ir.Basis {
	basis := ir.BasisAll
	for _, part := range parts {
		if _, isControl := part.values[wire]; isControl {
			basis &= ir.BasisZ
		}
		if k := slices.Index(part.targets, wire); k >= 0 {
			basis &= circuitCommutant(part.circuit)[k]
		}
	}
	return basis
}

// readConjugated reads no gate, or one between two equal lists of X gates.
func (e *Editor) readConjugated(gates []ir.Op) []guarded {
	const wrong = "controlled gates were joined into more than one"
	if len(gates) == 0 {
		return nil
	}
	middle := len(gates) / 2
	Require(slices.Equal(gates[:middle], gates[middle+1:]), wrong)
	parts := guardedParts(e.work, &gates[middle])
	for _, op := range gates[:middle] {
		Require(op.Kind == ir.X, wrong)
		flip(parts, op.Q[0])
	}
	return parts
}

// requireSameInEachCase checks that two products are equal, global phase included.
func (e *Editor) requireSameInEachCase(before, after []guarded) {
	varying := varyingControls(slices.Concat(before, after))
	Require(len(varying) <= maxVaryingControls, "controlled gates were joined that have too little in common")
	for assignment := range 1 << len(varying) {
		e.reader.reset()
		phase := e.readCase(&e.reader.before, before, varying, assignment)
		phase = phase.Sub(e.readCase(&e.reader.after, after, varying, assignment))
		a, b := &e.reader.before, &e.reader.after
		excess, ok := ir.Angle{}, cancels(a, b)
		if !ok && a.Width <= maxCompared {
			excess, ok = exact.Equal(a, b)
		}
		Require(ok && phase.Add(excess).Wrap().IsZero(), "controlled gates were replaced by a different operation")
		if a.Width <= maxSimulated {
			measured := measure(a, b, 0).Plus(simulate.Of(phase))
			Require(!measured.Differs(simulate.Zero()), "a simulation shows that controlled gates changed their phase")
		}
	}
}

// varyingControls returns the controls that not all parts have with one value, in order.
func varyingControls(parts []guarded) []int32 {
	controls := map[int32]bool{}
	for _, part := range parts {
		maps.Copy(controls, part.values)
	}
	varying := map[int32]bool{}
	for _, part := range parts {
		for q, value := range controls {
			if own, has := part.values[q]; !has || own != value {
				varying[q] = true
			}
		}
		for _, q := range part.targets {
			_, isControl := controls[q]
			Require(!isControl, "controlled gates were joined although one changes a control")
		}
	}
	return slices.Sorted(maps.Keys(varying))
}

// readCase adds to out the parts that act when the varying controls spell an assignment,
// and returns the sum of their phases.
func (e *Editor) readCase(out *ir.Circuit, parts []guarded, varying []int32, assignment int) (phase ir.Angle) {
	for _, part := range parts {
		acts := true
		for k, q := range varying {
			value, isControl := part.values[q]
			acts = acts && (!isControl || value == (assignment>>k&1 == 1))
		}
		if !acts {
			continue
		}
		phase = phase.Add(part.circuit.Phase)
		wires := e.reader.number(part.targets)
		for k := range part.circuit.Ops {
			op := &part.circuit.Ops[k]
			appendGate(out, part.circuit, op, operandsIn(part.circuit, op, wires))
		}
	}
	return phase
}

// cancels reports whether a, followed by the inverse of b, vanishes when neighbours of one
// kind on the same wires add their angles. That needs no matrix, and holds for any symbols.
func cancels(a, b *ir.Circuit) bool {
	type turn struct {
		kind  ir.Kind
		wires []int32
		angle ir.Angle
	}
	var stack []turn
	push := func(c *ir.Circuit, op *ir.Op, sign int64) {
		next := turn{kind: op.Kind, wires: c.Qubits(op), angle: turnOf(c, op).Times(sign, 1)}
		if top := len(stack) - 1; top >= 0 && stack[top].kind == next.kind && slices.Equal(stack[top].wires, next.wires) {
			next.angle = next.angle.Add(stack[top].angle)
			stack = stack[:top]
		}
		rest := next.angle
		if op.Kind == ir.RX || op.Kind == ir.RY || op.Kind == ir.RZ { // their period is 4π
			rest = rest.Times(1, 2)
		}
		if !rest.Wrap().IsZero() {
			stack = append(stack, next)
		}
	}
	for k := range a.Ops {
		push(a, &a.Ops[k], 1)
	}
	for k := range slices.Backward(b.Ops) {
		push(b, &b.Ops[k], -1)
	}
	return len(stack) == 0
}
