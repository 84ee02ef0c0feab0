package exact

// A Real is (A + B√2)/√2^K, an element of Z[1/√2], in lowest terms: A is odd, so √2
// does not divide the numerator. K, the denominator exponent, may be negative.
// Zero is the zero value.
type Real struct {
	A, B Int
	K    int
}

// newReal returns (a + b√2)/√2^k in lowest terms.
func newReal(a, b Int, k int) Real {
	if a.IsZero() && b.IsZero() {
		return Real{}
	}
	twos := min(a.trailingZeros(), b.trailingZeros())
	a = a.Shift(-twos)
	b = b.Shift(-twos)
	k -= 2 * twos
	if a.IsOdd() {
		return Real{A: a, B: b, K: k}
	}
	// Now b is odd, so just one factor √2 is left: a + b√2 = √2·(b + (a/2)√2).
	return Real{A: b, B: a.Shift(-1), K: k - 1}
}

// IsZero reports whether x is 0.
func (x Real) IsZero() bool { return x.A.IsZero() }

// Over returns a and b with x = (a + b√2)/√2^k. Unless x is 0, k must be at least x.K.
func (x Real) Over(k int) (a, b Int) {
	if x.IsZero() {
		return Int{}, Int{}
	}
	extra := k - x.K
	twos := extra / 2
	if extra&1 == 1 {
		// √2·(A + B√2) = 2B + A√2.
		return x.B.Shift(twos + 1), x.A.Shift(twos)
	}
	return x.A.Shift(twos), x.B.Shift(twos)
}

// Add returns x + y.
func (x Real) Add(y Real) Real {
	if x.IsZero() {
		return y
	}
	if y.IsZero() {
		return x
	}
	k := max(x.K, y.K)
	xa, xb := x.Over(k)
	ya, yb := y.Over(k)
	return newReal(xa.Add(ya), xb.Add(yb), k)
}

// Neg returns −x.
func (x Real) Neg() Real { return Real{A: x.A.Neg(), B: x.B.Neg(), K: x.K} }

// Scale returns x·√2ⁿ.
func (x Real) Scale(n int) Real {
	if !x.IsZero() {
		x.K -= n
	}
	return x
}

// Equal reports whether x = y.
func (x Real) Equal(y Real) bool { return x.K == y.K && x.A.Equal(y.A) && x.B.Equal(y.B) }
