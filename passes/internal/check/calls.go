package check

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// ExpandCalls makes rewrites refer to flat, which is the circuit with some calls
// replaced by their bodies: operation i has become those from starts[i] up to
// starts[i+1]. The Editor takes over flat.Ops. At the next Commit, each call
// whose gates are all unchanged goes back in as it was.
func (e *Editor) ExpandCalls(flat *ir.Circuit, starts []int32) {
	c := e.circuit
	Require(!e.changed && e.starts == nil, "calls were expanded in the middle of a rewrite")
	covers := len(starts) == len(c.Ops)+1 && starts[0] == 0 && int(starts[len(c.Ops)]) == len(flat.Ops)
	Require(covers, "an expansion does not cover the circuit")
	work := *c
	work.Ops = flat.Ops
	work.Angles = slices.Clip(c.Angles)
	e.expanded = make([]bool, len(c.Ops))
	for i := range c.Ops {
		op := &c.Ops[i]
		gates := flat.Ops[starts[i]:starts[i+1]]
		if len(gates) != 1 || gates[0] != *op {
			Require(op.Kind == ir.Call, "something other than a call was expanded")
			adoptExpansion(&work, op, flat, gates)
			e.expanded[i] = true
		}
	}
	e.work = &work
	e.starts = slices.Clone(starts)
	e.Polynomials = PhasePolynomials{c: e.work}
	e.linked = false
}

// adoptExpansion checks that gates of flat are the body of a call, on its wires,
// and makes them gates of work. They are not New until a rewrite changes them.
func adoptExpansion(work *ir.Circuit, call *ir.Op, flat *ir.Circuit, gates []ir.Op) {
	const wrong = "a call was expanded into other gates than its body"
	body := work.Gate(call).Body
	wires := work.Qubits(call)
	Require(len(gates) == len(body.Ops), wrong)
	for k := range gates {
		gate, expected := &gates[k], body.Ops[k]
		Require(expected.Kind.Arity() > 0, wrong)
		for n, q := range body.Qubits(&body.Ops[k]) {
			expected.Q[n] = wires[q]
		}
		Require(sameGate(body, &expected, flat, gate), wrong)
		if gate.Kind.HasAngle() {
			*gate = work.Rotation(gate.Kind, gate.Q[0], gate.Q[1], body.Angle(&expected))
		}
		gate.New = false
		gate.Stmt = call.Stmt
	}
}

// foldCalls writes the rewritten expansion back into the circuit, with its spellings.
func (e *Editor) foldCalls() {
	c := e.circuit
	outcome := e.Outcomes()
	isChanged := func(op ir.Op) bool { return op.New || op.Kind == ir.None }
	ops := make([]ir.Op, 0, len(c.Ops)+len(e.gates))
	for i := range int32(len(c.Ops)) {
		op := &c.Ops[i]
		start := len(ops)
		switch {
		case e.starts == nil || !e.expanded[i]:
			ops = outcome(ops, i)
		case !slices.ContainsFunc(e.work.Ops[e.starts[i]:e.starts[i+1]], isChanged):
			ops = append(ops, *op)
		default:
			ops = outcome(ops, i)
			for k := start; k < len(ops); k++ {
				e.requireWritable(&ops[k])
				ops[k].New = true
			}
			e.ledger.addExact(c.Gate(op).Body.Phase)
			e.ledger.measureCall(c, op)
		}
		if e.isNative() {
			ops = e.respell(ops, start, i)
		}
	}
	c.Ops = ops
	c.Angles = e.work.Angles
}
