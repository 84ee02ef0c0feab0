package exact

// An Omega is x[0] + x[1]ω + x[2]ω² + x[3]ω³, an element of Z[ω]. All of its
// arithmetic follows from ω⁴ = −1. The ring holds i = ω² and √2 = ω − ω³.
type Omega [4]Int

// omegaOrder is the least positive k with ω^k = 1.
const omegaOrder = 8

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

// Turn returns x·ω^k. k may be negative.
func (x Omega) Turn(k int) (out Omega) {
	for i, c := range x {
		power := i + k
		if power&4 != 0 { // ω⁴ = −1
			c = c.Neg()
		}
		out[power&3] = c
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
			k := (i + j) & 3
			if i+j < 4 {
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

// Bullet returns x with ω replaced by −ω, and so √2 by −√2. It is written x•.
func (x Omega) Bullet() Omega { return Omega{x[0], x[1].Neg(), x[2], x[3].Neg()} }

// Inverse returns 1/x as top/norm. The norm is positive unless x is 0.
func (x Omega) Inverse() (top Omega, norm Int) {
	// |x|² is a + b√2, and times its Bullet it is the integer a² − 2b².
	squared := x.Mul(x.Conj())
	top = x.Conj().Mul(squared.Bullet())
	return top, x.Mul(top)[0]
}

// IsZero reports whether x is 0.
func (x Omega) IsZero() bool { return x == Omega{} }

// Equal reports whether x = y.
func (x Omega) Equal(y Omega) bool {
	return x[0].Equal(y[0]) && x[1].Equal(y[1]) && x[2].Equal(y[2]) && x[3].Equal(y[3])
}

// HasRoot2 reports whether √2 divides x.
func (x Omega) HasRoot2() bool {
	// That is when 2 divides x·√2, whose coefficients are x[0] ± x[2] and x[1] ± x[3].
	differences := (x[0].Low() ^ x[2].Low()) | (x[1].Low() ^ x[3].Low())
	return differences&1 == 0
}

// Scale returns x·√2ⁿ. If n is negative, the result must be in the ring.
func (x Omega) Scale(n int) Omega {
	if n&1 == 1 {
		// Multiply by √2 = ω − ω³.
		x = Omega{x[1].Sub(x[3]), x[0].Add(x[2]), x[1].Add(x[3]), x[2].Sub(x[0])}
	}
	twos := n >> 1 // rounds down, so that dividing by √2 is multiplying by it and halving
	return Omega{x[0].Shift(twos), x[1].Shift(twos), x[2].Shift(twos), x[3].Shift(twos)}
}

// Real returns x/√2^k, if that is a real number.
func (x Omega) Real(k int) (Real, bool) {
	// The real elements are a + b√2 = a + bω − bω³.
	isReal := x[2].IsZero() && x[1].Equal(x[3].Neg())
	return newReal(x[0], x[1], k), isReal
}
