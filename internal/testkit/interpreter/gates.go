package interpreter

import (
	"math"
	"slices"
)

// A step is a one-qubit gate on the last of its wires, controlled by the others.
// It is a rotation if it has an axis, and otherwise its matrix. Only a global
// phase has no wires.
type step struct {
	matrix matrix
	axis   axis
	angle  float64
	wires  []int
	// isSelfInverse marks z and cz, whose inverses have the angle π and not −π.
	isSelfInverse bool
}

func (m *machine) defineGate(definition *gateDefinition) {
	// Readers of OpenQASM 2 disagree on what qelib1.inc holds, so files define its gates again.
	isTaken := libraryGates[definition.name].libraries&m.libraries&^qelib1 != 0
	if isTaken || m.gates[definition.name] != nil {
		fail("gate %s is defined twice", definition.name)
	}
	m.gates[definition.name] = definition
}

func (m *machine) applyGate(c *gateCall) {
	if m.timedBoxDepth > 0 {
		m.result.TimedGates++
	}
	for _, s := range m.expandCall(c) {
		m.applyStep(s)
	}
}

// expandCall returns the steps of a gate statement. Its modifiers, arguments and
// operands are each evaluated once, from left to right, before it is broadcast.
func (m *machine) expandCall(c *gateCall) []step {
	gate := boundGate{name: c.name}
	for _, written := range c.modifiers {
		bound := boundModifier{name: written.name, argument: 1}
		if written.argument != nil {
			bound.argument = m.evaluate(written.argument).asFloat()
		}
		gate.modifiers = append(gate.modifiers, bound)
	}
	for _, argument := range c.arguments {
		gate.angles = append(gate.angles, m.evaluate(argument).asFloat())
	}
	var steps []step
	for _, wires := range broadcast(m.evaluateAll(c.operands)) {
		requireDistinct(wires)
		steps = append(steps, m.expand(gate, wires)...)
	}
	m.spend(len(steps))
	return steps
}

// A boundGate is a gate with the values of its modifiers and arguments.
type boundGate struct {
	modifiers []boundModifier
	name      string
	angles    []float64
}

type boundModifier struct {
	name     string
	argument float64
}

// broadcast returns the wires of each application of a gate to its operands.
func broadcast(operands []value) [][]int {
	registerSize := 0
	for _, operand := range operands {
		if operand.width > 0 && registerSize > 0 && operand.width != registerSize {
			fail("registers of %d and %d qubits are broadcast together", registerSize, operand.width)
		}
		registerSize = max(registerSize, operand.width)
	}
	applications := make([][]int, max(registerSize, 1))
	for i := range applications {
		for _, operand := range operands {
			wires := operand.asWires()
			applications[i] = append(applications[i], wires[i%len(wires)])
		}
	}
	return applications
}

func requireDistinct(wires []int) {
	for i, wire := range wires {
		if slices.Contains(wires[:i], wire) {
			fail("qubit %d is used twice", wire)
		}
	}
}

func (m *machine) expand(gate boundGate, wires []int) []step {
	if len(gate.modifiers) == 0 {
		return m.expandUnmodified(gate, wires)
	}
	outermost := gate.modifiers[0]
	gate.modifiers = gate.modifiers[1:]
	switch outermost.name {
	case "inv":
		return inverse(m.expand(gate, wires))
	case "pow":
		m.counter.powers = append(m.counter.powers, outermost.argument)
		defer func() { m.counter.powers = m.counter.powers[:len(m.counter.powers)-1] }()
		return m.power(m.expand(gate, wires), outermost.argument)
	}
	count := float(outermost.argument).asInt()
	if count < 1 || count > len(wires) {
		fail("%d controls do not fit %d qubits", count, len(wires))
	}
	controls := wires[:count]
	steps := controlled(m.expand(gate, wires[count:]), controls)
	if outermost.name == "ctrl" {
		return steps
	}
	var flips []step
	for _, control := range controls {
		flips = append(flips, step{matrix: pauliX, wires: []int{control}})
	}
	return slices.Concat(flips, steps, flips)
}

func (m *machine) expandUnmodified(gate boundGate, wires []int) []step {
	requireShape := func(parameters, qubits int) {
		if len(gate.angles) != parameters || len(wires) != qubits {
			fail("%s takes %d arguments and %d qubits", gate.name, parameters, qubits)
		}
	}
	definition := m.gates[gate.name]
	if definition != nil {
		requireShape(len(definition.parameters), len(definition.qubits))
		return m.expandDefinition(definition, gate.angles, wires)
	}
	known, ok := m.findLibraryGate(gate.name, len(wires))
	if !ok {
		fail("gate %s is not defined", gate.name)
	}
	requireShape(known.parameters, known.qubits)
	m.counter.addGate(gate.name, gate.angles, wires)
	return known.steps(gate.angles, wires)
}

func (m *machine) expandDefinition(definition *gateDefinition, angles []float64, wires []int) []step {
	outer := m.scope
	m.scope = m.bodyScope()
	for i, name := range definition.parameters {
		m.scope.declare(name, float(angles[i]), false)
	}
	for i, name := range definition.qubits {
		m.scope.declare(name, value{kind: qubitKind, wires: wires[i : i+1]}, false)
	}
	var steps []step
	for _, s := range definition.body {
		switch node := s.node.(type) {
		case *gateCall:
			steps = append(steps, m.expandCall(node)...)
		case *idle:
			m.execute(s)
		default:
			failAt(s.line, "the body of a gate may hold only gates and barriers")
		}
	}
	m.callDepth--
	m.scope = outer
	return steps
}

// controlled adds controls to steps, in place.
func controlled(steps []step, controls []int) []step {
	for i := range steps {
		if steps[i].axis == globalAxis {
			steps[i].axis = phaseAxis
		}
		steps[i].wires = slices.Concat(controls, steps[i].wires)
	}
	return steps
}

// inverse inverts steps, in place.
func inverse(steps []step) []step {
	slices.Reverse(steps)
	for i, s := range steps {
		if !s.isSelfInverse {
			steps[i].matrix = s.matrix.adjoint()
			steps[i].angle = -s.angle
		}
	}
	return steps
}

func (m *machine) power(steps []step, exponent float64) []step {
	isWhole := exponent == math.Trunc(exponent)
	if len(steps) == 1 && steps[0].axis != noAxis {
		turn := steps[0]
		if !isWhole && m.options.Powers == PrincipalBranch {
			turn.angle = principalAngle(turn)
		}
		turn.angle *= exponent
		turn.isSelfInverse = false
		return []step{turn}
	}
	if !isWhole {
		fail("a fractional power is supported only for a single rotation")
	}
	if exponent < 0 {
		steps = inverse(steps)
	}
	repeats := int(min(math.Abs(exponent), maxWork+1))
	m.spend(repeats * len(steps))
	return slices.Repeat(steps, repeats)
}

// principalAngle returns the angle of the same gate whose eigenphases lie in (−π, π].
func principalAngle(turn step) float64 {
	// An angle that rounding has left just inside −π is meant to be on the cut.
	const cutMargin = 1e-14
	period := 2 * fullTurn
	if turn.axis == phaseAxis || turn.axis == globalAxis {
		period = fullTurn
	}
	angle := math.Remainder(turn.angle, period)
	if angle < -period/2+cutMargin {
		angle += period
	}
	return angle
}
