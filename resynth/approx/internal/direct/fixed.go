package direct

import (
	"math/big"
	"math/bits"
)

// fractionBits is the precision of a fixed. The thickness of a cap is δ²/2, and has to be
// resolved to many digits, which is beyond a pair of floats once δ is below 1e-12.
const fractionBits = 192

// A fixed is a number in two's complement, least word first, with three words of fraction.
// Sums and multiples by integers are exact, so long as the last result is below 2^63.
type fixed [4]uint64

func fixedFromInt(n int64) fixed { return fixed{3: uint64(n)} }

// fixedFromBig truncates x, which must be below 2^63 in size.
func fixedFromBig(x *big.Float) (f fixed) {
	n, _ := new(big.Float).SetMantExp(x, fractionBits).Int(nil)
	var bytes [32]byte
	n.FillBytes(bytes[:])
	for i, b := range bytes {
		word := len(f) - 1 - i/8
		f[word] = f[word]<<8 | uint64(b)
	}
	if n.Sign() < 0 {
		return f.neg()
	}
	return f
}

func (f fixed) isNegative() bool { return int64(f[3]) < 0 }

func (f fixed) add(g fixed) fixed {
	w0, carry := bits.Add64(f[0], g[0], 0)
	w1, carry := bits.Add64(f[1], g[1], carry)
	w2, carry := bits.Add64(f[2], g[2], carry)
	return fixed{w0, w1, w2, f[3] + g[3] + carry}
}

func (f fixed) sub(g fixed) fixed {
	w0, borrow := bits.Sub64(f[0], g[0], 0)
	w1, borrow := bits.Sub64(f[1], g[1], borrow)
	w2, borrow := bits.Sub64(f[2], g[2], borrow)
	return fixed{w0, w1, w2, f[3] - g[3] - borrow}
}

func (f fixed) neg() fixed { return fixed{}.sub(f) }

func (f fixed) abs() fixed {
	if f.isNegative() {
		return f.neg()
	}
	return f
}

// addMultiple adds n·g to f.
func (f *fixed) addMultiple(g *fixed, n int64) {
	m := uint64(n)
	high0, low0 := bits.Mul64(g[0], m)
	high1, low1 := bits.Mul64(g[1], m)
	high2, low2 := bits.Mul64(g[2], m)
	w0, carry := bits.Add64(f[0], low0, 0)
	w1, carry := bits.Add64(f[1], low1, carry)
	w2, carry := bits.Add64(f[2], low2, carry)
	w3 := f[3] + g[3]*m + carry
	w1, carry = bits.Add64(w1, high0, 0)
	w2, carry = bits.Add64(w2, high1, carry)
	w3 += high2 + carry
	// Read without its sign, a negative n is 2^64 too large.
	negative := uint64(n >> 63)
	w1, borrow := bits.Sub64(w1, g[0]&negative, 0)
	w2, borrow = bits.Sub64(w2, g[1]&negative, borrow)
	f[0], f[1], f[2], f[3] = w0, w1, w2, w3-g[2]&negative-borrow
}

// mul returns f·g, truncated toward 0.
func (f fixed) mul(g fixed) fixed {
	x, y := f.abs(), g.abs()
	var full [8]uint64
	for i, a := range x {
		var pending uint64
		for j, b := range y {
			high, low := bits.Mul64(a, b)
			low, carry := bits.Add64(low, pending, 0)
			high += carry
			full[i+j], carry = bits.Add64(full[i+j], low, 0)
			pending = high + carry
		}
		full[i+len(y)] = pending
	}
	product := fixed(full[3:7])
	if f.isNegative() != g.isNegative() {
		return product.neg()
	}
	return product
}

// float returns f to a few units in the last place, however small it is.
func (f *fixed) float() float64 {
	// The complement of a negative number is its size, less one unit of the lowest word.
	flip := uint64(int64(f[3]) >> 63)
	size := float64(int64((f[0] ^ flip) >> 1))
	size = mulAdd(size, 0x1p-63, unsigned(f[1]^flip))
	size = mulAdd(size, 0x1p-64, unsigned(f[2]^flip))
	size = mulAdd(size, 0x1p-64, float64(int64(f[3]^flip)))
	return size * float64(int64(flip|1))
}

// unsigned converts a word by halves, which needs no branch on any processor.
func unsigned(word uint64) float64 {
	return mulAdd(float64(int64(word>>32)), 0x1p32, float64(int64(uint32(word))))
}

// mulAdd returns a·b + c with two roundings, also where the processor could fuse them.
func mulAdd(a, b, c float64) float64 { return float64(a*b) + c }
