// Package mix is the passes' source of hashes. It has no seed, so that every
// machine and every run gets the same.
package mix

// Bits is a bijection under which each bit of x affects every bit of the result.
// It is the finaliser of the SplitMix64 generator.
func Bits(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Nth returns the n-th number of that generator, counting from 1.
func Nth(n int) uint64 {
	const goldenRatio = 0x9e3779b97f4a7c15 // times 2⁶⁴
	return Bits(uint64(n) * goldenRatio)
}
