package costs

import (
	"slices"

	"github.com/qresynth/qresynth/internal/script"
)

func (m *machine) branch(b *script.Branch) {
	test := m.evaluate(b.Test)
	sides := m.possibleSides(b, test)
	switch {
	case len(sides) > 1:
		m.noteDearest()
		m.eitherOf(sides, slices.Clone(m.reads))
	case sides[0] != nil:
		m.runBlock(sides[0])
	}
}

// possibleSides returns the blocks that a branch may run. nil stands for running none.
func (m *machine) possibleSides(b *script.Branch, test value) (sides []*script.Block) {
	for _, arm := range b.Arms {
		matches := truth(false)
		for _, label := range arm.Labels {
			matches = combine("||", matches, combine("==", test, m.evaluate(label)))
		}
		if matches.kind == unknownValue || matches.n == 1 {
			sides = append(sides, arm.Body)
		}
		if matches.n == 1 {
			return sides
		}
	}
	return append(sides, b.Otherwise)
}

// eitherOf runs each side from the same state. Together they are one block on all their
// wires and those of the condition, as Qiskit has it, and as thick as the deepest of them.
func (m *machine) eitherOf(sides []*script.Block, wires []int32) {
	start := m.here
	var after paths
	if last := len(sides) - 1; sides[last] == nil {
		sides, after = sides[:last], start
	}
	thickness := oneLayer
	m.doubt++
	for _, side := range sides {
		before := m.snapshot(side.Writes)
		e := m.apart(func() { m.runBlock(side) })
		m.restore(side.Writes, before)
		m.here = start
		m.replayCounts(e, 1)
		after.join(&m.here)
		wires = append(wires, e.recording[Depth].Wires...)
		thickness.raise(e.recording.depths(m.budget))
	}
	m.doubt--
	m.here = after
	for _, side := range sides {
		m.forget(side.Writes)
	}
	m.layer(wires, thickness)
}

// box runs a block as one operation on all its wires.
func (m *machine) box(b *script.Block) {
	e := m.apart(func() { m.runBlock(b) })
	m.replayCounts(e, 1)
	thickness := oneLayer
	thickness.raise(e.recording.depths(m.budget))
	m.layer(e.recording[Depth].Wires, thickness)
}

func (m *machine) runGuarded(g *script.Guard) {
	m.forget(variablesOf(g.Test)) // OpenQASM 2 has no arithmetic that could be relied on
	m.evaluate(g.Test)
	m.guard = slices.Clone(m.reads)
	m.runBlock(g.Body)
	m.guard = nil
}

// variablesOf returns the register that a condition of OpenQASM 2 compares.
func variablesOf(test script.Expression) []*script.Variable {
	switch e := test.(type) {
	case *script.Binary:
		return variablesOf(e.Left)
	case *script.Index:
		return variablesOf(e.From)
	case *script.Variable:
		return []*script.Variable{e}
	}
	return nil
}

func (m *machine) jump(j *script.Jump) {
	if j.Value != nil {
		m.returned = m.evaluate(j.Value)
		m.outcomes = append(m.outcomes, m.reads...)
	}
	m.here.doubt = m.doubt
	m.exits[j.Exit].join(&m.here)
	m.here = paths{}
}

// catching runs work, and takes up the runs that leave it by an exit. It reports whether
// one of those may or may not have left, so that variables have more than one value.
func (m *machine) catching(exit script.Exit, work func()) (isDoubtful bool) {
	outer := m.exits[exit]
	m.exits[exit] = paths{}
	work()
	caught := m.exits[exit]
	m.exits[exit] = outer
	m.here.join(&caught)
	return caught.exist && caught.doubt > m.doubt
}
