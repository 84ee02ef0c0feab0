package ir

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

const (
	// maxExactDigits is the most decimal places in which an exact fraction is
	// written. A longer decimal could be snapped when it is read back.
	maxExactDigits = 4
	// maxPlainDenominator is the most digits of a denominator that reads better
	// than a decimal factor, as in pi/200.
	maxPlainDenominator = 3
	// The most digits that fit the 64-bit integers and floats of a reader.
	maxIntegerDigits = 18
	maxFloatDigits   = 300
)

// String returns an expression that means a in both OpenQASM 2 and 3. A binary sign
// has spaces around it, since MQT's scanner would take it for part of the next number.
func (a Angle) String() string {
	terms := slices.Concat(a.terms, []term{{name: "", coefficient: a.rad}, {name: "pi", coefficient: a.pi}})
	var b strings.Builder
	for _, t := range terms {
		if t.isZero() {
			continue
		}
		isFirst, isNegative := b.Len() == 0, t.value.Sign() < 0
		switch {
		case isFirst && isNegative:
			b.WriteString("-")
		case isNegative:
			b.WriteString(" - ")
		case !isFirst:
			b.WriteString(" + ")
		}
		b.WriteString(t.unsigned())
	}
	if b.Len() == 0 {
		return "0"
	}
	return b.String()
}

// unsigned spells the term without its sign. It never divides one integer by
// another, which the two versions of the language read differently.
func (t term) unsigned() string {
	size := new(big.Rat).Abs(t.value)
	num, den := literals(size)
	digits, terminates := size.FloatPrec()
	asDecimal := terminates && (t.decimal || digits <= maxExactDigits)
	if t.name == "" {
		if asDecimal {
			return size.FloatString(digits)
		}
		return asFloat(num) + "/" + den
	}
	if asDecimal && len(den) > maxPlainDenominator && !t.isDyadic() {
		return size.FloatString(digits) + "*" + t.name
	}
	text := t.name
	if num != "1" {
		text = num + "*" + text
	}
	if den != "1" {
		text += "/" + den
	}
	return text
}

// literals spells the two parts of a positive fraction so that a reader can hold them.
func literals(fraction *big.Rat) (num, den string) {
	num, den = fraction.Num().String(), fraction.Denom().String()
	if excess := max(len(num), len(den)) - maxFloatDigits; excess > 0 {
		scale := fmt.Sprint(".0e-", excess)
		return num + scale, den + scale
	}
	if len(num) > maxIntegerDigits {
		num = asFloat(num)
	}
	if len(den) > maxIntegerDigits {
		den = asFloat(den)
	}
	return num, den
}

func asFloat(literal string) string {
	if strings.Contains(literal, ".") {
		return literal
	}
	return literal + ".0"
}
