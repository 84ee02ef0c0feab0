package costs

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/internal/script"
)

// Arithmetic is in 64 bits. A result that overflows, or on which readers disagree, is not known.

func unary(operator string, v value) value {
	switch {
	case !v.isNumber():
		return v.forgotten()
	case operator == "+":
		return v
	case operator == "-":
		return combine("-", integer(0), v)
	case operator == "!":
		return truth(v.float() == 0)
	case v.kind == integerValue && v.shape != nil: // "~" needs a width
		v.n ^= 1<<v.shape[0] - 1
		return v
	}
	return value{}
}

func combine(operator string, a, b value) value {
	switch operator {
	case "++":
		return concatenate(a, b)
	case "&&":
		return logical(0, a.asTruth(), b.asTruth())
	case "||":
		return logical(1, a.asTruth(), b.asTruth())
	}
	if !a.isNumber() || !b.isNumber() {
		return value{}
	}
	if a.kind == integerValue && b.kind == integerValue {
		return integerArithmetic(operator, a.n, b.n)
	}
	return realArithmetic(operator, a.float(), b.float())
}

// logical combines two truths, of which either settles the result if it is decisive.
func logical(decisive int64, a, b value) value {
	for _, v := range []*value{&a, &b} {
		if v.kind == integerValue && v.n == decisive {
			return *v
		}
	}
	if a.kind == unknownValue {
		return a
	}
	return b
}

func concatenate(a, b value) value {
	switch {
	case a.kind == qubitsValue && b.kind == qubitsValue:
		return qubits(slices.Concat(a.wires, b.wires))
	case a.isQubits():
		return value{kind: unsizedQubits}
	}
	return value{}
}

func integerArithmetic(operator string, a, b int64) value {
	switch operator {
	case "+":
		return integerIf(a+b > a == (b > 0), a+b)
	case "-":
		return integerIf(a-b < a == (b > 0), a-b)
	case "*":
		return multiply(a, b)
	case "/", "%":
		return divide(operator, a, b)
	case "**":
		return integerPower(a, b)
	case "&":
		return integer(a & b)
	case "|":
		return integer(a | b)
	case "^":
		return integer(a ^ b)
	case "<<":
		return combine("*", integer(a), integerPower(2, b))
	case ">>":
		return integerIf(a >= 0 && b >= 0, a>>max(b, 0))
	}
	return comparison(operator, cmp.Compare(a, b))
}

func integerIf(isKnown bool, n int64) value {
	if !isKnown {
		return value{}
	}
	return integer(n)
}

func multiply(a, b int64) value {
	high, low := bits.Mul64(magnitude(a), magnitude(b))
	return integerIf(high == 0 && low <= math.MaxInt64, a*b)
}

func magnitude(n int64) uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}

// divide gives no result where rounding down and rounding toward zero differ.
func divide(operator string, a, b int64) value {
	switch {
	case b == 0 || a == math.MinInt64 || a%b != 0 && (a < 0) != (b < 0):
		return value{}
	case operator == "%":
		return integer(a % b)
	}
	return integer(a / b)
}

func integerPower(base, exponent int64) value {
	switch {
	case exponent < 0 || magnitude(base) > 1 && exponent > maxKnownBits:
		return value{}
	case exponent > maxKnownBits: // only its parity matters
		exponent = 2 + exponent%2
	}
	power := integer(1)
	for ; exponent > 0 && power.kind == integerValue; exponent-- {
		power = multiply(power.n, base)
	}
	return power
}

func realArithmetic(operator string, a, b float64) value {
	switch operator {
	case "+":
		return floating(a + b)
	case "-":
		return floating(a - b)
	case "*":
		return floating(a * b)
	case "/":
		return floating(a / b)
	case "**":
		return floating(elementary.Pow(a, b))
	}
	return comparison(operator, cmp.Compare(a, b))
}

// comparison gives no result if the operator is not one.
func comparison(operator string, order int) value {
	switch operator {
	case "==":
		return truth(order == 0)
	case "!=":
		return truth(order != 0)
	case "<":
		return truth(order < 0)
	case "<=":
		return truth(order <= 0)
	case ">":
		return truth(order > 0)
	case ">=":
		return truth(order >= 0)
	}
	return value{}
}

// builtIn applies a function of the language.
func builtIn(f *script.Function, args []value) value {
	switch {
	case f.Name == "sizeof" && len(args) > 0:
		return sizeOf(args[0], append(args, integer(0))[1])
	case f.Name == "pow" && len(args) == 2:
		return combine("**", args[0], args[1])
	case f.Name == "mod" && len(args) == 2:
		return combine("%", args[0], args[1])
	case len(args) != 1 || !args[0].isNumber():
		return value{}
	case f.Real != nil:
		return floating(f.Real(args[0].float()))
	case f.Name == "floor":
		return floating(math.Floor(args[0].float()))
	case f.Name == "ceiling":
		return floating(math.Ceil(args[0].float()))
	case f.Name == "popcount" && args[0].kind == integerValue:
		return integerIf(args[0].n >= 0, int64(bits.OnesCount64(uint64(args[0].n))))
	}
	return value{}
}

func sizeOf(v, dimension value) value {
	switch {
	case v.kind == qubitsValue:
		return integer(int64(len(v.wires)))
	case dimension.kind != integerValue || dimension.n < 0 || dimension.n >= int64(len(v.shape)):
		return value{}
	}
	return integer(v.shape[dimension.n])
}
