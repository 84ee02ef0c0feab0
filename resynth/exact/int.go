// Package exact is the arithmetic that the engines and their checks share:
// integers of any size, the rings Z[1/√2] and Z[ω] with ω = e^(iπ/4), and
// matrices of circuits over them. In a matrix, wire 0 is the most significant
// bit of an index. All numbers are immutable values.
package exact

import (
	"math"
	"math/big"
	"math/bits"
)

// An Int is an integer. It is a machine integer while it fits in 62 bits, so
// that a sum cannot overflow, and a big.Int beyond.
type Int struct {
	small int64
	big   *big.Int
}

const smallBits = 62

// NewInt returns n.
func NewInt(n int64) Int {
	if uint64(n+1<<smallBits-1) < 1<<(smallBits+1)-1 {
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

// Low returns x modulo 2⁶⁴.
func (x Int) Low() uint64 {
	if x.big == nil {
		return uint64(x.small)
	}
	words := x.big.Bits()
	low := uint64(words[0])
	if bits.UintSize == 32 {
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

// twos returns how often 2 divides x; for 0, more than for any other number.
func (x Int) twos() int {
	switch {
	case x.big != nil:
		return int(x.big.TrailingZeroBits())
	case x.small == 0:
		return math.MaxInt32 / 4
	}
	return bits.TrailingZeros64(uint64(x.small))
}
