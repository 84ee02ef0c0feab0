package approx

import (
	"math/big"

	"github.com/qresynth/qresynth/resynth/exact"
)

// solveNorm returns t with t†t = ξ, for a real ξ such that neither ξ nor ξ• is negative.
// It fails if there is none, or if the integer ξ·ξ• is hard to factor.
//
// Z[ω] has unique factorisation, so t is built a prime at a time: while π†π divides ξ for
// a prime π, that factor leaves ξ and π joins t. There is a solution just if a unit is left.
func solveNorm(xi omega) (t omega, ok bool) {
	if xi.IsZero() {
		return omega{}, true
	}
	factors, ok := oddPrimeFactors(integerNorm(xi))
	if !ok {
		return omega{}, false
	}
	primeAboveTwo := one.Add(exact.Root(1))
	primes := []omega{primeAboveTwo}
	for _, p := range factors {
		primes = append(primes, primesAbove(p)...)
	}
	t = one
	for _, prime := range primes {
		divisor := normSquared(prime)
		for {
			quotient, remainder := divide(xi, divisor)
			if !remainder.IsZero() {
				break
			}
			xi = quotient
			t = t.Mul(prime)
		}
	}
	isUnit := integerNorm(xi).Cmp(big.NewInt(1)) == 0
	if !isUnit {
		return omega{}, false
	}
	return t.Mul(unitSquareRoot(xi)), true
}

// unitSquareRoot returns the square root of a real unit x such that x and x• are positive.
// Such a unit is an even power of √2 + 1, or of its inverse √2 − 1.
func unitSquareRoot(x omega) omega {
	base := root2.Add(one)
	inverse := root2.Sub(one)
	if x[1].Big().Sign() < 0 {
		base, inverse = inverse, base
	}
	root := one
	for !x[1].IsZero() {
		x = x.Mul(inverse).Mul(inverse)
		root = root.Mul(base)
	}
	return root
}

// primesAbove returns primes of Z[ω] that divide the odd prime p: one for each prime
// factor that p has in Z[√2].
//
// If d has a square root r modulo p, then p divides (r + √d)(r − √d) but neither factor, so
// its gcd with r + √d is a proper divisor. Which of −1, 2 and −2 have such a root depends on
// p modulo 8.
func primesAbove(p *big.Int) []omega {
	rootModP := func(d int64) omega {
		residue := new(big.Int).Mod(big.NewInt(d), p)
		return integer(new(big.Int).ModSqrt(residue, p))
	}
	switch p.Bits()[0] % 8 {
	case 1: // two primes in Z[√2], and each splits again in Z[ω]
		realPrime := gcd(integer(p), rootModP(2).Add(root2))
		prime := gcd(realPrime, rootModP(-1).Add(imaginary))
		return []omega{prime, prime.Bullet()}
	case 3: // prime in Z[√2], and split by √−2
		return []omega{gcd(integer(p), rootModP(-2).Add(imaginary.Mul(root2)))}
	case 5: // prime in Z[√2], and split by √−1
		return []omega{gcd(integer(p), rootModP(-1).Add(imaginary))}
	default: // two primes in Z[√2] that stay prime, so ξ must hold even powers of them
		prime := gcd(integer(p), rootModP(2).Add(root2))
		return []omega{prime, prime.Bullet()}
	}
}
