// Package lower writes gates with many controls in Clifford+T gates and one-qubit phases. It
// is not in the table of passes: it raises the cost, so the driver runs it once, under
// --epsilon, before the rotations are approximated.
//
//	c4x a,b,c,d,t;   →   two Toffoli gates and six relative-phase ones, with two borrowed qubits
//
// Preserves: the operation exactly, with its global phase. A borrowed qubit may be in any
// state, and is left in it. The pairs of wires that are joined are not preserved.
//
// Lowers: the number of gates without a body, to those that are symbolic or may not be expanded.
//
// Cost: linear in the controls for X and its kin with a qubit to borrow, and for rotations.
// Quadratic for other phases, and with no qubit to borrow.
//
// Papers: Barenco et al., lemmas 7.2, 7.3, 7.5 and 7.9; Maslov for relative-phase Toffoli gates.
package lower

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

const (
	name   = "lower"
	engine = "borrowed qubits"
)

const (
	// maxGates bounds what one gate may become, and maxGatesInAll what those of a circuit may.
	// They keep a small file from taking all memory.
	maxGates      = 1 << 20
	maxGatesInAll = 1 << 24
)

// AddLenders makes wires of the qubits that c may borrow although it does not act on them.
// The wires are then out of order, so c is only fit to be lowered and printed.
func AddLenders(c *ir.Circuit) {
	if len(c.Lenders) == 0 {
		return
	}
	isWire := map[int32]bool{}
	indexedAtRunTime := map[*ir.Register]bool{}
	for _, w := range c.Wires {
		if w.Register == nil || w.Register.Space != ir.Declared { // it may be any of them
			return
		}
		isWire[w.ID] = true
		indexedAtRunTime[w.Register] = indexedAtRunTime[w.Register] || w.Base != ""
	}
	for _, w := range c.Lenders {
		if !isWire[w.ID] && !indexedAtRunTime[w.Register] {
			c.Wires = append(c.Wires, w)
		}
	}
	c.Width = len(c.Wires)
}

// Run lowers the gates of a circuit. Unless its rotations will be approximated, a gate that
// would need one stays.
func Run(s *rewrite.Session, willApproximate bool) {
	s.Start(name, 0, 0)
	c := s.Circuit
	if s.IsNative() || c.Physical {
		return
	}
	measured := make([]bool, c.Width)
	room := maxGatesInAll
	for i := range int32(len(c.Ops)) {
		op := &c.Ops[i]
		if op.Kind != ir.Fence {
			continue
		}
		g, operands := c.Gate(op), c.Qubits(op)
		if g.Role == ir.Measure {
			measured[operands[0]] = true
		}
		if !g.MayNeedLowering() {
			continue
		}
		s.AbortIfCancelled()
		allowed := min(room, maxGates)
		b := &builder{out: &ir.Circuit{Width: c.Width}, available: available(operands, measured), room: allowed, isExact: true}
		if b.gate(nil, g, operands) && b.finish() && (b.isExact || willApproximate) {
			propose(s, i, b)
		}
		room -= allowed - b.room
	}
	s.Commit()
}

// available returns the operands of a gate, and more wires than it can want to borrow. Those
// that were measured come last, since some machines take no gate after a measurement.
func available(operands []int32, measured []bool) []int32 {
	wires := slices.Clone(operands)
	wanted := 2 * len(operands)
	for _, wasMeasured := range []bool{false, true} {
		for q := int32(0); int(q) < len(measured) && len(wires) < wanted; q++ {
			if measured[q] == wasMeasured && !slices.Contains(operands, q) {
				wires = append(wires, q)
			}
		}
	}
	return wires
}

// propose replaces operation i. Under an OpenQASM 2 condition, each new gate gets that again.
func propose(s *rewrite.Session, i int32, b *builder) {
	c := s.Circuit
	if !s.InScope(rewrite.PaletteOf(b.out.Ops).Kinds) {
		return
	}
	statements := b.out
	if condition := c.Gate(&c.Ops[i]).If; condition != nil {
		statements = new(ir.Circuit)
		for k := range b.out.Ops {
			op := &b.out.Ops[k]
			statement := c.Names.Conditional(b.out, op, condition)
			statements.Ops = append(statements.Ops, statements.Apply(ir.Fence, statement, b.out.Qubits(op)))
		}
	}
	s.Propose(&rewrite.Proposal{
		Members: []int32{i}, Anchor: i, Gates: statements.Ops, From: statements,
		Check: rewrite.ByFunctions(check.Lowering{Gates: b.out, Runs: b.runs}), Engine: engine,
	})
}
