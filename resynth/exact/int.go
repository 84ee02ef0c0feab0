// Package exact is the arithmetic that the engines and their checks share:
// integers of any size, the rings Z[1/√2] and Z[ω] with ω = e^(iπ/4), and
// matrices of circuits over them. Every entry of the matrix of a Clifford+T
// circuit is an element of Z[ω] over a power of √2, so two such circuits can be
// compared with no rounding.
//
// In a matrix, wire 0 is the most significant bit of an index. Numbers are
// immutable values; a Matrix is changed in place by Apply and Reduce.
package exact

import (
	"math"
	"math/big"
	"math/bits"
)

// An Int is an integer of any size, which allocates nothing while it is small.
//
// Each value has one form: it is in small, and big is nil, exactly when its
// magnitude fits in smallBits. So a small and a big Int are never equal.
type Int struct {
	small int64
	big   *big.Int
}

// smallBits is the most that lets two small values be added without overflow.
const smallBits = 62

// maxSmall is the largest magnitude of a small value.
const maxSmall = 1<<smallBits - 1

// NewInt returns n.
func NewInt(n int64) Int {
	// One unsigned comparison tests both ends of −maxSmall ≤ n ≤ maxSmall.
	if uint64(n+maxSmall) <= 2*maxSmall {
		return Int{small: n}
	}
	return Int{big: big.NewInt(n)}
}

// FromBig returns n, which the caller must not change afterwards.
func FromBig(n *big.Int) Int {
	if n.BitLen() <= smallBits {
		return Int{small: n.Int64()}
	}
	return Int{big: n}
}

// Big returns x as a big.Int, which must not be changed.
func (x Int) Big() *big.Int {
	if x.big != nil {
		return x.big
	}
	return big.NewInt(x.small)
}

// Add returns x + y.
func (x Int) Add(y Int) Int {
	if x.big == nil && y.big == nil {
		return NewInt(x.small + y.small)
	}
	return FromBig(new(big.Int).Add(x.Big(), y.Big()))
}

// Sub returns x − y.
func (x Int) Sub(y Int) Int {
	if x.big == nil && y.big == nil {
		return NewInt(x.small - y.small)
	}
	return FromBig(new(big.Int).Sub(x.Big(), y.Big()))
}

// Neg returns −x.
func (x Int) Neg() Int {
	if x.big == nil {
		return Int{small: -x.small}
	}
	return Int{big: new(big.Int).Neg(x.big)}
}

// smallLen returns the number of bits in the magnitude of a small value.
func (x Int) smallLen() int { return bits.Len64(uint64(max(x.small, -x.small))) }

// Mul returns x·y.
func (x Int) Mul(y Int) Int {
	if x.big == nil && y.big == nil && x.smallLen()+y.smallLen() <= smallBits {
		return Int{small: x.small * y.small}
	}
	return FromBig(new(big.Int).Mul(x.Big(), y.Big()))
}

// Shift returns x·2ⁿ, rounded down if n is negative.
func (x Int) Shift(n int) Int {
	switch {
	case n == 0:
		return x
	case x.big == nil && n < 0:
		return Int{small: x.small >> -n}
	case x.big == nil && (x.smallLen()+n <= smallBits || x.small == 0):
		return Int{small: x.small << n}
	case n < 0:
		return FromBig(new(big.Int).Rsh(x.big, uint(-n)))
	}
	return FromBig(new(big.Int).Lsh(x.Big(), uint(n)))
}

// Low returns x modulo 2⁶⁴, which for a negative x is its two's complement.
func (x Int) Low() uint64 {
	if x.big == nil {
		return uint64(x.small)
	}
	words := x.big.Bits()
	low := uint64(words[0])
	if bits.UintSize == 32 {
		// A big value has over smallBits bits, so the second word exists.
		low |= uint64(words[1]) << 32
	}
	if x.big.Sign() < 0 {
		return -low
	}
	return low
}

// IsOdd reports whether x is odd.
func (x Int) IsOdd() bool { return x.Low()&1 != 0 }

// IsZero reports whether x is 0.
func (x Int) IsZero() bool { return x.big == nil && x.small == 0 }

// Equal reports whether x = y.
func (x Int) Equal(y Int) bool {
	if x.big == nil || y.big == nil {
		return x == y
	}
	return x.big.Cmp(y.big) == 0
}

// zerosOfZero stands for the endless trailing zeros of 0. It exceeds the count of
// any other number, and can be doubled in a 32-bit int.
const zerosOfZero = math.MaxInt32 / 4

// trailingZeros returns how often 2 divides x.
func (x Int) trailingZeros() int {
	switch {
	case x.big != nil:
		return int(x.big.TrailingZeroBits())
	case x.small == 0:
		return zerosOfZero
	}
	return bits.TrailingZeros64(uint64(x.small))
}
