package costs

import "github.com/qresynth/qresynth/internal/script"

// evaluate computes an expression. It counts the calls and measurements in it, and adds
// the wires of the unknown values that it reads to m.reads.
func (m *machine) evaluate(e script.Expression) value {
	m.spend(1)
	switch e := e.(type) {
	case script.Number:
		return valueOf(e)
	case *script.Variable:
		v := m.valueIn(e)
		if v.kind == unknownValue {
			m.reads = append(m.reads, m.wiresOf(m.cellOf(e), nil)...)
		}
		return v
	case script.Physical:
		return m.physicalQubit(e)
	}
	m.nesting++
	v := m.evaluateOperation(e)
	m.nesting--
	return v
}

func (m *machine) evaluateOperation(e script.Expression) value {
	switch e := e.(type) {
	case *script.Index:
		return m.index(e)
	case *script.Unary:
		return unary(e.Operator, m.evaluate(e.Operand))
	case *script.Binary:
		return m.evaluateBinary(e)
	case *script.Cast:
		return m.layoutOf(&e.Type).convert(m.evaluate(e.Value))
	case *script.List:
		return array(m.evaluateAll(e.Elements))
	case *script.Function:
		return builtIn(e, m.evaluateAll(e.Arguments))
	case *script.Call:
		return m.call(e)
	case *script.Measure:
		outcome := m.wires.fresh()
		m.reads = append(m.reads, m.measure(e, []int32{outcome})...)
	}
	return value{}
}

func (m *machine) evaluateOr(e script.Expression, otherwise value) value {
	if e == nil {
		return otherwise
	}
	return m.evaluate(e)
}

func (m *machine) evaluateAll(expressions []script.Expression) []value {
	values := make([]value, len(expressions))
	for i, e := range expressions {
		values[i] = m.evaluate(e)
	}
	return values
}

// evaluateBinary leaves out the right side of && and || where the left settles the result.
func (m *machine) evaluateBinary(e *script.Binary) value {
	left := m.evaluate(e.Left)
	if left.isNumber() && (e.Operator == "&&" && left.float() == 0 || e.Operator == "||" && left.float() != 0) {
		return left.asTruth()
	}
	right := m.evaluate(e.Right)
	if joined := int64(len(left.wires) + len(right.wires)); joined > 0 && !m.afford(joined) {
		return value{kind: unsizedQubits}
	}
	return combine(e.Operator, left, right)
}

func (m *machine) index(e *script.Index) value {
	variable, isVariable := e.From.(*script.Variable)
	var v value
	if isVariable { // only the part that is picked is read
		v = m.valueIn(variable)
	} else {
		v = m.evaluate(e.From)
	}
	var first selection
	for i, index := range e.Indices {
		length := v.length()
		if isVariable && v.kind == integerValue && v.shape == nil && !variable.Type.IsArray {
			length = m.cellOf(variable).layout.width // a sized integer has bits too
		}
		s := m.selectBy(index, length)
		v = v.pick(&s)
		if i == 0 {
			first = s
		}
	}
	if isVariable && v.kind == unknownValue {
		m.reads = append(m.reads, m.wiresOf(m.cellOf(variable), &first)...)
	}
	return v
}

// hardware owns the wires of physical qubits.
type hardware struct{}

func (m *machine) physicalQubit(number script.Physical) value {
	known := m.wires.count
	wire := m.wires.wire(hardware{}, int64(number))
	if wire == known {
		m.qubits = append(m.qubits, wire)
	}
	return qubits([]int32{wire})
}
