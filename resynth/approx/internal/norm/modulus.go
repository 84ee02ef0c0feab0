package norm

import "math/bits"

// A modulus does arithmetic modulo an odd n below 2⁶², after Montgomery: x is held as
// x·2⁶⁴ modulo n, so that a product needs no division.
type modulus struct {
	n       uint64
	inverse uint64 // of n, modulo 2⁶⁴
	one     uint64
}

func newModulus(n uint64) modulus {
	inverse := n // right in 3 bits, and each of Newton's steps doubles them
	for range 5 {
		inverse *= 2 - n*inverse
	}
	return modulus{n: n, inverse: inverse, one: -n % n}
}

// hold returns the form in which x is held.
func (m modulus) hold(x uint64) uint64 { return bits.Rem64(x, 0, m.n) }

func (m modulus) mul(x, y uint64) uint64 {
	high, low := bits.Mul64(x, y)
	excess, _ := bits.Mul64(low*m.inverse, m.n)
	difference, borrow := bits.Sub64(high, excess, 0)
	return difference + m.n&-borrow
}

func (m modulus) power(x, exponent uint64) uint64 {
	result := m.one
	for ; exponent != 0; exponent >>= 1 {
		if exponent&1 == 1 {
			result = m.mul(result, x)
		}
		x = m.mul(x, x)
	}
	return result
}

// witnesses are bases for which no composite below 2⁶⁴ passes the Miller–Rabin test.
var witnesses = [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}

// The first five witnesses are enough below fewWitnessesLimit.
const (
	fewWitnesses      = 5
	fewWitnessesLimit = 2_152_302_898_747
)

// isPrime reports whether n, which must exceed every witness, is prime.
func (m modulus) isPrime() bool {
	bases := witnesses[:]
	if m.n < fewWitnessesLimit {
		bases = bases[:fewWitnesses]
	}
	twos := bits.TrailingZeros64(m.n - 1)
	minusOne := m.n - m.one
	for _, base := range bases {
		x := m.power(m.hold(base), m.n>>twos)
		if x == m.one {
			continue
		}
		for i := 1; i < twos && x != minusOne; i++ {
			x = m.mul(x, x)
		}
		if x != minusOne {
			return false
		}
	}
	return true
}

// squareRoot returns a square root of a nonzero square d modulo a prime, by the method of
// Tonelli and Shanks. Neither is in the held form.
func (m modulus) squareRoot(d uint64) uint64 {
	twos := bits.TrailingZeros64(m.n - 1)
	odd := m.n >> twos
	d = m.hold(d)
	// Throughout, root² = d·excess, and the order of excess is a power of 2.
	root, excess := m.power(d, (odd+1)/2), m.power(d, odd)
	var generator uint64 // of order 2^twos
	for base := uint64(2); excess != m.one && generator == 0; base++ {
		if candidate := m.power(m.hold(base), odd); m.orderBits(candidate) == twos {
			generator = candidate
		}
	}
	for excess != m.one {
		factor := m.power(generator, 1<<(twos-m.orderBits(excess)-1))
		root = m.mul(root, factor)
		excess = m.mul(excess, m.mul(factor, factor))
	}
	return m.mul(root, 1)
}

// orderBits returns log₂ of the order of x, which must be a power of 2.
func (m modulus) orderBits(x uint64) (n int) {
	for ; x != m.one; n++ {
		x = m.mul(x, x)
	}
	return n
}

// properDivisor returns a proper divisor of a composite n, by Pollard's rho method.
//
// Modulo a prime factor p, the sequence x ↦ x² + c enters a cycle in about √p steps. Then
// p divides the difference between x and a value saved earlier, and so the product of all
// those differences.
func (m modulus) properDivisor() uint64 {
	// A gcd costs as much as many steps, but a long batch may catch all the primes at once.
	batch := 32
	for c := uint64(1); ; c++ {
		x, saved, product := c, c, m.one
		divisor := uint64(1)
		for step := 1; divisor == 1; step++ {
			x = m.mul(x, x) + c // a little above n does no harm
			product = m.mul(product, max(x, saved)-min(x, saved))
			if step&(batch-1) == 0 {
				divisor = oddGCD(product, m.n)
			}
			if step&(step-1) == 0 {
				saved = x
			}
		}
		if divisor != m.n {
			return divisor
		}
		batch = max(1, batch/4)
	}
}

// oddGCD returns the greatest common divisor of x and an odd n.
func oddGCD(x, n uint64) uint64 {
	for x != 0 {
		x >>= bits.TrailingZeros64(x)
		x, n = max(x, n)-min(x, n), min(x, n)
	}
	return n
}
