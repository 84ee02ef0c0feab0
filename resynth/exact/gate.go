package exact

import "github.com/qresynth/qresynth/ir"

// A monomial is a gate that takes each basis state to one basis state, times a power
// of ω. Every exact gate but H is one. States are indices, and the masks are bits of those.
type monomial struct {
	// The states that have all the bits of phaseMask are multiplied by ω^phase.
	phaseMask, phase int
	// The states that have all the bits of controls then have the bit target flipped.
	controls, target int
}

// wireBit returns the bit of a wire in the index of one of size basis states.
func wireBit(wire int32, size int) int { return size >> (wire + 1) }

// monomialOf describes an exact gate other than H on size basis states, up to the
// factor that globalPhase gives.
func monomialOf(op *ir.Op, size int) monomial {
	bit := func(operand int) int { return wireBit(op.Q[operand], size) }
	const minusOne = 4 // as a power of ω
	switch op.Kind {
	case ir.X:
		return monomial{target: bit(0)}
	case ir.Y:
		return monomial{phaseMask: bit(0), phase: minusOne, target: bit(0)}
	case ir.ZPow:
		return monomial{phaseMask: bit(0), phase: op.Arg()}
	case ir.CX:
		return monomial{controls: bit(0), target: bit(1)}
	case ir.CZ:
		return monomial{phaseMask: bit(0) | bit(1), phase: minusOne}
	case ir.CS:
		return monomial{phaseMask: bit(0) | bit(1), phase: 2 * op.Arg()}
	case ir.CCX:
		return monomial{controls: bit(0) | bit(1), target: bit(2)}
	}
	panic("exact: not an exact gate")
}

// globalPhase returns the power of ω that monomialOf leaves out. Only Y = i·X·Z has one.
func globalPhase(kind ir.Kind) int {
	if kind == ir.Y {
		return 2
	}
	return 0
}

// phaseOn returns the power of ω by which g multiplies a state.
func (g monomial) phaseOn(state int) int {
	if state&g.phaseMask == g.phaseMask {
		return g.phase
	}
	return 0
}

// image returns the state to which g takes a state.
func (g monomial) image(state int) int {
	if state&g.controls == g.controls {
		return state ^ g.target
	}
	return state
}

// Unitary returns the matrix of a list of exact Clifford+T gates.
func Unitary(qubits int, ops []ir.Op) *Matrix {
	m := Identity(qubits)
	for _, op := range ops {
		m.Apply(op)
	}
	return m
}

// Apply multiplies m from the left by an exact Clifford+T gate. It works by row
// operations, so the matrix of the gate is never built.
func (m *Matrix) Apply(op ir.Op) {
	if op.Kind == ir.H {
		m.applyHadamard(wireBit(op.Q[0], m.Rows))
		return
	}
	gate := monomialOf(&op, m.Rows)
	common := globalPhase(op.Kind)
	for i := range m.Rows {
		if power := common + gate.phaseOn(i); power != 0 {
			m.scaleRow(i, power)
		}
	}
	for i := range m.Rows {
		if j := gate.image(i); i < j {
			m.swapRows(i, j)
		}
	}
}

// scaleRow multiplies a row by ω^power.
func (m *Matrix) scaleRow(i, power int) {
	row := m.Row(i)
	for column := range row {
		row[column] = row[column].Turn(power)
	}
}

func (m *Matrix) swapRows(i, j int) {
	a, b := m.Row(i), m.Row(j)
	for column := range a {
		a[column], b[column] = b[column], a[column]
	}
}

// applyHadamard replaces each two rows that differ in one bit by their sum and
// difference, over √2.
func (m *Matrix) applyHadamard(bit int) {
	for i := range m.Rows {
		if i&bit != 0 {
			continue
		}
		a, b := m.Row(i), m.Row(i|bit)
		for column := range a {
			a[column], b[column] = a[column].Add(b[column]), a[column].Sub(b[column])
		}
	}
	m.K++
	m.Reduce()
}
