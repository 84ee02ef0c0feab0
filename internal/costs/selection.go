package costs

import (
	"math"
	"slices"

	"github.com/qresynth/qresynth/internal/script"
)

// A progression is count numbers from first, a step apart.
type progression struct{ first, step, count int64 }

func (p progression) at(i int64) int64 { return p.first + i*p.step }

// between returns first:step:last, with both ends included.
func between(first, step, last value) (p progression, ok bool) {
	first, step, last = whole(first), whole(step), whole(last)
	if first.kind != integerValue || step.kind != integerValue || last.kind != integerValue || step.n == 0 {
		return p, false
	}
	p = progression{first: first.n, step: step.n}
	low, high := first.n, last.n
	if step.n < 0 {
		low, high = high, low
	}
	if low <= high {
		steps := (uint64(high) - uint64(low)) / magnitude(step.n)
		p.count = int64(min(steps, math.MaxInt64-1)) + 1
	}
	return p, true
}

// whole returns a real number without a fraction, such as floor gives, as an integer.
func whole(v value) value {
	if v.kind == realValue && v.x == math.Trunc(v.x) {
		return layout{kind: script.Int}.convert(v)
	}
	return v
}

// somePosition is a position that is not known, or is out of range.
const somePosition = -1

// A selection is what one index picks.
type selection struct {
	// isSingle is set for a plain index, which picks position. A range or a set picks positions.
	isSingle  bool
	position  int64
	positions []int64
	// isUnsized is set if it is not known how many positions there are.
	isUnsized bool
}

func (s *selection) all() []int64 {
	if s.isSingle {
		return []int64{s.position}
	}
	return s.positions
}

// length returns how many elements v has. It is negative if that is not known.
func (v *value) length() int64 {
	switch {
	case v.kind == qubitsValue:
		return int64(len(v.wires))
	case len(v.shape) > 0:
		return v.shape[0]
	}
	return unknownWidth
}

// positionOf counts a negative index from the end.
func positionOf(index value, length int64) int64 {
	index = whole(index)
	if index.kind != integerValue || length < 0 || index.n >= length || index.n < -length {
		return somePosition
	}
	return (index.n + length) % length
}

// selectBy evaluates an index into something of the given length.
func (m *machine) selectBy(index script.Expression, length int64) selection {
	switch index := index.(type) {
	case *script.Range:
		return m.selectRange(index, length)
	case *script.List:
		var s selection
		for _, element := range index.Elements {
			s.positions = append(s.positions, positionOf(m.evaluate(element), length))
		}
		return s
	}
	return selection{isSingle: true, position: positionOf(m.evaluate(index), length)}
}

func (m *machine) selectRange(r *script.Range, length int64) selection {
	step := m.evaluateOr(r.Step, integer(1))
	start, end := integer(0), integer(-1)
	if step.n < 0 {
		start, end = end, start
	}
	first := positionOf(m.evaluateOr(r.Start, start), length)
	last := positionOf(m.evaluateOr(r.End, end), length)
	p, ok := between(integer(first), step, integer(last))
	if !ok || first == somePosition || last == somePosition || p.count > 1 && !m.afford(p.count) {
		return selection{isUnsized: true}
	}
	s := selection{positions: make([]int64, p.count)}
	for i := range p.count {
		s.positions[i] = p.at(i)
	}
	return s
}

// pick returns the part of v that s selects.
func (v *value) pick(s *selection) value {
	switch {
	case v.isQubits():
		return v.pickQubits(s)
	case s.isSingle:
		return v.element(s.position)
	case s.isUnsized:
		return value{}
	case v.kind == arrayValue:
		items := make([]value, len(s.positions))
		for i, position := range s.positions {
			items[i] = v.element(position)
		}
		return array(items)
	}
	picked := value{shape: []int64{int64(len(s.positions))}}
	if v.kind == integerValue && len(s.positions) <= maxKnownBits && !slices.Contains(s.positions, somePosition) {
		picked.kind = integerValue
		for i, position := range s.positions {
			picked.n |= v.element(position).n << i
		}
	}
	return picked
}

func (v *value) pickQubits(s *selection) value {
	if s.isUnsized {
		return value{kind: unsizedQubits}
	}
	if s.isSingle && s.position != somePosition {
		return qubits(v.wires[s.position : s.position+1])
	}
	var wires []int32
	for _, position := range s.all() {
		wire := int32(someQubit)
		if position != somePosition {
			wire = v.wires[position]
		}
		wires = append(wires, wire)
	}
	return qubits(wires)
}

// element returns one element of an array, or one bit of a number.
func (v *value) element(position int64) value {
	switch {
	case position != somePosition && v.kind == arrayValue:
		return v.items[position]
	case position != somePosition && v.kind == integerValue:
		return integer(v.n >> position & 1)
	case len(v.shape) > 1:
		return value{shape: v.shape[1:]}
	}
	return value{}
}

// replaced returns v with the element at a path of positions replaced.
func (v *value) replaced(path []int64, element value) value {
	switch {
	case len(path) == 0:
		return element
	case path[0] == somePosition:
	case v.kind == arrayValue:
		changed := *v
		changed.items = slices.Clone(v.items)
		changed.items[path[0]] = v.items[path[0]].replaced(path[1:], element)
		return changed
	case v.kind == integerValue && v.shape != nil && element.kind == integerValue && len(path) == 1:
		changed := *v
		changed.n = v.n&^(1<<path[0]) | element.n&1<<path[0]
		return changed
	}
	return v.forgotten()
}
