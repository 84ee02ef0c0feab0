package ir

import (
	"math"
	"math/big"
	"slices"
	"strings"
)

// An Angle is an exact linear form with rational coefficients: a multiple of
// π, plus a number of radians, plus multiples of named parameters. Angles are
// immutable, and the zero value is 0. The parser also uses them for plain
// numbers.
type Angle struct {
	pi, rad coefficient
	terms   []term // sorted by name, none of them zero
}

// A coefficient is a rational number that remembers how it was written.
type coefficient struct {
	value *big.Rat // nil stands for zero
	// decimal is set if a decimal fraction went into the value, which may then be
	// the rounding of another number. Only such a value is ever snapped.
	decimal bool
}

// A term is a multiple of a named parameter.
type term struct {
	name string
	coefficient
}

// MaxAngle is the largest Magnitude of an angle that is analysed or written.
// Readers hold angles in 64-bit floats, which at this size are 2e-10 apart. Far
// beyond it, exact arithmetic no longer says what a reader computes.
const MaxAngle = 1 << 20

const (
	// snapGrid is the finest fraction of π that a decimal is recognised as.
	snapGrid = 192
	// maxSnapped is the size beyond which a float64 is too coarse to vouch for a tolerance.
	maxSnapped = 1000
	// overPiBits bounds the fractions that OverPi returns, so that their products fit an int64.
	overPiBits = 30
)

func newCoefficient(value *big.Rat, decimal bool) coefficient {
	if value.Sign() == 0 {
		return coefficient{}
	}
	return coefficient{value: value, decimal: decimal}
}

func (c coefficient) isZero() bool { return c.value == nil }

func (c coefficient) rat() *big.Rat {
	if c.isZero() {
		return new(big.Rat)
	}
	return c.value
}

func (c coefficient) plus(d coefficient) coefficient {
	switch {
	case c.isZero():
		return d
	case d.isZero():
		return c
	}
	return newCoefficient(ratSum(c.value, d.value), c.decimal || d.decimal)
}

func (c coefficient) times(d coefficient) coefficient {
	if c.isZero() || d.isZero() {
		return coefficient{}
	}
	return coefficient{value: ratProduct(c.value, d.value), decimal: c.decimal || d.decimal}
}

func (c coefficient) float() float64 {
	if c.isZero() {
		return 0
	}
	num, den := c.value.Num(), c.value.Denom()
	if num.IsInt64() && den.IsInt64() {
		return float64(num.Int64()) / float64(den.Int64())
	}
	f, _ := c.value.Float64()
	return f
}

func (c coefficient) bitLen() int {
	if c.isZero() {
		return 0
	}
	return max(c.value.Num().BitLen(), c.value.Denom().BitLen())
}

// isDyadic reports whether the denominator of a non-zero c is a power of 2.
func (c coefficient) isDyadic() bool {
	den := c.value.Denom()
	return den.TrailingZeroBits() == uint(den.BitLen()-1)
}

// Pi returns num·π/den.
func Pi(num, den int64) Angle { return Angle{pi: newCoefficient(newFraction(num, den), false)} }

// Radians returns the angle r, taken as a decimal unless it is a whole number.
// The caller must not change r afterwards.
func Radians(r *big.Rat) Angle { return Angle{rad: newCoefficient(r, !r.IsInt())} }

// Symbol returns the angle held by the named parameter.
func Symbol(name string) Angle {
	return Angle{terms: []term{{name: name, coefficient: coefficient{value: big.NewRat(1, 1)}}}}
}

// Add returns a + b.
func (a Angle) Add(b Angle) Angle {
	sum := Angle{pi: a.pi.plus(b.pi), rad: a.rad.plus(b.rad), terms: slices.Clone(a.terms)}
	for _, t := range b.terms {
		i, found := slices.BinarySearchFunc(sum.terms, t.name, func(u term, name string) int {
			return strings.Compare(u.name, name)
		})
		if !found {
			sum.terms = slices.Insert(sum.terms, i, t)
			continue
		}
		sum.terms[i].coefficient = sum.terms[i].plus(t.coefficient)
		if sum.terms[i].isZero() {
			sum.terms = slices.Delete(sum.terms, i, i+1)
		}
	}
	return sum
}

// Scale returns a·r, for an exact fraction r.
func (a Angle) Scale(r *big.Rat) Angle { return a.scale(newCoefficient(r, false)) }

// ScaleDecimal returns a·r, for an r that was written as a decimal.
func (a Angle) ScaleDecimal(r *big.Rat) Angle { return a.scale(newCoefficient(r, true)) }

func (a Angle) scale(factor coefficient) Angle {
	if factor.isZero() {
		return Angle{}
	}
	product := Angle{pi: a.pi.times(factor), rad: a.rad.times(factor)}
	for _, t := range a.terms {
		product.terms = append(product.terms, term{name: t.name, coefficient: t.times(factor)})
	}
	return product
}

// Times returns a·num/den.
func (a Angle) Times(num, den int64) Angle {
	if num == den || a.IsZero() {
		return a
	}
	return a.Scale(newFraction(num, den))
}

// Neg returns −a.
func (a Angle) Neg() Angle { return a.scale(minusOne) }

var minusOne = coefficient{value: big.NewRat(-1, 1)}

// Sub returns a − b.
func (a Angle) Sub(b Angle) Angle { return a.Add(b.Neg()) }

// IsZero reports whether a is exactly 0.
func (a Angle) IsZero() bool { return a.pi.isZero() && a.rad.isZero() && !a.IsSymbolic() }

// IsSymbolic reports whether a depends on a parameter.
func (a Angle) IsSymbolic() bool { return len(a.terms) > 0 }

// IsDecimal reports whether a decimal fraction went into the constant part of a.
// A multiple of π with a power of 2 below it, such as 0.125·π, is exact however
// it was written.
func (a Angle) IsDecimal() bool { return a.rad.decimal || a.pi.decimal && !a.pi.isDyadic() }

// Rename returns a with each parameter under the name that to gives it.
func (a Angle) Rename(to func(name string) string) Angle {
	renamed := Angle{pi: a.pi, rad: a.rad}
	for _, t := range a.terms {
		t.name = to(t.name)
		renamed = renamed.Add(Angle{terms: []term{t}})
	}
	return renamed
}

// Parts returns the multiple of π and the radians in a. Neither may be changed.
func (a Angle) Parts() (pi, radians *big.Rat) { return a.pi.rat(), a.rad.rat() }

// Rational returns a if it is a plain rational number.
func (a Angle) Rational() (*big.Rat, bool) { return a.rad.rat(), a.pi.isZero() && !a.IsSymbolic() }

// OverPi returns a/π as a fraction in lowest terms, if it is one with a
// numerator and denominator below 2³⁰.
func (a Angle) OverPi() (num, den int64, ok bool) {
	switch {
	case !a.rad.isZero() || a.IsSymbolic():
		return 0, 0, false
	case a.pi.isZero():
		return 0, 1, true
	case a.pi.bitLen() > overPiBits:
		return 0, 0, false
	}
	return a.pi.value.Num().Int64(), a.pi.value.Denom().Int64(), true
}

// Eighths returns k in 0..7 if a is k·π/4 modulo 2π.
func (a Angle) Eighths() (k int, ok bool) {
	num, den, ok := a.OverPi()
	if !ok || 4%den != 0 {
		return 0, false
	}
	return int(num*(4/den)) & 7, true
}

// Float returns the value of a, with every parameter taken as 0.
func (a Angle) Float() float64 {
	// The conversion keeps the product from being fused with the sum on some machines.
	return float64(a.pi.float()*math.Pi) + a.rad.float()
}

// Magnitude returns the sum of the sizes of the parts of a, with every parameter taken as 1.
func (a Angle) Magnitude() float64 {
	size := math.Abs(float64(a.pi.float()*math.Pi)) + math.Abs(a.rad.float())
	for _, t := range a.terms {
		size += math.Abs(t.float())
	}
	return size
}

// Wrap reduces the multiple of π in a to the range (−π, π].
func (a Angle) Wrap() Angle {
	if a.pi.isZero() {
		return a
	}
	if num, den, isSmall := wordFraction(a.pi.value); isSmall && -den < num && num <= den {
		return a
	}
	den := a.pi.value.Denom()
	fullTurn := new(big.Int).Lsh(den, 1)
	num := new(big.Int).Mod(a.pi.value.Num(), fullTurn)
	if num.Cmp(den) > 0 {
		num.Sub(num, fullTurn)
	}
	a.pi = newCoefficient(new(big.Rat).SetFrac(num, den), a.pi.decimal)
	return a
}

// Snap returns the multiple of π/192 that lies within tolerance of a decimal a,
// and whether there is one other than a itself. An exact fraction stays as it
// is, however small.
func (a Angle) Snap(tolerance float64) (Angle, bool) {
	if tolerance <= 0 || a.IsSymbolic() || !a.IsDecimal() {
		return a, false
	}
	f := a.Float()
	steps := math.Round(f / math.Pi * snapGrid)
	nearest := float64(steps * math.Pi / snapGrid)
	if math.Abs(f) > maxSnapped || math.Abs(f-nearest) > tolerance {
		return a, false
	}
	snapped := Pi(int64(steps), snapGrid)
	return snapped, !snapped.Sub(a).IsZero()
}

// BitLen returns the size of the largest number in a.
func (a Angle) BitLen() int {
	n := max(a.pi.bitLen(), a.rad.bitLen())
	for _, t := range a.terms {
		n = max(n, t.bitLen())
	}
	return n
}
