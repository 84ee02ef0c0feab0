package matrix

import (
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/precise"
)

// This file reads and evaluates one entry, with a method for each rule:
//
//	sum      = product { product that starts with a sign }
//	product  = signed { "*" signed | "/" signed | power }
//	signed   = { "+" | "-" } power
//	power    = atom [ ("^" | "**") signed ]
//	atom     = decimal [ "j" ] | constant | function argument | "(" sum ")"
//	argument = "(" sum ")" | "[" sum "]" | atom

// These limits refuse a number before the work of computing it, where maxBits would come too late.
const (
	maxDecimalExponent = 1000
	maxDecimalLength   = maxBits / 3 // a digit is worth more than 3 bits
	maxExponentBits    = 20
	maxArgument        = 1000 // of exp, cos and sin, in absolute value
)

var (
	decimal    = regexp.MustCompile(`^(?:\d+\.?\d*|\.\d+)(?:[eE]([-+]?\d+))?`)
	identifier = regexp.MustCompile(`^(?:(?:np|numpy|math|cmath|sympy)\.)?([A-Za-z]+|π|ω|√)`)
	// suggestedNames are those that are long enough for a misspelling to be recognised.
	suggestedNames = []string{"sqrt", "exp", "cos", "sin", "omega"}
)

var eulersNumber = sync.OnceValue(func() number {
	return fromComplex(functionPrecision.Exp(functionPrecision.Complex(1)))
})

// sum leaves each sign to be read with the term that follows it.
func (p *textParser) sum() number {
	x := p.product()
	for p.at("+-") && !p.atNextEntry() {
		term := p.product()
		x = p.limited(x.add(term))
	}
	return x
}

func (p *textParser) product() number {
	x := p.signed()
	for {
		var factor number
		switch {
		case p.accept("*"):
			factor = p.signed()
		case p.accept("/"):
			factor = p.reciprocal(p.signed())
		case p.atImplicitFactor():
			factor = p.power()
		default:
			return x
		}
		x = p.limited(x.mul(factor))
	}
}

// atImplicitFactor reports whether a factor follows without an operator, as in 2i or 2(1+i).
func (p *textParser) atImplicitFactor() bool {
	startsFactor := p.at("(") || identifier.Match(p.rest())
	return startsFactor && !p.atNextEntry()
}

func (p *textParser) signed() number {
	isNegative := false
	for p.at("+-") {
		if p.at("-") {
			isNegative = !isNegative
		}
		p.pos++
	}
	x := p.power()
	if isNegative {
		return x.neg()
	}
	return x
}

func (p *textParser) power() number {
	base := p.atom()
	p.skipSpace()
	hasExponent := p.acceptHere("**") || p.acceptHere("^")
	if !hasExponent {
		return base
	}
	exponent := p.nested(p.signed)
	if base.add(eulersNumber().neg()).isZero() {
		return p.function("exp", exponent)
	}
	return p.raise(base, exponent)
}

// raise returns a power with a whole or half exponent, by repeated squaring.
func (p *textParser) raise(base, exponent number) number {
	isHalf := exponent.hasDenominator(2)
	n := exponent.numerator[0].Big()
	isWholeOrHalf := exponent.isRational() && (isHalf || exponent.hasDenominator(1))
	if !isWholeOrHalf || n.BitLen() > maxExponentBits {
		p.fail("an exponent must be a small whole number, or half of one")
	}
	if isHalf {
		base = base.sqrt()
	}
	if n.Sign() < 0 {
		base = p.reciprocal(base)
		n = new(big.Int).Neg(n)
	}
	result := omegaPower(0)
	for bit := n.BitLen() - 1; bit >= 0; bit-- {
		result = p.limited(result.mul(result))
		if n.Bit(bit) == 1 {
			result = result.mul(base)
		}
	}
	return result
}

func (p *textParser) atom() number {
	if p.at("(") {
		return p.argument()
	}
	if match := p.take(decimal); match != nil {
		return p.literal(match[0], match[1])
	}
	return p.named()
}

// literal evaluates a decimal that has just been read, given its text and that of its exponent.
func (p *textParser) literal(text, exponentText string) number {
	exponent, _ := strconv.Atoi(exponentText) // 0 if there is none
	if max(exponent, -exponent) > maxDecimalExponent || len(text) > maxDecimalLength {
		p.failTooLarge()
	}
	value, _ := new(big.Rat).SetString(text)
	if p.acceptHere("j") { // as in Python, it binds tighter than a division
		return fromRational(value).mul(imaginaryUnit())
	}
	return fromRational(value)
}

// named reads a constant or the call of a function.
func (p *textParser) named() number {
	start := p.pos
	match := p.take(identifier)
	if match == nil {
		p.fail("expected a number")
	}
	written, unqualified := match[0], match[1]
	name := strings.ToLower(unqualified)
	switch name {
	case "i", "j", "im":
		return imaginaryUnit()
	case "omega", "ω":
		return omegaPower(1)
	case "pi", "π":
		return fromComplex(precise.Complex{Re: functionPrecision.Pi(), Im: functionPrecision.Float(0)})
	case "e":
		return eulersNumber()
	case "sqrt", "√":
		return p.argument().sqrt()
	case "exp", "cos", "sin":
		return p.function(name, p.argument())
	}
	p.pos = start
	p.fail("'%s' is not a number or function that a matrix may use%s", written, ir.Hint(unqualified, suggestedNames))
	return number{}
}

func (p *textParser) argument() number {
	if p.accept("([") {
		return p.nested(p.restOfBrackets)
	}
	return p.nested(p.atom)
}

func (p *textParser) restOfBrackets() number {
	p.openBrackets++
	x := p.sum()
	p.expect(")]")
	p.openBrackets--
	return x
}

// function evaluates exp, cos or sin, the last two by Euler's formula.
func (p *textParser) function(name string, x number) number {
	const f = functionPrecision
	z := x.value(f)
	if precise.ToFloat(f.Abs(z)) > maxArgument {
		p.fail("the argument of %s is too large", name)
	}
	if name == "exp" {
		return fromComplex(f.Exp(z))
	}
	i := f.Complex(1i)
	expPlus := f.Exp(f.Times(i, z))
	expMinus := f.Exp(f.Times(i.Conj(), z))
	if name == "cos" {
		return fromComplex(f.Scale(f.Plus(expPlus, expMinus), f.Float(0.5)))
	}
	return fromComplex(f.Times(f.Minus(expPlus, expMinus), f.Complex(-0.5i)))
}

// nested applies a rule one level deeper. Every recursion goes through here.
func (p *textParser) nested(rule func() number) number {
	p.depth++
	if p.depth > maxDepth {
		p.fail("this is nested more deeply than the limit of %d levels", maxDepth)
	}
	x := rule()
	p.depth--
	return x
}

func (p *textParser) reciprocal(x number) number {
	if x.isZero() {
		p.fail("division by zero")
	}
	return x.inverse()
}

// limited returns x, unless it is too large.
func (p *textParser) limited(x number) number {
	if x.bitLen() > maxBits {
		p.failTooLarge()
	}
	return x
}

func (p *textParser) failTooLarge() {
	p.fail("this number needs more than the limit of %d bits", maxBits)
}
