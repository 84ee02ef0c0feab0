package parser

import (
	"math/big"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
)

// binary applies the operator at tok.
func (l *lowerer) binary(tok int, a, b value) value {
	operator := l.kind(tok)
	switch operator {
	case grammar.QasmLexerPLUS, grammar.QasmLexerMINUS, grammar.QasmLexerSTAR, grammar.QasmLexerSLASH, grammar.QasmLexerPOWER:
	default:
		return l.integerOperator(tok, a, b)
	}
	a, b, typ := promote(a, b)
	if !a.known || !b.known {
		return value{}
	}
	switch operator {
	case grammar.QasmLexerPLUS:
		return result(a.angle.Add(b.angle), typ, a.rounding+b.rounding)
	case grammar.QasmLexerMINUS:
		return result(a.angle.Sub(b.angle), typ, a.rounding+b.rounding)
	case grammar.QasmLexerSTAR:
		return l.multiply(tok, a, b, typ)
	case grammar.QasmLexerSLASH:
		if b.angle.IsZero() {
			l.fail(tok, "division by zero")
		}
		if typ != nil {
			return l.divideIntegers(tok, a, b, typ)
		}
		return l.divide(tok, a, b)
	}
	return l.power(tok, a, b, typ)
}

// result returns a as an integer of the type, or as a float if typ is nil.
func result(a ir.Angle, typ *integerType, inherited float64) value {
	if typ != nil {
		return integerResult(a, typ)
	}
	return float(a, inherited)
}

func (l *lowerer) multiply(tok int, a, b value, typ *integerType) value {
	inherited := productRounding(a, b)
	if factor, ok := a.angle.Rational(); ok {
		return result(scaled(b.angle, factor, a.angle), typ, inherited)
	}
	if factor, ok := b.angle.Rational(); ok {
		return result(scaled(a.angle, factor, b.angle), typ, inherited)
	}
	if a.isConstant() && b.isConstant() {
		return l.rounded(tok, a.angle.Float()*b.angle.Float(), inherited)
	}
	return value{}
}

func (l *lowerer) divide(tok int, a, b value) value {
	if !b.isConstant() {
		return value{}
	}
	inherited := quotientRounding(a, b)
	if divisor, ok := b.angle.Rational(); ok {
		return float(scaled(a.angle, new(big.Rat).Inv(divisor), b.angle), inherited)
	}
	if !a.isConstant() {
		return value{}
	}
	aPi, aRadians := a.angle.Parts()
	bPi, bRadians := b.angle.Parts()
	if aRadians.Sign() == 0 && bRadians.Sign() == 0 { // π cancels
		ratio := new(big.Rat).Quo(aPi, bPi)
		return float(fraction(ratio, a.angle.IsDecimal() || b.angle.IsDecimal()), inherited)
	}
	return l.rounded(tok, a.angle.Float()/b.angle.Float(), inherited)
}

// fraction returns the plain number r, as a decimal or as an exact fraction.
func fraction(r *big.Rat, decimal bool) ir.Angle {
	one := ir.Radians(big.NewRat(1, 1))
	if decimal {
		return one.ScaleDecimal(r)
	}
	return one.Scale(r)
}

// divideIntegers rounds down, as OpenQASM 3 does. Not every reader obeys that
// where a float is wanted, nor rounds a negative quotient the same way.
func (l *lowerer) divideIntegers(tok int, a, b value, typ *integerType) value {
	dividend, dividendOK := a.angle.Rational()
	divisor, divisorOK := b.angle.Rational()
	if !dividendOK || !divisorOK {
		return l.unknown(tok)
	}
	quotient, remainder := new(big.Int).QuoRem(dividend.Num(), divisor.Num(), new(big.Int))
	switch {
	case remainder.Sign() == 0:
	case l.wantsFloat:
		l.warn(l.offset(tok), "readers disagree on dividing these integers, so the statement is left as it is; "+
			"write one of them with a decimal point")
		return l.unknown(tok)
	case dividend.Sign() < 0 || divisor.Sign() < 0:
		return l.unknown(tok)
	}
	return integerResult(ir.Radians(new(big.Rat).SetInt(quotient)), typ)
}

func (l *lowerer) power(tok int, a, b value, typ *integerType) value {
	if !a.isConstant() || !b.isConstant() {
		return value{}
	}
	base, isRational := a.angle.Rational()
	n, isWhole := b.int()
	if !isRational || !isWhole || base.Sign() == 0 {
		return l.floatPower(tok, a, b)
	}
	if typ != nil && n < 0 {
		return value{}
	}
	size := int64(max(n, -n))
	if int64(a.angle.BitLen()-1)*size > maxConstantBits {
		l.exceedConstantBits(tok)
	}
	num := new(big.Int).Exp(base.Num(), big.NewInt(size), nil)
	den := new(big.Int).Exp(base.Denom(), big.NewInt(size), nil)
	if n < 0 {
		num, den = den, num
	}
	power := fraction(new(big.Rat).SetFrac(num, den), a.angle.IsDecimal())
	relative := float64(size) * (a.rounding / a.angle.Magnitude())
	return result(power, typ, float64(relative*power.Magnitude()))
}

func (l *lowerer) floatPower(tok int, a, b value) value {
	x, y := a.angle.Float(), b.angle.Float()
	power := elementary.Pow(x, y)
	byBase := sensitivity(func(x float64) float64 { return elementary.Pow(x, y) }, x, power, a.rounding)
	byExponent := sensitivity(func(y float64) float64 { return elementary.Pow(x, y) }, y, power, b.rounding)
	return l.rounded(tok, power, byBase+byExponent)
}

// integerOperator computes what sizes and indices are commonly written with.
func (l *lowerer) integerOperator(tok int, a, b value) value {
	x, xOK := a.int()
	y, yOK := b.int()
	if !xOK || !yOK || a.integer == nil || b.integer == nil || x < 0 || y <= 0 {
		return l.unknown(tok)
	}
	var n int64
	switch operator := l.text(tok); {
	case operator == "%":
		n = int64(x % y)
	case operator == "<<" && y < wholeBits:
		n = int64(x) << y
	default:
		return l.unknown(tok)
	}
	return integerResult(ir.Radians(big.NewRat(n, 1)), a.integer.meet(b.integer))
}
