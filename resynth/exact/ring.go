package exact

// A Real is (A + B√2)/√2^K in lowest terms: A is odd, and K may be negative.
// Zero is the zero value.
type Real struct {
	A, B Int
	K    int
}

// newReal returns (a + b√2)/√2^k.
func newReal(a, b Int, k int) Real {
	if a.IsZero() && b.IsZero() {
		return Real{}
	}
	n := min(a.twos(), b.twos())
	a, b, k = a.Shift(-n), b.Shift(-n), k-2*n
	if !a.IsOdd() {
		a, b, k = b, a.Shift(-1), k-1
	}
	return Real{a, b, k}
}

// IsZero reports whether x is 0.
func (x Real) IsZero() bool { return x.A.IsZero() }

// Over returns a and b with x = (a + b√2)/√2^k. Unless x is 0, k must be at least x.K.
func (x Real) Over(k int) (a, b Int) {
	if x.IsZero() {
		return a, b
	}
	n := k - x.K
	if n&1 == 1 {
		return x.B.Shift(n/2 + 1), x.A.Shift(n / 2)
	}
	return x.A.Shift(n / 2), x.B.Shift(n / 2)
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
	a, b := x.Over(k)
	c, d := y.Over(k)
	return newReal(a.Add(c), b.Add(d), k)
}

// Neg returns −x.
func (x Real) Neg() Real { return Real{x.A.Neg(), x.B.Neg(), x.K} }

// Scale returns x·√2ⁿ.
func (x Real) Scale(n int) Real {
	if !x.IsZero() {
		x.K -= n
	}
	return x
}

// Equal reports whether x = y.
func (x Real) Equal(y Real) bool { return x.K == y.K && x.A.Equal(y.A) && x.B.Equal(y.B) }

// An Omega is x[0] + x[1]ω + x[2]ω² + x[3]ω³.
type Omega [4]Int

// Root returns ω^k.
func Root(k int) Omega { return Omega{NewInt(1)}.Turn(k) }

// Add returns x + y.
func (x Omega) Add(y Omega) Omega {
	return Omega{x[0].Add(y[0]), x[1].Add(y[1]), x[2].Add(y[2]), x[3].Add(y[3])}
}

// Sub returns x − y.
func (x Omega) Sub(y Omega) Omega {
	return Omega{x[0].Sub(y[0]), x[1].Sub(y[1]), x[2].Sub(y[2]), x[3].Sub(y[3])}
}

// Turn returns x·ω^k.
func (x Omega) Turn(k int) (out Omega) {
	for i, c := range x {
		if (i+k)&4 != 0 {
			c = c.Neg()
		}
		out[(i+k)&3] = c
	}
	return out
}

// Mul returns x·y.
func (x Omega) Mul(y Omega) (out Omega) {
	for i, a := range x {
		if a.IsZero() {
			continue
		}
		for j, b := range y {
			if k := (i + j) & 3; i+j < 4 {
				out[k] = out[k].Add(a.Mul(b))
			} else {
				out[k] = out[k].Sub(a.Mul(b))
			}
		}
	}
	return out
}

// Conj returns the complex conjugate of x.
func (x Omega) Conj() Omega { return Omega{x[0], x[3].Neg(), x[2].Neg(), x[1].Neg()} }

// Bullet returns x with √2 replaced by −√2.
func (x Omega) Bullet() Omega { return Omega{x[0], x[1].Neg(), x[2], x[3].Neg()} }

// Inverse returns 1/x as top/norm. The norm is positive unless x is 0.
func (x Omega) Inverse() (top Omega, norm Int) {
	top = x.Conj().Mul(x.Mul(x.Conj()).Bullet())
	return top, x.Mul(top)[0]
}

// IsZero reports whether x is 0.
func (x Omega) IsZero() bool { return x == Omega{} }

// Equal reports whether x = y.
func (x Omega) Equal(y Omega) bool {
	return x[0].Equal(y[0]) && x[1].Equal(y[1]) && x[2].Equal(y[2]) && x[3].Equal(y[3])
}

// HasRoot2 reports whether √2 divides x.
func (x Omega) HasRoot2() bool { return ((x[0].Low()^x[2].Low())|(x[1].Low()^x[3].Low()))&1 == 0 }

// Scale returns x·√2ⁿ. If n is negative, the result must be in the ring.
func (x Omega) Scale(n int) Omega {
	if n&1 == 1 {
		x = Omega{x[1].Sub(x[3]), x[0].Add(x[2]), x[1].Add(x[3]), x[2].Sub(x[0])}
	}
	n >>= 1
	return Omega{x[0].Shift(n), x[1].Shift(n), x[2].Shift(n), x[3].Shift(n)}
}

// Real returns x/√2^k, if that is a real number.
func (x Omega) Real(k int) (Real, bool) {
	return newReal(x[0], x[1], k), x[2].IsZero() && x[1].Equal(x[3].Neg())
}
