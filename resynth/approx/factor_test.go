package approx

import (
	"math/big"
	"slices"
	"testing"
)

// Two Mersenne primes.
const (
	mediumPrime = 1<<31 - 1
	largePrime  = 1<<61 - 1
)

func productOf(factors ...int64) *big.Int {
	product := big.NewInt(1)
	for _, factor := range factors {
		product.Mul(product, big.NewInt(factor))
	}
	return product
}

func TestOddPrimeFactors(t *testing.T) {
	for name, want := range map[string][]int64{
		"a power of 2":   nil,
		"a prime":        {largePrime},
		"trial division": {3, 3, 5, 199},
		"a square":       {largePrime, largePrime},
		"Pollard's rho":  {10007, 1000003, largePrime},
	} {
		n := productOf(want...)
		primes, ok := oddPrimeFactors(n.Lsh(n, 3))
		var got []int64
		for _, p := range primes {
			got = append(got, p.Int64())
		}
		slices.Sort(got)
		if !ok || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v", name, got, ok)
		}
	}
}

func TestOddPrimeFactorsGivesUpOnLargePrimes(t *testing.T) {
	if primes, ok := oddPrimeFactors(productOf(3, mediumPrime, largePrime)); ok {
		t.Errorf("got %v", primes)
	}
}

func BenchmarkPollardRho(b *testing.B) {
	n := productOf(mediumPrime, largePrime)
	for b.Loop() {
		pollardRho(n)
	}
}
