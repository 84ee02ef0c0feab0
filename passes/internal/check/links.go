package check

import (
	"slices"

	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// auditBudget is the number of operations after which an Editor starts no more
// audits of its links. That covers every round on a small circuit and the first
// few on a large one, where auditing all would cost as much as making the links.
const auditBudget = 1 << 20

// auditLinks checks that the links hold each operation that is left, in order. The
// passes read the same links, so both sides would overlook a gate missing from them.
func (e *Editor) auditLinks() {
	const wrong = "the links do not follow the wires"
	if !e.linked || e.audited >= auditBudget {
		return
	}
	c := e.work
	l := &e.Links
	e.audited += len(c.Ops)
	last := slices.Repeat([]wiring.Port{wiring.End}, c.Width)
	for i := range int32(len(c.Ops)) {
		for k, q := range c.Qubits(&c.Ops[i]) {
			port := l.Port(i, k)
			owner, operand := l.Op(port)
			Require(owner == i && operand == k && l.Step(port, wiring.Back) == last[q], wrong)
			Require(last[q] == wiring.End || l.Step(last[q], wiring.Forth) == port, wrong)
			last[q] = port
		}
	}
	for _, port := range last {
		Require(port == wiring.End || l.Step(port, wiring.Forth) == wiring.End, wrong)
	}
}
