package check

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check/simulate"
)

// ReplaceTogether makes rewrites of one gate each, in ascending order, that are right only
// as a whole. The prover compares all from the first to the last, before and after. If it
// cannot decide, nothing is done.
func (e *Editor) ReplaceTogether(rewrites []Rewrite, prove Prover) bool {
	c := e.work
	first, last := rewrites[0].Anchor, rewrites[len(rewrites)-1].Anchor
	Require(!slices.ContainsFunc(e.lastSplice, func(at int32) bool { return at >= first }), "rewrites that belong together overlap others")
	Require(e.Polynomials.unwritten == 0, "a phase polynomial was changed but not written out")
	before, after := new(ir.Circuit), new(ir.Circuit)
	e.reader.reset()
	start, next := len(e.gates), 0
	for i := first; i <= last; i++ {
		e.copyGates(before, c.Ops[i:i+1])
		if i != rewrites[next].Anchor {
			e.copyGates(after, c.Ops[i:i+1])
			continue
		}
		r := &rewrites[next]
		Require(len(r.Members) == 1 && !c.Ops[i].Kind.HasGate(), "a rewrite is not of one plain gate")
		e.copyGates(after, e.stage(r))
		next++
	}
	Require(next == len(rewrites), "the operations of a rewrite are out of order")
	before.Width = len(e.reader.wires)
	after.Width = before.Width
	staged := slices.Clone(e.gates[start:])
	e.unstage(staged)
	if !e.proveAround(before, after, prove) {
		return false
	}
	for _, r := range rewrites {
		e.removeUnlinked(r.Anchor)
		e.gates = append(e.gates, staged[:len(r.Gates)]...)
		e.insert(r.Anchor, staged[:len(r.Gates)])
		staged = staged[len(r.Gates):]
	}
	return true
}

// copyGates appends operations to out, on the reader's wires. Calls and fences stay whole.
func (e *Editor) copyGates(out *ir.Circuit, ops []ir.Op) {
	for k := range ops {
		op := &ops[k]
		wires := e.reader.number(e.work.Qubits(op))
		if op.Kind.HasGate() {
			out.Ops = append(out.Ops, out.Apply(op.Kind, e.work.Gate(op), wires))
		} else if op.Kind != ir.None {
			appendGate(out, e.work, op, wires)
		}
	}
}

// proveAround is proveEqual for circuits that may hold calls and fences, which the simulator does not take.
func (e *Editor) proveAround(before, after *ir.Circuit, prove Prover) bool {
	if len(before.Gates) == 0 {
		return e.proveEqual(before, after, prove)
	}
	phase, proven := prove(before, after)
	if proven {
		e.ledger.addExact(phase)
		e.ledger.addMeasured(simulate.Of(phase))
	}
	return proven
}
