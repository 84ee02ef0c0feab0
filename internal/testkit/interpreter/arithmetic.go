package interpreter

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

var constants = map[string]float64{
	"pi": math.Pi, "π": math.Pi, "tau": fullTurn, "τ": fullTurn, "euler": math.E, "ℇ": math.E,
}

var realFunctions = map[string]func(float64) float64{
	"sin": math.Sin, "cos": math.Cos, "tan": math.Tan,
	"arcsin": math.Asin, "arccos": math.Acos, "arctan": math.Atan,
	"exp": math.Exp, "ln": math.Log, "log": math.Log, "sqrt": math.Sqrt,
	"floor": math.Floor, "ceiling": math.Ceil,
}

func applyFunction(name string, arguments []value) value {
	function, isReal := realFunctions[name]
	switch {
	case isReal && len(arguments) == 1:
		return float(function(arguments[0].asFloat()))
	case name == "mod" && len(arguments) == 2:
		return applyBinary("%", arguments[0], arguments[1])
	case name == "popcount" && len(arguments) == 1:
		return integer(int64(bits.OnesCount64(uint64(arguments[0].asInt()))))
	case name == "sizeof" && len(arguments) == 1:
		return integer(int64(len(arguments[0].elements)))
	}
	fail("%s is not a function of %d arguments", name, len(arguments))
	return value{}
}

func applyUnary(operator string, operand value) value {
	switch {
	case operator == "!":
		return boolean(!operand.asBool())
	case operator == "~":
		return operand.withBits(^int64(operand.asInt()))
	case operand.kind == angleKind:
		return operand.withBits(-operand.bits)
	case operand.isWhole():
		return promoted(operand).withBits(-operand.bits)
	}
	return float(-operand.asFloat())
}

func applyBinary(operator string, left, right value) value {
	switch operator {
	case "++":
		wires := slices.Concat(left.asWires(), right.asWires())
		return value{kind: qubitKind, width: len(wires), wires: wires}
	case "==", "!=", "<", "<=", ">", ">=":
		return boolean(holds(operator, left, right))
	}
	if left.isWhole() && right.isWhole() {
		return integerOperation(operator, left, right)
	}
	if left.kind != floatKind && right.kind != floatKind {
		return angleOperation(operator, left, right)
	}
	return float(realOperation(operator, left.asFloat(), right.asFloat()))
}

func holds(comparison string, left, right value) bool {
	order := cmp.Compare(left.asFloat(), right.asFloat())
	if left.isWhole() && right.isWhole() {
		order = cmp.Compare(left.bits, right.bits)
	}
	switch comparison {
	case "==":
		return order == 0
	case "!=":
		return order != 0
	case "<":
		return order < 0
	case "<=":
		return order <= 0
	case ">":
		return order > 0
	}
	return order >= 0
}

// promoted returns v in the type that it has in arithmetic.
func promoted(v value) value {
	if v.kind == boolKind || v.kind == bitKind {
		return integer(v.bits)
	}
	return v
}

// commonType returns the operand whose type a result has: the wider, and of two
// equally wide the unsigned. A literal is a whole word wide, so u + 1 does not
// wrap until it is stored, while u + u does.
func commonType(left, right value) value {
	left = promoted(left)
	right = promoted(right)
	if right.size() > left.size() || right.size() == left.size() && right.kind == uintKind {
		return right
	}
	return left
}

func integerOperation(operator string, left, right value) value {
	x, y := left.bits, right.bits
	if y == 0 && (operator == "/" || operator == "%") {
		fail("division by zero")
	}
	if y < 0 && (operator == "<<" || operator == ">>") {
		fail("a shift by a negative amount")
	}
	result := commonType(left, right)
	switch operator {
	case "+":
		return result.withBits(x + y)
	case "-":
		return result.withBits(x - y)
	case "*":
		return result.withBits(x * y)
	case "/":
		return result.withBits(x / y)
	case "%":
		return result.withBits(x % y)
	case "&":
		return result.withBits(x & y)
	case "|":
		return result.withBits(x | y)
	case "^":
		return result.withBits(x ^ y)
	case "<<":
		return left.withBits(x << y)
	case ">>":
		return left.withBits(x >> y)
	}
	if y < 0 {
		return float(math.Pow(float64(x), float64(y)))
	}
	return result.withBits(integerPower(x, y))
}

func integerPower(base, exponent int64) int64 {
	power := int64(1)
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			power *= base
		}
		base *= base
	}
	return power
}

// angleOperation follows the specification: an angle is an unsigned number of
// steps, so sums and multiples wrap at 2π and a quotient is rounded down.
func angleOperation(operator string, left, right value) value {
	bothAngles := left.kind == angleKind && right.kind == angleKind
	switch {
	case bothAngles && (operator == "+" || operator == "-"):
		wider := commonType(left, right)
		x := left.bits << (wider.size() - left.size())
		y := right.bits << (wider.size() - right.size())
		if operator == "-" {
			y = -y
		}
		return wider.withBits(x + y)
	case operator == "*" && left.kind == angleKind && right.isWhole():
		return left.withBits(left.bits * right.bits)
	case operator == "*" && right.kind == angleKind && left.isWhole():
		return right.withBits(left.bits * right.bits)
	case operator == "/" && left.kind == angleKind && right.isWhole() && right.bits > 0:
		return left.withBits(int64(uint64(left.bits) / uint64(right.bits)))
	}
	return float(realOperation(operator, left.asFloat(), right.asFloat()))
}

func realOperation(operator string, x, y float64) float64 {
	switch operator {
	case "+":
		return x + y
	case "-":
		return x - y
	case "*":
		return x * y
	case "/":
		return x / y
	case "%":
		return math.Mod(x, y)
	case "**":
		return math.Pow(x, y)
	}
	fail("%s needs integers", operator)
	return 0
}
