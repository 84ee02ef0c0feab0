package verify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/verify/internal/stabiliser"
)

// A controlled gate whose target is several gates becomes several cubes that do not commute,
// so the cubes of two such gates never meet. Under the rule wholeTargets it is one cube
// instead. Its first axes are X and Z of each target wire, which fix where the target acts,
// and its angle stands for the power to which the target is raised. Powers add as angles do,
// so the rules for cubes hold as they are.

// A wholeGate is a controlled gate, as the steps that it was expanded into remember it.
type wholeGate struct {
	polarity []bool
	operands []int32
	// target is the gate without its controls, on the wires of the sequence.
	target *sequence
	// key is the same for equal targets and for their inverses, on whatever wires.
	key   string
	power ir.Angle
}

// newWholeGate returns nil unless g has a target of several plain gates.
func (e expander) newWholeGate(g *ir.Gate, operands []int32) *wholeGate {
	c := g.Generic
	if len(c.Ops) < 2 || len(c.Gates) > 0 {
		return nil
	}
	whole := &wholeGate{polarity: g.Polarity, operands: slices.Clone(operands), target: new(sequence)}
	expander{sequence: whole.target, symbol: e.symbol}.addCircuit(c, operands[len(g.Polarity):])

	local := expander{sequence: new(sequence), symbol: e.symbol}
	local.addCircuit(c, ir.Consecutive(0, c.Width))
	forwards, backwards := local.describe(), local.inverse().describe()
	whole.key = min(forwards, backwards)
	switch forwards {
	case backwards: // it undoes itself, as a phase of π does
		whole.power = ir.Pi(1, 1)
	case whole.key:
		whole.power = ir.Symbol("power")
	default:
		whole.power = ir.Symbol("power").Neg()
	}
	return whole
}

// inverse returns that of a sequence without fences or cubes.
func (s *sequence) inverse() *sequence {
	inverse := &sequence{width: s.width, phase: s.phase.Neg()}
	for _, st := range slices.Backward(s.steps) {
		switch {
		case st.angle != nil:
			negated := st.angle.Neg()
			st.angle = &negated
		case st.Kind == ir.CS:
			st.Op = ir.ControlledS(st.Q[0], st.Q[1], -st.Arg())
		default:
			st.Op = stabiliser.Inverse(st.Op)
		}
		inverse.steps = append(inverse.steps, st)
	}
	return inverse
}

// describe returns a text that only an equal sequence has. It has no fences or cubes.
func (s *sequence) describe() string {
	var text strings.Builder
	fmt.Fprintln(&text, s.phase.Wrap())
	for _, st := range s.steps {
		fmt.Fprintln(&text, st.Kind, st.Q, st.angle)
	}
	return text.String()
}

// A cubeTarget marks a cube as a wholeGate. The zero value is for a plain cube.
type cubeTarget struct {
	key  string
	axes int // how many of the item's come before its literals
}

// sameTarget reports whether two cubes are powers of one gate in one place, or both plain.
func sameTarget(a, b *item) bool {
	n := a.target.axes
	return a.target == b.target && slices.EqualFunc(a.axes[:n], b.axes[:n], stabiliser.Pauli.Equal)
}

// addWhole appends a controlled gate as one cube, or its target if merging leaves no control.
func (m *miter) addWhole(g *wholeGate) {
	power := m.signed(g.power)
	it := &item{fence: cubeFence, angle: &power, fromB: m.inverting}
	for _, q := range g.operands[len(g.polarity):] {
		it.axes = append(it.axes, m.tableau.Image(stabiliser.X, q), m.tableau.Image(stabiliser.Z, q))
	}
	it.target = cubeTarget{key: g.key, axes: len(it.axes)}
	for k, isPositive := range g.polarity {
		literal := m.tableau.Image(stabiliser.Z, g.operands[k])
		if !isPositive {
			literal.Negate()
		}
		it.axes = append(it.axes, literal)
	}
	m.pushCube(it)

	hasNoControl := m.last == it && len(it.axes) == it.target.axes
	if !hasNoControl || !isWholeTurn(it.angle.Sub(power)) {
		return
	}
	m.remove(it)
	m.phase = m.phase.Add(m.signed(g.target.phase))
	if m.inverting {
		m.addAll(slices.Backward(g.target.steps))
	} else {
		m.addAll(slices.All(g.target.steps))
	}
}
