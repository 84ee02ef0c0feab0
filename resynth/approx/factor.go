package approx

import "math/big"

// Factoring may give up, since there is always another candidate to try.
const (
	// trialDivisionLimit bounds the divisors that are tried one by one. Pollard's method
	// tends to find several small primes at once, and then it learns nothing.
	trialDivisionLimit = 200
	// rhoSteps is the budget of Pollard's method, which finds primes up to about its square.
	// It trades time on each candidate against the T gates that a later one may cost.
	rhoSteps = 4096
	// stepsPerGCD trades the cost of a gcd against the risk of catching all the primes in one.
	stepsPerGCD = 8
)

// oddPrimeFactors returns the odd prime factors of a positive n, each as often as it
// divides n, unless that takes too long.
func oddPrimeFactors(n *big.Int) (primes []*big.Int, ok bool) {
	n = new(big.Int).Rsh(n, n.TrailingZeroBits())
	if n.BitLen() <= 1 {
		return nil, true
	}
	if n.ProbablyPrime(0) { // the Baillie–PSW test alone
		return []*big.Int{n}, true
	}
	divisor := properDivisor(n)
	if divisor == nil {
		return nil, false
	}
	primes, ok = oddPrimeFactors(divisor)
	if !ok {
		return nil, false
	}
	others, ok := oddPrimeFactors(new(big.Int).Quo(n, divisor))
	if !ok {
		return nil, false
	}
	return append(primes, others...), true
}

// properDivisor returns a proper divisor of an odd composite n, or nil if it finds none.
func properDivisor(n *big.Int) *big.Int {
	scratch := new(big.Int)
	for d := int64(3); d < trialDivisionLimit; d += 2 {
		if scratch.Rem(n, big.NewInt(d)).Sign() == 0 {
			return big.NewInt(d)
		}
	}
	// Squares are common: a prime that does not split in Z[√2] enters ξ·ξ• twice.
	root := new(big.Int).Sqrt(n)
	if scratch.Mul(root, root).Cmp(n) == 0 {
		return root
	}
	return pollardRho(n)
}

// pollardRho returns a proper divisor of n, or nil, by Pollard's rho method after Brent.
//
// Modulo a prime factor p, the sequence x ↦ x² + 1 enters a cycle in about √p steps. Then
// p divides the difference between x and a value saved earlier, and so the product of all
// those differences.
func pollardRho(n *big.Int) *big.Int {
	unit := big.NewInt(1)
	x := big.NewInt(2)
	saved := big.NewInt(2)
	product := big.NewInt(1)
	scratch := new(big.Int)
	for step := 1; step <= rhoSteps; step++ {
		scratch.Mul(x, x)
		scratch.Add(scratch, unit)
		x.Rem(scratch, n)

		scratch.Sub(x, saved)
		scratch.Mul(product, scratch)
		product.Mod(scratch, n)

		if step%stepsPerGCD == 0 {
			divisor := new(big.Int).GCD(nil, nil, product, n)
			if divisor.Cmp(n) == 0 {
				return nil
			}
			if divisor.Cmp(unit) != 0 {
				return divisor
			}
		}
		isPowerOfTwo := step&(step-1) == 0
		if isPowerOfTwo {
			saved.Set(x)
		}
	}
	return nil
}
