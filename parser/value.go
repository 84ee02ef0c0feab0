package parser

import (
	"math"
	"math/big"

	"github.com/qresynth/qresynth/ir"
)

// A value is the result of an expression. The zero value is unknown, and an
// unknown value equals nothing, not even itself: whatever is computed from one
// is unknown too.
type value struct {
	angle ir.Angle
	known bool
	// integer is set for OpenQASM 3's integer types. With a symbol in it, such a
	// value can serve as an index but not as an angle.
	integer *integerType
	// rounding bounds how far a reader that computes in 64-bit floats may be from angle.
	rounding float64
}

// An integerType is int or uint of some width.
type integerType struct {
	bits     int
	unsigned bool
}

// plainInt is the type of a literal, and of an int without a width.
var plainInt = &integerType{bits: 64}

const (
	// unitRounding is the relative error of one floating-point operation.
	unitRounding = 0x1p-53
	// maxRounding is the most that readers may differ on an angle that is analysed.
	maxRounding = 1e-9
	// wholeBits bounds the whole numbers that serve as sizes, indices and powers.
	wholeBits = 31
)

func exactly(a ir.Angle) value { return value{angle: a, known: true} }

// float returns a floating-point result whose operands were off by up to
// inherited, and which is rounded once more.
func float(a ir.Angle, inherited float64) value {
	return value{angle: a, known: true, rounding: inherited + float64(a.Magnitude()*unitRounding)}
}

// int returns a constant whole number.
func (v value) int() (int, bool) {
	r, ok := v.angle.Rational()
	if !v.known || !ok || !r.IsInt() || r.Num().BitLen() > wholeBits {
		return 0, false
	}
	return int(r.Num().Int64()), true
}

func (v value) isConstant() bool { return v.known && !v.angle.IsSymbolic() }

// asFloat returns v converted to a floating-point number.
func (v value) asFloat() value {
	switch {
	case !v.known || v.integer == nil:
		return v
	case v.angle.IsSymbolic(): // written back in a sum or a quotient, it would be an integer again
		return value{}
	}
	return float(v.angle, 0)
}

// isTrusted reports whether every reader takes v for the same angle.
func (v value) isTrusted() bool {
	return v.known && v.rounding <= maxRounding && v.angle.Magnitude() <= ir.MaxAngle
}

// holds reports whether the whole number n is in the range of the type.
func (t *integerType) holds(n *big.Int) bool {
	if t.unsigned {
		return n.Sign() >= 0 && n.BitLen() <= t.bits
	}
	return n.BitLen() < t.bits
}

// meet returns a type whose range lies within both.
func (t *integerType) meet(u *integerType) *integerType {
	if *t == *u {
		return t
	}
	if t.unsigned == u.unsigned {
		return &integerType{bits: min(t.bits, u.bits), unsigned: t.unsigned}
	}
	if u.unsigned {
		t, u = u, t
	}
	return &integerType{bits: min(t.bits, u.bits-1), unsigned: true}
}

// integerResult returns the result of an integer operation.
//
// The specification casts both operands to the wider type, where a sum wraps, and
// also points to C, where narrow types are first widened and it does not. So a
// constant is known only if it fits the type, and the two readings agree.
func integerResult(a ir.Angle, typ *integerType) value {
	r, isConstant := a.Rational()
	if isConstant && !typ.holds(r.Num()) {
		return value{}
	}
	return value{angle: a, known: true, integer: typ}
}

// promote brings two operands to one type. typ is nil if that is floating point.
func promote(a, b value) (_, _ value, typ *integerType) {
	if a.integer != nil && b.integer != nil {
		return a, b, a.integer.meet(b.integer)
	}
	return a.asFloat(), b.asFloat(), nil
}

// scaled returns a times factor, where factor was computed from the plain number by.
func scaled(a ir.Angle, factor *big.Rat, by ir.Angle) ir.Angle {
	if by.IsDecimal() {
		return a.ScaleDecimal(factor)
	}
	return a.Scale(factor)
}

func (v value) negated() value {
	negative := v.angle.Neg()
	if v.known && v.integer != nil && v.integer.unsigned {
		return integerResult(negative, v.integer)
	}
	v.angle = negative
	return v
}

// productRounding bounds the error that the operands bring into a·b.
func productRounding(a, b value) float64 {
	return float64(a.rounding*b.angle.Magnitude()) + float64(b.rounding*a.angle.Magnitude())
}

// quotientRounding bounds the error that the operands bring into a/b.
func quotientRounding(a, b value) float64 {
	divisor := math.Abs(b.angle.Float())
	return (a.rounding + float64(a.angle.Magnitude()/divisor*b.rounding)) / divisor
}

// sensitivity returns how far f moves from y = f(x) when x is off by up to rounding.
func sensitivity(f func(float64) float64, x, y, rounding float64) float64 {
	if rounding == 0 {
		return 0
	}
	// A step of twice the bound is not lost when it is added to x.
	moved := f(x + float64(2*rounding))
	if math.IsNaN(moved) { // x is at the edge of the domain
		moved = f(x - float64(2*rounding))
	}
	return math.Abs(moved - y)
}
