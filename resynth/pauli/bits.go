package pauli

import "math/bits"

// Bits is a set of small numbers, or a vector over F₂. The number i is bit i%64 of
// element i/64.
type Bits []uint64

// NewBits returns an empty set with room for numbers below n.
func NewBits(n int) Bits { return make(Bits, (n+63)/64) }

// Has reports whether i is in the set.
func (b Bits) Has(i int) bool { return b.bit(i) != 0 }

// bit returns 1 if i is in the set, and 0 if not.
func (b Bits) bit(i int) uint8 { return uint8(b[i>>6] >> (i & 63) & 1) }

// Flip adds or removes i.
func (b Bits) Flip(i int) { b[i>>6] ^= 1 << (i & 63) }

// Xor adds the vector c, which must not be longer.
func (b Bits) Xor(c Bits) {
	b = b[:len(c)] // spares the loop its bounds checks
	for i, w := range c {
		b[i] ^= w
	}
}

// First returns the least member, or −1.
func (b Bits) First() int {
	for i, w := range b {
		if w != 0 {
			return 64*i + bits.TrailingZeros64(w)
		}
	}
	return -1
}

func (b Bits) isEmpty() bool { return b.First() < 0 }

// Count returns the number of members.
func (b Bits) Count() (n int) {
	for _, w := range b {
		n += bits.OnesCount64(w)
	}
	return n
}

// Common returns the number of members that two sets of one length share.
func (b Bits) Common(c Bits) (n int) {
	c = c[:len(b)]
	for i, w := range b {
		n += bits.OnesCount64(w & c[i])
	}
	return n
}

// All yields the members in ascending order.
func (b Bits) All(yield func(int) bool) {
	for i, w := range b {
		for w != 0 {
			if !yield(64*i + bits.TrailingZeros64(w)) {
				return
			}
			w &= w - 1 // clears the lowest bit
		}
	}
}

// Hash returns a hash of the set. It is the same on every run and machine.
func (b Bits) Hash() (h uint64) {
	const (
		multiplier = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio: carries low bits upwards
		fold       = 29                 // carries high bits downwards
	)
	for _, w := range b {
		h = (h ^ w) * multiplier
		h ^= h >> fold
	}
	return h
}
