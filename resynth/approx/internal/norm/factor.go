package norm

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/exact"
)

const (
	// trialDivisionLimit bounds the divisors that are tried one by one. Pollard's method
	// tends to find several small primes at once, and then it learns nothing.
	trialDivisionLimit = 200
	// rhoSteps is the budget of Pollard's method beyond machine words, where it finds primes
	// up to about its square. It trades time on each candidate against the T gates that a
	// later one may cost.
	rhoSteps = 4096
	// stepsPerGCD trades the cost of a gcd against the risk of catching all the primes in one.
	stepsPerGCD = 8
)

// A trialPrime divides n just if n·inverse, modulo 2⁶⁴, is at most limit. That is then n/p.
type trialPrime struct{ p, inverse, limit uint64 }

var trialPrimes = func() (primes []trialPrime) {
	for p := uint64(3); p < trialDivisionLimit; p += 2 {
		if !slices.ContainsFunc(primes, func(q trialPrime) bool { return p%q.p == 0 }) {
			primes = append(primes, trialPrime{p, newModulus(p).inverse, math.MaxUint64 / p})
		}
	}
	return primes
}()

// A factoring collects the odd primes of ξ·ξ•, and stops as soon as they rule out a
// solution. A prime that is 7 modulo 8 must come an even number of times. So it is hopeless
// if a part of ξ·ξ• that is prime to the rest is 7 modulo 8 and holds only what a norm can:
// the primes that are 3 or 5 modulo 8 come in pairs anyway.
type factoring struct{ primes []exact.Int }

func isHopeless(part uint64) bool { return part%8 == 7 }

// add adds the odd primes of a positive n, and reports whether to go on.
func (f *factoring) add(n exact.Int) bool {
	if small, ok := ring.Small(n); ok {
		return f.addWord(uint64(small))
	}
	rest := new(big.Int).Rsh(n.Big(), n.Big().TrailingZeroBits())
	if isHopeless(uint64(rest.Bits()[0])) {
		return false
	}
	var divisor, q, r big.Int
	for _, trial := range trialPrimes {
		divisor.SetUint64(trial.p)
		power := uint64(1)
		for q.QuoRem(rest, &divisor, &r); r.Sign() == 0; q.QuoRem(rest, &divisor, &r) {
			rest.Set(&q)
			power *= trial.p
			f.addPrime(exact.NewInt(int64(trial.p)))
		}
		if isHopeless(power) {
			return false
		}
	}
	return f.addRough(exact.FromBig(rest))
}

// addWord is add on a machine word.
func (f *factoring) addWord(n uint64) bool {
	n >>= bits.TrailingZeros64(n)
	if isHopeless(n) {
		return false
	}
	for _, trial := range trialPrimes {
		power := uint64(1)
		for n*trial.inverse <= trial.limit {
			n *= trial.inverse
			power *= trial.p
			f.addPrime(exact.NewInt(int64(trial.p)))
		}
		if isHopeless(power) {
			return false
		}
	}
	return f.addRough(exact.NewInt(int64(n)))
}

// addRough is add for an n that has no small primes and is prime to the rest.
func (f *factoring) addRough(n exact.Int) bool {
	for !n.Equal(exact.NewInt(1)) {
		p, ok := primeFactor(n)
		if !ok {
			return false
		}
		power := uint64(1)
		for rest, divides := quotient(n, p); divides; rest, divides = quotient(n, p) {
			n = rest
			power *= p.Low()
		}
		if isHopeless(power) {
			return false
		}
		f.addPrime(p)
	}
	return true
}

// addPrime adds p, unless it has just been added.
func (f *factoring) addPrime(p exact.Int) {
	if len(f.primes) == 0 || !f.primes[len(f.primes)-1].Equal(p) {
		f.primes = append(f.primes, p)
	}
}

// primeFactor returns a prime factor of an n that has no small ones, unless that takes
// too long.
func primeFactor(n exact.Int) (exact.Int, bool) {
	if small, ok := ring.Small(n); ok {
		return exact.NewInt(int64(wordPrimeFactor(uint64(small)))), true
	}
	if n.Big().ProbablyPrime(0) { // the Baillie–PSW test alone
		return n, true
	}
	// Squares are common: a prime that does not split in Z[√2] enters ξ·ξ• twice.
	root := exact.FromBig(new(big.Int).Sqrt(n.Big()))
	if root.Mul(root).Equal(n) {
		return primeFactor(root)
	}
	divisor := pollardRho(n.Big())
	if divisor == nil {
		return exact.Int{}, false
	}
	return primeFactor(exact.FromBig(divisor))
}

// wordPrimeFactor is primeFactor on a machine word.
func wordPrimeFactor(n uint64) uint64 {
	for n >= trialDivisionLimit*trialDivisionLimit {
		m := newModulus(n)
		root := uint64(math.Round(math.Sqrt(float64(n))))
		switch {
		case root*root == n:
			n = root
		case m.isPrime():
			return n
		default:
			n = m.properDivisor()
		}
	}
	return n
}

// pollardRho is modulus.properDivisor for any n, within a budget. It may return nil.
func pollardRho(n *big.Int) *big.Int {
	unit := big.NewInt(1)
	x, saved, product := big.NewInt(2), big.NewInt(2), big.NewInt(1)
	var long, difference, unused, divisor big.Int
	for step := 1; step <= rhoSteps; step++ {
		long.Mul(x, x)
		unused.QuoRem(long.Add(&long, unit), n, x)
		long.Mul(product, difference.Sub(x, saved))
		unused.QuoRem(&long, n, product)
		// Late in the search, two primes seldom turn up together.
		if step%stepsPerGCD == 0 && (step < stepsPerGCD*stepsPerGCD || step%(stepsPerGCD*stepsPerGCD) == 0) {
			divisor.GCD(nil, nil, product, n)
			if divisor.Cmp(n) == 0 {
				return nil
			}
			if divisor.Cmp(unit) != 0 {
				return &divisor
			}
		}
		if step&(step-1) == 0 {
			saved.Set(x)
		}
	}
	return nil
}
