// Package lift finds the savings that a machine's own gates hide. Where CX is written
// with cz, with ecr, or against its direction, it stands between Hadamards, and a block
// on three wires no longer looks like the CX circuit that it is. So this pass takes a
// stretch of a program on physical qubits out of those gates, lets the cheaper passes
// work on it freely, and proposes the outcome, which is spelled in them again.
//
//	cx a,b; cx b,c; cx a,b; cx a,c;   →   cx b,c;   with each cx written as h, cz, h
//
// Preserves: the operation with its global phase, and the pairs of wires that are joined.
//
// Lowers: the gate set's first figure, or the two-qubit gates. It writes a whole
// stretch anew, so it does not do so only to save one-qubit gates.
//
// Cost: that of the passes that it runs, and of a proof for each stretch that gains.
// Nothing, outside programs on physical qubits.
//
// Paper: none.
package lift

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/mix"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

const (
	// A stretch has between minJoins and maxJoins gates on several wires, unless something
	// ends it sooner. Longer ones miss less at their ends, and make for larger diffs.
	minJoins = 24
	maxJoins = 96
	// cutSpacing is the mean number of such gates from minJoins to the cut.
	cutSpacing = 16
	// leastToGain is the fewest two-qubit gates that three wires can do with fewer of.
	leastToGain = 3
)

// A Pass readies one of those that work on a stretch.
type Pass func(*rewrite.Session) rewrite.Runner

type lifter struct {
	session *rewrite.Session
	inner   []Pass
	// fruitless holds the stretches that gave nothing, as text. Most come again in each run.
	fruitless map[string]bool
}

// New readies the pass for one circuit.
func New(s *rewrite.Session, inner ...Pass) rewrite.Runner {
	// A stretch is too much to replace for someone who wants only what lowers the first figure.
	if !s.IsNative() || s.FirstFigureOnly {
		return func() bool { return false }
	}
	l := &lifter{session: s, inner: inner, fruitless: map[string]bool{}}
	return l.run
}

func (l *lifter) run() bool {
	c := l.session.Circuit
	for first := 0; first < len(c.Ops); {
		end := stretchEnd(c, first)
		l.session.ReportProgress(end, len(c.Ops)+1)
		l.shorten(first, end)
		first = max(end, first+1) // an empty stretch stands at a gate that none can hold
	}
	return l.session.Commit()
}

// stretchEnd returns the operation after the stretch that starts at first. The cut goes
// by the wires of the last few gates, so a rewrite moves only the cuts near it.
func stretchEnd(c *ir.Circuit, first int) int {
	joins := 0
	var recent uint64
	for end := first; end < len(c.Ops); end++ {
		op := &c.Ops[end]
		if !isNarrowExact(c, op) {
			return end
		}
		wires := c.Qubits(op)
		if len(wires) < 2 {
			continue
		}
		for _, q := range wires {
			recent = recent<<8 ^ mix.Bits(uint64(c.Wires[q].ID)+1) // it forgets a wire after eight more
		}
		joins++
		if joins > maxJoins || joins > minJoins && mix.Bits(recent)%cutSpacing == 0 {
			return end
		}
	}
	return len(c.Ops)
}

func isNarrowExact(c *ir.Circuit, op *ir.Op) bool {
	if op.Kind == ir.Call {
		return rewrite.PaletteOf(c.Gate(op).Body.Ops).Within(rewrite.NarrowExact)
	}
	return rewrite.NarrowExact.Kinds.Has(op.Kind)
}

// shorten proposes new gates for the operations from first up to end.
func (l *lifter) shorten(first, end int) {
	s, c := l.session, l.session.Circuit
	before := c.Count(c.Ops[first:end])
	if before.TwoQubit < leastToGain {
		return
	}
	free, wires := lifted(c, c.Ops[first:end])
	key := free.Statements(free.Ops)
	if l.fruitless[key] {
		return
	}
	oldGates := rewrite.PaletteOf(free.Ops)
	l.optimise(free)
	after := free.Count(free.Ops)
	after.Gates = before.Gates // only the figures before it are to decide
	if !s.Improves(before, after) || !s.CanWrite(rewrite.PaletteOf(free.Ops), oldGates) {
		l.fruitless[key] = true
		return
	}
	s.Propose(&rewrite.Proposal{
		Members: ir.Consecutive(first, end-first), Anchor: int32(first),
		Gates: rewrite.AppendOn(nil, free.Ops, wires), Check: rewrite.ByProof, Engine: "standard gates",
	})
}

// freeNames has the gates that can be spelled in those of any machine.
var freeNames = ir.NewVocabulary(3, func(name string) bool { return name != "cp" && name != "ccx" })

// lifted returns some operations of c as a circuit of its own without calls, and the
// wires of c that it is on.
func lifted(c *ir.Circuit, ops []ir.Op) (free *ir.Circuit, wires []int32) {
	for i := range ops {
		wires = append(wires, c.Qubits(&ops[i])...)
	}
	slices.Sort(wires)
	wires = slices.Compact(wires)
	origin := &ir.Origin{Names: freeNames, PhaseStmt: -1}
	free = &ir.Circuit{Width: len(wires), Origin: origin}
	for _, q := range wires {
		origin.Wires = append(origin.Wires, c.Wires[q])
	}
	for i := range ops {
		var operands []int32
		for _, q := range c.Qubits(&ops[i]) {
			place, _ := slices.BinarySearch(wires, q)
			operands = append(operands, int32(place))
		}
		rewrite.Inline(free, c, &ops[i], operands)
	}
	origin.Stmts = []ir.Stmt{{Ops: int32(len(free.Ops)), Phase: ir.NoPhase}}
	return free, wires
}

// optimise takes a lifted circuit to a fixed point of the inner passes.
func (l *lifter) optimise(free *ir.Circuit) {
	opts := *l.session.Options
	opts.Record = false
	opts.Progress = nil
	_, err := rewrite.Work(l.session.Context(), free, &opts, func(s *rewrite.Session) {
		var runners []rewrite.Runner
		for _, start := range l.inner {
			runners = append(runners, start(s))
		}
		s.Start("lift", 0, 0)
		for slices.ContainsFunc(runners, func(run rewrite.Runner) bool { return run() }) {
		}
	})
	rewrite.AbortOn(err)
}
