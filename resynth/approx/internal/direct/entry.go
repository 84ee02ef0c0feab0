package direct

import (
	"math"
	"math/big"

	"github.com/qresynth/qresynth/resynth/precise"
)

// mostAxes is the dimension of the largest sphere that is searched.
const mostAxes = 6

// The two sides: a number as it is, and with √2 replaced by −√2.
const (
	plain = iota
	conjugate
	sideCount
)

// long is the precision in which constants and targets are prepared for a fixed.
const long precise.Bits = 320

var root2 = fixedFromBig(long.Root2(1))

// An Entry is the number A + B√2.
//
// Its arithmetic wraps around, so a result is right whenever it fits, whatever came between.
type Entry struct{ A, B int64 }

var (
	// unit is 1 + √2. Multiplying by it stretches one side and shrinks the other.
	unit        = Entry{1, 1}
	inverseUnit = Entry{-1, 1}
)

func (e Entry) add(f Entry) Entry { return Entry{e.A + f.A, e.B + f.B} }
func (e Entry) neg() Entry        { return Entry{-e.A, -e.B} }
func (e Entry) mul(f Entry) Entry { return Entry{e.A*f.A + 2*e.B*f.B, e.A*f.B + e.B*f.A} }

// sides returns e and e•. Each has an error of about 2^-53 times the larger.
func (e Entry) sides() [sideCount]float64 {
	a, b := float64(e.A), float64(float64(e.B)*math.Sqrt2)
	return [sideCount]float64{a + b, a - b}
}

// nearest returns an entry whose sides are near the given ones: the product of the two
// differences is at most 1/2.
func nearest(value, conjugateValue float64) Entry {
	return Entry{round((value + conjugateValue) * 0.5), round((value - conjugateValue) * (math.Sqrt2 / 4))}
}

// round returns the integer nearest to x. It gives 0 where that does not fit, since
// processors differ there.
func round(x float64) int64 {
	if math.Abs(x) < 0x1p62 {
		return int64(math.RoundToEven(x))
	}
	return 0
}

// A point is a vector over Z[√2], padded with zeros.
type point [mostAxes]Entry

// addMultiple adds c·q to p.
func (p *point) addMultiple(q *point, c Entry) {
	for i := range p {
		p[i] = p[i].add(q[i].mul(c))
	}
}

func (p *point) scale(c Entry) {
	for i := range p {
		p[i] = p[i].mul(c)
	}
}

// A norm t is the squared length 2^(t/2) for an even t, and (2 + √2)·2^((t−1)/2) for an odd
// one. Either way N·N• = 2^t.
type norm int

// coefficients returns the a and b of N = a + b√2.
func (t norm) coefficients() (a, b *big.Int) {
	power := new(big.Int).Lsh(big.NewInt(1), uint(t/2))
	if t%2 == 0 {
		return power, new(big.Int)
	}
	return new(big.Int).Lsh(power, 1), power
}

// smallRadii holds √N for the norms 0 to 3, on the plain side.
var smallRadii = func() (radii [4]fixed) {
	for t := range radii {
		a, b := norm(t).coefficients()
		radii[t] = fixedFromBig(long.Sqrt(long.Add(long.Int(a), long.Mul(long.Int(b), long.Root2(1)))))
	}
	return radii
}()

// radius returns √N.
func (t norm) radius() (r fixed) {
	r.addMultiple(&smallRadii[t%4], 1<<(t/4))
	return r
}

// conjugateRadius returns √N•.
func (t norm) conjugateRadius() float64 {
	factor := 1.0
	if t%2 == 1 {
		factor = 2 - math.Sqrt2
	}
	return math.Sqrt(math.Ldexp(factor, int(t/2)))
}

// isOf reports whether p·p = N, exactly.
func (t norm) isOf(p *point) bool {
	// Most points fail already modulo 2^64.
	var sum Entry
	for _, e := range p {
		sum = sum.add(e.mul(e))
	}
	wrapped := Entry{1 << (t / 2), 0}
	if t%2 == 1 {
		wrapped = wrapped.mul(Entry{2, 1})
	}
	if sum != wrapped {
		return false
	}
	restA, restB := t.coefficients()
	var a, b, twiceB, product big.Int
	for _, e := range p {
		a.SetInt64(e.A)
		b.SetInt64(e.B)
		twiceB.Lsh(&b, 1)
		restA.Sub(restA, product.Mul(&a, &a))
		restA.Sub(restA, product.Mul(&b, &twiceB))
		restB.Sub(restB, product.Mul(&a, &twiceB))
	}
	return restA.Sign() == 0 && restB.Sign() == 0
}
