package costs

import (
	"github.com/qresynth/qresynth/internal/script"
)

// A cell holds one variable of one call.
//
// For the depths, a classical variable is a wire too, or one for each bit of a register.
// A measurement occupies the wire of its target, and a condition those that it reads.
// A value that is known waits for nothing, so it has no part in that.
type cell struct {
	layout layout
	value  value
}

// maxFilledArray is the most elements that an array without an initial value may have
// for them to be followed one by one.
const maxFilledArray = 1 << 12

func (m *machine) cellOf(v *script.Variable) *cell {
	frame := &m.locals
	if v.IsGlobal {
		frame = &m.globals
	}
	for v.Slot >= len(*frame) {
		*frame = append(*frame, &cell{})
	}
	return (*frame)[v.Slot]
}

// valueIn returns the value of a variable. A subroutine may not read one of the top
// level, and readers that allow it disagree on its value.
func (m *machine) valueIn(v *script.Variable) value {
	c := m.cellOf(v)
	isOutOfReach := v.IsGlobal && len(m.active) > 0 && !v.IsConst && !c.value.isQubits()
	if v.IsVolatile || isOutOfReach {
		return c.value.forgotten()
	}
	return c.value
}

func (m *machine) layoutOf(t *script.Type) layout {
	l := layout{kind: t.Kind, isArray: t.IsArray}
	if t.Size != nil {
		l.width = m.evaluateSize(t.Size)
	}
	for _, dimension := range t.Dimensions {
		size := m.evaluateSize(dimension)
		if size == unknownWidth {
			l.dimensions = nil
			break
		}
		l.dimensions = append(l.dimensions, size)
	}
	return l
}

func (m *machine) evaluateSize(e script.Expression) int64 {
	size := whole(m.evaluate(e))
	if size.kind != integerValue || size.n < 0 {
		return unknownWidth
	}
	return size.n
}

func (m *machine) declare(d *script.Declare) {
	c := m.cellOf(d.Variable)
	c.layout = m.layoutOf(&d.Variable.Type)
	c.value = c.layout.convert(value{})
	switch {
	case d.Value != nil:
		m.assign(&script.Assign{Variable: d.Variable, Value: d.Value})
	case c.layout.kind == script.Qubit:
		c.value = m.newQubits(c.layout.width, d.Variable.Type.Size == nil)
	case len(c.layout.dimensions) == 1 && c.layout.dimensions[0] <= maxFilledArray && m.afford(c.layout.dimensions[0]):
		c.value = array(make([]value, c.layout.dimensions[0]))
	}
}

// maxQubits bounds the qubits that get wires. The parser has checked the sizes that it can evaluate.
const maxQubits = 1 << 20

func (m *machine) newQubits(width int64, isScalar bool) value {
	if isScalar {
		width = 1
	}
	if width == unknownWidth || width > int64(maxQubits-len(m.qubits)) {
		return value{kind: unsizedQubits}
	}
	wires := make([]int32, width)
	for i := range wires {
		wires[i] = m.wires.fresh()
	}
	m.qubits = append(m.qubits, wires...)
	return qubits(wires)
}

func (m *machine) assign(a *script.Assign) {
	c := m.cellOf(a.Variable)
	measure, isMeasure := a.Value.(*script.Measure)
	var v value
	if !isMeasure {
		v = m.evaluate(a.Value)
	}
	path, first := m.pathTo(c, a.Indices)
	switch {
	case isMeasure:
		m.measure(measure, m.wiresOf(c, first))
	case len(m.reads) > 0 && !v.isQubits():
		m.layer(append(m.reads, m.wiresOf(c, first)...), Depths{})
	}
	if len(path) == 0 {
		m.spend(v.size())
		c.value = c.layout.convert(v)
		return
	}
	c.value = c.value.replaced(path, v)
	if c.layout.isArray {
		m.spend(c.value.size())
		c.value = c.layout.convert(c.value)
	}
}

// pathTo evaluates the indices of a target. It returns a position for each, and all
// that the first one selects, which is nil if there is none.
func (m *machine) pathTo(c *cell, indices []script.Expression) (path []int64, first *selection) {
	part := c.value
	for _, index := range indices {
		s := m.selectBy(index, part.length())
		if first == nil {
			first = &s
		}
		position := int64(somePosition)
		if s.isSingle {
			position = s.position
		}
		path = append(path, position)
		part = part.element(position)
	}
	return path, first
}

// wiresOf returns the wires of the part of a variable that s selects, or of all of it if s is nil.
func (m *machine) wiresOf(c *cell, s *selection) (wires []int32) {
	length := c.value.length()
	switch {
	case length < 0:
		return []int32{m.wires.wire(c, 0)}
	case s != nil && !s.isUnsized:
		for _, position := range s.all() {
			if position == somePosition {
				return m.wiresOf(c, nil)
			}
			wires = append(wires, m.wires.wire(c, position))
		}
	case m.afford(product(length, workPerBit)):
		for position := range length {
			wires = append(wires, m.wires.wire(c, position))
		}
	default:
		m.budget.Exceeded = true
	}
	return wires
}

// forget makes the values of some variables unknown.
func (m *machine) forget(variables []*script.Variable) {
	m.spend(int64(len(variables)))
	for _, v := range variables {
		c := m.cellOf(v)
		c.value = c.value.forgotten()
	}
}

func (m *machine) snapshot(variables []*script.Variable) []value {
	values := make([]value, len(variables))
	for i, v := range variables {
		values[i] = m.cellOf(v).value
		m.spend(values[i].size())
	}
	return values
}

func (m *machine) restore(variables []*script.Variable, values []value) {
	for i, v := range variables {
		m.cellOf(v).value = values[i]
	}
}

// isUnchanged reports whether the variables still have the values of a snapshot.
func (m *machine) isUnchanged(variables []*script.Variable, values []value) bool {
	for i, v := range variables {
		if !m.cellOf(v).value.equals(&values[i]) {
			return false
		}
	}
	return true
}
