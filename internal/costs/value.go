package costs

import (
	"math"
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/internal/script"
)

// A value is what an expression has in a run. The zero value is not known: it depends
// on a measurement or an input, or readers disagree on it. Values are never changed.
type value struct {
	kind valueKind
	n    int64
	x    float64
	// shape holds the length of a register of bits or the dimensions of an array, even
	// if its contents are not known.
	shape []int64
	items []value // of an array
	wires []int32 // of qubits
}

type valueKind uint8

const (
	unknownValue valueKind = iota
	integerValue           // with a shape, a register of bits
	realValue
	arrayValue
	qubitsValue
	unsizedQubits // some qubits, but it is not known how many
)

// someQubit is the wire of a qubit that is chosen at run time.
const someQubit = -1

// maxKnownBits is the length of the longest register of bits whose value is followed.
const maxKnownBits = 63

func integer(n int64) value { return value{kind: integerValue, n: n} }

func truth(holds bool) value {
	if holds {
		return integer(1)
	}
	return integer(0)
}

func floating(x float64) value {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return value{}
	}
	return value{kind: realValue, x: x}
}

func array(items []value) value {
	return value{kind: arrayValue, items: items, shape: []int64{int64(len(items))}}
}

func qubits(wires []int32) value { return value{kind: qubitsValue, wires: wires} }

func valueOf(n script.Number) value {
	switch n.Kind {
	case script.Int:
		return integer(n.Int)
	case script.Float:
		return floating(n.Float)
	case script.Bit:
		return value{kind: integerValue, n: n.Int, shape: []int64{int64(n.Width)}}
	}
	return value{}
}

func (v *value) number() script.Number {
	switch v.kind {
	case integerValue:
		return script.Number{Kind: script.Int, Int: v.n}
	case realValue:
		return script.Number{Kind: script.Float, Float: v.x}
	}
	return script.Number{}
}

func (v *value) isNumber() bool { return v.kind == integerValue || v.kind == realValue }

func (v *value) isQubits() bool { return v.kind == qubitsValue || v.kind == unsizedQubits }

func (v *value) float() float64 {
	if v.kind == integerValue {
		return float64(v.n)
	}
	return v.x
}

// asTruth returns 1, 0 or an unknown value.
func (v *value) asTruth() value {
	if !v.isNumber() {
		return value{}
	}
	return truth(v.float() != 0)
}

// forgotten returns an unknown value of the same shape.
func (v *value) forgotten() value { return value{shape: v.shape} }

func (v *value) equals(w *value) bool {
	return v.kind == w.kind && v.n == w.n && v.x == w.x && slices.Equal(v.wires, w.wires) &&
		slices.EqualFunc(v.items, w.items, func(a, b value) bool { return a.equals(&b) })
}

// size returns the work of going through a value.
func (v *value) size() int64 {
	size := int64(1 + len(v.wires))
	for i := range v.items {
		size += v.items[i].size()
	}
	return size
}

// A layout is a type whose sizes have been evaluated.
type layout struct {
	kind script.Kind
	// width is 0 if the type has none, and unknownWidth if that is not known.
	width      int64
	isArray    bool
	dimensions []int64 // nil if they are not known
}

const unknownWidth = -1

// convert returns v as a value of the type. Readers differ on a number that does not
// fit, so that is not known.
func (l layout) convert(v value) value {
	switch {
	case l.isArray:
		return l.convertArray(v)
	case l.kind == script.Untyped || l.kind == script.Qubit:
		return v
	case l.kind == script.Bit:
		return l.convertBits(v)
	case l.kind == script.Other || !v.isNumber() || l.width == unknownWidth:
		return value{}
	case l.kind == script.Bool:
		return v.asTruth()
	case l.kind == script.Float && l.width == 32:
		return floating(float64(float32(v.float())))
	case l.kind == script.Float:
		return floating(v.float())
	}
	return l.convertInteger(v)
}

func (l layout) convertInteger(v value) value {
	n := v.n
	if v.kind == realValue {
		if math.Abs(v.x) >= 1<<maxKnownBits {
			return value{}
		}
		n = int64(v.x)
	}
	needed := int64(bits.Len64(uint64(max(n, ^n))))
	if l.kind == script.Int {
		needed++ // for the sign
	}
	if l.kind == script.Uint && n < 0 || l.width > 0 && needed > l.width {
		return value{}
	}
	return integer(n)
}

func (l layout) convertBits(v value) value {
	var converted value
	if l.width > 0 {
		converted.shape = []int64{l.width}
	}
	fits := v.n >= 0 && int64(bits.Len64(uint64(v.n))) <= max(l.width, 1)
	if v.kind == integerValue && fits && l.width != unknownWidth && l.width <= maxKnownBits {
		converted.kind, converted.n = integerValue, v.n
	}
	return converted
}

func (l layout) convertArray(v value) value {
	if v.kind != arrayValue {
		if l.dimensions != nil {
			return value{shape: l.dimensions}
		}
		return v.forgotten()
	}
	items := make([]value, len(v.items))
	shape := []int64{int64(len(items))}
	for i, item := range v.items {
		inner := layout{kind: l.kind, width: l.width, isArray: item.kind == arrayValue}
		if len(l.dimensions) > 1 {
			inner.isArray, inner.dimensions = true, l.dimensions[1:]
		}
		items[i] = inner.convert(item)
		if i == 0 && inner.isArray {
			shape = append(shape, items[0].shape...)
		}
	}
	return value{kind: arrayValue, items: items, shape: shape}
}
