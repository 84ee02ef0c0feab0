package cliffordt

import "github.com/qresynth/qresynth/resynth/so6"

// A fingerprint tells products of turns apart by what they do to fixed, arbitrary
// vectors, as in Freivalds' test. A collision could make a bound too high, but never a
// word wrong, since words are built from exact matrices.
//
// It works modulo a prime in which 2 has a square root. For each axis it holds the
// entries of two vectors: the first takes √2 to be 2³¹, and the second −2³¹.
type fingerprint [6][2]uint64

// prime is a Mersenne prime. Modulo it, 2⁶² is 2, and doubling is a rotation of 61 bits.
const prime = 1<<61 - 1

// startFingerprint is that of the empty product.
var startFingerprint = func() (f fingerprint) {
	for i := range f {
		f[i][0] = mix(uint64(2*i+1)) % prime
		f[i][1] = mix(uint64(2*i+2)) % prime
	}
	return f
}()

// mix is a hash of the xorshift-multiply kind. The beam breaks ties by its results, so
// changing it changes which words are found.
func mix(x uint64) uint64 {
	x = (x ^ x>>31) * 0x9e3779b97f4a7c15
	x = (x ^ x>>29) * 0xd1342543de82ef95
	return x ^ x>>32
}

// overRoot2 returns x/2³¹ modulo the prime, for x up to twice the prime.
func overRoot2(x uint64) uint64 {
	if x >= prime {
		x -= prime
	}
	return (x<<30)&prime | x>>31
}

// turn takes the entries x and y of a plane's axes to (x − y)/√2 and (x + y)/√2. The
// second vector has the other √2, so its results are negated.
func (f *fingerprint) turn(p so6.Plane) {
	x, y := f[p.From], f[p.To]
	f[p.From] = [2]uint64{overRoot2(x[0] + prime - y[0]), overRoot2(y[1] + prime - x[1])}
	f[p.To] = [2]uint64{overRoot2(x[0] + y[0]), prime - overRoot2(x[1]+y[1])}
}

// key returns the same for products that differ by a Clifford on the left, since as many
// turns are left after either. A Clifford permutes the axes and changes their signs, so
// this is a sum over the axes of a hash of the absolute value.
func (f *fingerprint) key() (k key) {
	for i := range f {
		k[0] += mix(min(f[i][0], prime-f[i][0]))
		k[1] += mix(min(f[i][1], prime-f[i][1]))
	}
	k[1] <<= valueBits
	return k
}
