package verify

import (
	"math"
	"math/cmplx"
)

// An amplitude is exact.Omega or approx.
type amplitude[A any] interface {
	Add(A) A
	Mul(A) A
	Conj() A
	Turn(eighths int) A
	Scale(root2 int) A
	IsZero() bool
	HasRoot2() bool
}

// approx is a floating-point amplitude.
type approx complex128

// negligible is the size below which an amplitude is dropped, to keep states sparse.
const negligible = 1e-15

func cis(angle float64) approx { return approx(cmplx.Rect(1, angle)) }

var eighthRoots = func() (roots [8]approx) {
	for k := range roots {
		roots[k] = cis(float64(k) * math.Pi / 4)
	}
	return roots
}()

func (a approx) Add(b approx) approx { return a + b }
func (a approx) Mul(b approx) approx { return a * b }
func (a approx) Conj() approx        { return approx(cmplx.Conj(complex128(a))) }
func (a approx) Turn(k int) approx   { return a * eighthRoots[k&7] }
func (a approx) Scale(n int) approx  { return a * approx(complex(math.Pow(math.Sqrt2, float64(n)), 0)) }
func (a approx) IsZero() bool        { return math.Abs(real(a))+math.Abs(imag(a)) < negligible }
func (a approx) HasRoot2() bool      { return true }
