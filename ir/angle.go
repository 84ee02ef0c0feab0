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
	pi, rad *big.Rat // nil stands for zero
	terms   []term   // sorted by name, no zero coefficient
}

type term struct {
	name string
	coef *big.Rat
}

// snapGrid is the finest fraction of π that a decimal is recognised as.
const snapGrid = 192

// Pi returns num·π/den.
func Pi(num, den int64) Angle { return Angle{pi: orNil(big.NewRat(num, den))} }

// Radians returns the angle r. The caller must not change r afterwards.
func Radians(r *big.Rat) Angle { return Angle{rad: orNil(r)} }

// Symbol returns the angle held by the named parameter.
func Symbol(name string) Angle { return Angle{terms: []term{{name, big.NewRat(1, 1)}}} }

func orNil(r *big.Rat) *big.Rat {
	if r.Sign() == 0 {
		return nil
	}
	return r
}

func orZero(r *big.Rat) *big.Rat {
	if r == nil {
		return new(big.Rat)
	}
	return r
}

func sum(a, b *big.Rat) *big.Rat {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	return orNil(new(big.Rat).Add(a, b))
}

func product(a, b *big.Rat) *big.Rat {
	if a == nil {
		return nil
	}
	return orNil(new(big.Rat).Mul(a, b))
}

// Add returns a + b.
func (a Angle) Add(b Angle) Angle {
	out := Angle{sum(a.pi, b.pi), sum(a.rad, b.rad), slices.Clone(a.terms)}
	for _, t := range b.terms {
		i, found := slices.BinarySearchFunc(out.terms, t.name, func(u term, name string) int {
			return strings.Compare(u.name, name)
		})
		if !found {
			out.terms = slices.Insert(out.terms, i, t)
		} else if out.terms[i].coef = sum(out.terms[i].coef, t.coef); out.terms[i].coef == nil {
			out.terms = slices.Delete(out.terms, i, i+1)
		}
	}
	return out
}

// Scale returns a·r.
func (a Angle) Scale(r *big.Rat) Angle {
	if r.Sign() == 0 {
		return Angle{}
	}
	out := Angle{pi: product(a.pi, r), rad: product(a.rad, r)}
	for _, t := range a.terms {
		out.terms = append(out.terms, term{t.name, product(t.coef, r)})
	}
	return out
}

// Times returns a·num/den.
func (a Angle) Times(num, den int64) Angle {
	if num == den || a.IsZero() {
		return a
	}
	return a.Scale(big.NewRat(num, den))
}

// Neg returns −a.
func (a Angle) Neg() Angle {
	if a.pi == nil && a.rad != nil && len(a.terms) == 0 {
		return Angle{rad: new(big.Rat).Neg(a.rad)}
	}
	return a.Times(-1, 1)
}

// Sub returns a − b.
func (a Angle) Sub(b Angle) Angle { return a.Add(b.Neg()) }

// IsZero reports whether a is exactly 0.
func (a Angle) IsZero() bool { return a.pi == nil && a.rad == nil && len(a.terms) == 0 }

// IsSymbolic reports whether a depends on a parameter.
func (a Angle) IsSymbolic() bool { return len(a.terms) > 0 }

// Parts returns the multiple of π and the radians in a. Neither may be changed.
func (a Angle) Parts() (pi, radians *big.Rat) { return orZero(a.pi), orZero(a.rad) }

// Rational returns a if it is a plain rational number.
func (a Angle) Rational() (*big.Rat, bool) {
	return orZero(a.rad), a.pi == nil && len(a.terms) == 0
}

// OverPi returns a/π as a fraction in lowest terms, if it is one with a
// numerator and denominator below 2³⁰.
func (a Angle) OverPi() (num, den int64, ok bool) {
	switch {
	case a.rad != nil || len(a.terms) > 0:
		return 0, 0, false
	case a.pi == nil:
		return 0, 1, true
	case a.pi.Num().BitLen() > 30 || a.pi.Denom().BitLen() > 30:
		return 0, 0, false
	}
	return a.pi.Num().Int64(), a.pi.Denom().Int64(), true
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
func (a Angle) Float() float64 { return float64(toFloat(a.pi)*math.Pi) + toFloat(a.rad) }

func toFloat(r *big.Rat) float64 {
	if r == nil {
		return 0
	}
	if r.Num().IsInt64() && r.Denom().IsInt64() {
		return float64(r.Num().Int64()) / float64(r.Denom().Int64())
	}
	f, _ := r.Float64()
	return f
}

// Wrap reduces the multiple of π in a to the range (−π, π].
func (a Angle) Wrap() Angle {
	if a.pi == nil {
		return a
	}
	den := a.pi.Denom()
	turn := new(big.Int).Lsh(den, 1)
	num := new(big.Int).Mod(a.pi.Num(), turn)
	if num.Cmp(den) > 0 {
		num.Sub(num, turn)
	}
	a.pi = orNil(new(big.Rat).SetFrac(num, den))
	return a
}

// Snap returns the multiple of π/192 that lies within tolerance of a, and
// whether there is one other than a itself. Angles written as a plain fraction
// of π stay as they are.
func (a Angle) Snap(tolerance float64) (Angle, bool) {
	if _, _, exact := a.OverPi(); exact || tolerance <= 0 || a.IsSymbolic() {
		return a, false
	}
	f := a.Float()
	k := math.Round(f / math.Pi * snapGrid)
	// Beyond this size a float64 is too coarse to vouch for the tolerance.
	if math.Abs(f) > 1000 || math.Abs(f-float64(k*math.Pi/snapGrid)) > tolerance {
		return a, false
	}
	return Pi(int64(k), snapGrid), true
}

// BitLen returns the size of the largest number in a.
func (a Angle) BitLen() int {
	size := func(r *big.Rat) int {
		if r == nil {
			return 0
		}
		return max(r.Num().BitLen(), r.Denom().BitLen())
	}
	n := max(size(a.pi), size(a.rad))
	for _, t := range a.terms {
		n = max(n, size(t.coef))
	}
	return n
}

// String returns an expression that means a in both OpenQASM 2 and 3.
func (a Angle) String() string {
	var b strings.Builder
	for _, t := range append(slices.Clone(a.terms), term{"", a.rad}, term{"pi", a.pi}) {
		if t.coef == nil {
			continue
		}
		if t.coef.Sign() < 0 {
			b.WriteByte('-')
		} else if b.Len() > 0 {
			b.WriteByte('+')
		}
		b.WriteString(formatTerm(new(big.Rat).Abs(t.coef), t.name))
	}
	if b.Len() == 0 {
		return "0"
	}
	return b.String()
}

// formatTerm never divides one integer by another, which the two versions of
// the language read differently.
func formatTerm(coef *big.Rat, name string) string {
	num, den := coef.Num().String(), coef.Denom().String()
	digits, finite := coef.FloatPrec()
	if name == "" {
		if finite {
			return coef.FloatString(digits)
		}
		return num + ".0/" + den
	}
	if finite && len(den) > 3 && coef.Denom().TrailingZeroBits() != uint(coef.Denom().BitLen()-1) {
		return coef.FloatString(digits) + "*" + name
	}
	if num != "1" {
		name = num + "*" + name
	}
	if den != "1" {
		name += "/" + den
	}
	return name
}
