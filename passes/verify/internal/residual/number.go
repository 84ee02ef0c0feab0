package residual

import (
	"math"
	"math/cmplx"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/precise"
)

// A number is a complex number in some floating-point format.
type number[T any] interface {
	plus(T) T
	times(T) T
	conj() T
	value() complex128
}

// A field makes numbers of one format.
type field[T number[T]] struct {
	from func(complex128) T
	cis  func(ir.Angle) T
	// inverseRoot returns 1/√x for a positive real x.
	inverseRoot func(T) T
	// unit bounds the relative error of one real operation.
	unit float64
}

// short is the quick format.
type short complex128

func (x short) plus(y short) short  { return x + y }
func (x short) times(y short) short { return x * y }
func (x short) conj() short         { return short(cmplx.Conj(complex128(x))) }
func (x short) value() complex128   { return complex128(x) }

// maxShortAngle is the largest angle whose rounding to a float64 is within unitsPerAngle.
const maxShortAngle = 16

var shortField = field[short]{
	from: func(z complex128) short { return short(z) },
	cis: func(a ir.Angle) short {
		if a.Magnitude() > maxShortAngle {
			return short(precise.For(0x1p-53).Cis(a).Value())
		}
		return short(cmplx.Rect(1, a.Float()))
	},
	inverseRoot: func(x short) short { return short(complex(1/math.Sqrt(real(x)), 0)) },
	unit:        0x1p-53,
}

// long has any number of bits.
type long struct {
	precise.Complex
	bits precise.Bits
}

func (x long) plus(y long) long  { return long{x.bits.Plus(x.Complex, y.Complex), x.bits} }
func (x long) times(y long) long { return long{x.bits.Times(x.Complex, y.Complex), x.bits} }
func (x long) conj() long        { return long{x.Conj(), x.bits} }
func (x long) value() complex128 { return x.Value() }

func longField(bits uint) field[long] {
	p := precise.Bits(bits)
	return field[long]{
		from: func(z complex128) long { return long{p.Complex(z), p} },
		cis:  func(a ir.Angle) long { return long{p.Cis(a), p} },
		inverseRoot: func(x long) long {
			return long{p.Scale(p.Complex(1), p.Quo(p.Float(1), p.Sqrt(x.Re))), p}
		},
		unit: math.Ldexp(1, -int(bits)),
	}
}
