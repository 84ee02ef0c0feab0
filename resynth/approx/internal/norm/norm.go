// Package norm solves the norm equation t†t = ξ, for ξ in Z[√2] and t in Z[ω].
//
// That takes the prime factors of the integer ξ·ξ•. Below 2⁶² they are always found, on
// machine words. Above, the search has a budget, since callers have other candidates.
package norm

import (
	"math/big"

	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/exact"
)

// Solve returns t with t†t = ξ. It fails if there is none, or if ξ·ξ• is hard to factor.
func Solve(xi ring.Quadratic) (t exact.Omega, ok bool) {
	e, ok := Factor(xi)
	if !ok {
		return exact.Omega{}, false
	}
	return e.Solve()
}

// An Equation is t†t = ξ, with the primes of ξ·ξ• known.
type Equation struct {
	xi     ring.Quadratic
	primes []exact.Int // the odd ones, each once
}

// Factor is the first half of Solve. It finds nearly every failure, at a small part of the
// cost of a solution, so whoever needs several equations solved factors them all first.
func Factor(xi ring.Quadratic) (Equation, bool) {
	if xi.IsZero() {
		return Equation{}, true
	}
	n := xi.Norm()
	if ring.Sign(xi.A) < 0 || ring.Sign(n) < 0 {
		return Equation{}, false
	}
	var f factoring
	ok := f.add(n)
	return Equation{xi, f.primes}, ok
}

// Solve is the second half of the function Solve.
//
// Z[ω] has unique factorisation, so t is built a prime at a time: while π†π divides ξ for
// a prime π, that factor leaves ξ and π joins t. There is a solution just if a unit is left.
func (e Equation) Solve() (t exact.Omega, ok bool) {
	xi := e.xi
	if xi.IsZero() {
		return exact.Omega{}, true
	}
	primes := []exact.Omega{exact.Root(0).Add(exact.Root(1))} // the one above 2
	for _, p := range e.primes {
		primes = appendPrimesAbove(primes, p)
	}
	t = exact.Root(0)
	for _, prime := range primes {
		divisor := ring.AbsSquared(prime)
		for {
			quotient, divides := exactQuotient(xi, divisor)
			if !divides {
				break
			}
			xi = quotient
			t = t.Mul(prime)
		}
	}
	if !xi.Norm().Equal(exact.NewInt(1)) {
		return exact.Omega{}, false
	}
	return t.Mul(unitSquareRoot(xi).Omega()), true
}

// exactQuotient returns x/y, if that is in the ring.
func exactQuotient(x, y ring.Quadratic) (ring.Quadratic, bool) {
	top, bottom := x.Mul(y.Bullet()), y.Norm()
	a, dividesA := quotient(top.A, bottom)
	b, dividesB := quotient(top.B, bottom)
	return ring.Quadratic{A: a, B: b}, dividesA && dividesB
}

// quotient returns n/d, and whether nothing remains.
func quotient(n, d exact.Int) (exact.Int, bool) {
	top, topFits := ring.Small(n)
	bottom, bottomFits := ring.Small(d)
	if topFits && bottomFits {
		return exact.NewInt(top / bottom), top%bottom == 0
	}
	q, r := new(big.Int).QuoRem(n.Big(), d.Big(), new(big.Int))
	return exact.FromBig(q), r.Sign() == 0
}

// unitSquareRoot returns the square root of a unit x such that x and x• are positive.
// Such a unit is an even power of λ.
func unitSquareRoot(x ring.Quadratic) ring.Quadratic {
	direction := ring.Sign(x.B)
	step := ring.Lambda(-2 * direction)
	n := 0
	for !x.B.IsZero() {
		x = x.Mul(step)
		n += direction
	}
	return ring.Lambda(n)
}

// appendPrimesAbove appends primes of Z[ω] that divide the odd prime p: one for each
// prime factor that p has in Z[√2].
//
// If d has a square root r modulo p, then p divides (r + √d)(r − √d) but neither factor, so
// its gcd with r + √d is a proper divisor. Which of −1, 2 and −2 have such a root depends on
// p modulo 8.
func appendPrimesAbove(primes []exact.Omega, p exact.Int) []exact.Omega {
	i, root2 := exact.Root(2), ring.New(0, 1).Omega()
	split := func(x exact.Omega, d int64, root exact.Omega) exact.Omega {
		return gcd(x, root.Add(exact.Omega{squareRoot(d, p)}))
	}
	whole := exact.Omega{p}
	switch p.Low() % 8 {
	case 1: // two primes in Z[√2], and each splits again in Z[ω]
		prime := split(split(whole, 2, root2), -1, i)
		return append(primes, prime, prime.Bullet())
	case 3: // prime in Z[√2], and split by √−2
		return append(primes, split(whole, -2, i.Mul(root2)))
	case 5: // prime in Z[√2], and split by √−1
		return append(primes, split(whole, -1, i))
	default: // two primes in Z[√2] that stay prime, so ξ must hold even powers of them
		prime := split(whole, 2, root2)
		return append(primes, prime, prime.Bullet())
	}
}

// squareRoot returns a square root of d modulo the odd prime p. There must be one.
func squareRoot(d int64, p exact.Int) exact.Int {
	if small, ok := ring.Small(p); ok {
		return exact.NewInt(int64(newModulus(uint64(small)).squareRoot(uint64((d + small) % small))))
	}
	residue := new(big.Int).Mod(big.NewInt(d), p.Big())
	return exact.FromBig(new(big.Int).ModSqrt(residue, p.Big()))
}
