// Package su2 holds one-qubit unitaries, exact and approximate, and turns the exact ones
// into words and gates with the least T count.
package su2

import (
	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/so6"
)

// An Exact is the Clifford+T operator
//
//	⎡ U  −T† ⎤
//	⎣ T   U† ⎦ / √N
//
// where N = U†U + T†T is a unit times a power of √2. Up to a phase, each has this form.
type Exact struct{ U, T exact.Omega }

// Norm returns the N for operators of a given T count n: 2^(n/2 + 1) if n is even, and
// 2 + √2 times that of n − 1 if it is odd. Each operator of T count n can be written with
// it. Conversely, if n > 1 and √2 does not divide U, then either (U, T) or (U, ωT) has T
// count n, and no operator with that U has less.
func Norm(tCount int) ring.Quadratic {
	odd := tCount & 1
	return ring.New(2, int64(odd)).Scale(tCount + odd)
}

// Word returns a word on wire 0 for e, with the least T count.
func (e Exact) Word() so6.Word { return e.bloch().word() }

// TCount returns the least T count of e.
func (e Exact) TCount() int { return e.bloch().exponent }

// Mul returns the product e·f, which does f first.
func (e Exact) Mul(f Exact) Exact {
	return Exact{e.U.Mul(f.U).Sub(e.T.Conj().Mul(f.T)), e.T.Mul(f.U).Add(e.U.Conj().Mul(f.T))}
}

// Inverse returns e†.
func (e Exact) Inverse() Exact { return Exact{e.U.Conj(), e.T.Turn(4)} }

// Turn returns Tⁿ·e·T⁻ⁿ, which is as far as e from any Z rotation.
func (e Exact) Turn(n int) Exact { return Exact{e.U, e.T.Turn(n)} }

// Shorter returns whichever of e and e.Turn(1) has the lower T count, and that count.
func (e Exact) Shorter() (Exact, int) {
	turned := e.Turn(1)
	count, turnedCount := e.TCount(), turned.TCount()
	if turnedCount < count {
		return turned, turnedCount
	}
	return e, count
}

func (e Exact) bloch() *bloch {
	w, minusZ := ring.Parts(e.U)
	y, minusX := ring.Parts(e.T)
	return newBloch(w, minusX.Neg(), y, minusZ.Neg())
}

// QuaternionWord returns a word on wire 0 for w − i(xX + yY + zZ), with the least T count.
// The four squares must add up to a unit times a power of √2.
func QuaternionWord(w, x, y, z ring.Quadratic) so6.Word { return newBloch(w, x, y, z).word() }

const axes = 3

// A bloch is a rotation of the Bloch sphere: columns over √2^exponent, in lowest terms.
// The exponent is the least T count, as in the normal form of Matsumoto and Amano.
type bloch struct {
	columns  [axes][axes]ring.Quadratic
	exponent int
}

func newBloch(w, x, y, z ring.Quadratic) *bloch {
	b := new(bloch)
	v := [axes]ring.Quadratic{x, y, z}
	vectorSquared := x.Mul(x).Add(y.Mul(y)).Add(z.Mul(z))
	unit := w.Mul(w).Add(vectorSquared)
	for unit.HasRoot2() {
		unit = unit.Scale(-1)
		b.exponent++
	}
	inverse := unit.UnitInverse()
	diagonal := w.Mul(w).Sub(vectorSquared)
	for i := range axes {
		j, k := (i+1)%axes, (i+2)%axes
		symmetric := v[i].Mul(v[j]).Scale(2)
		skew := w.Mul(v[k]).Scale(2)
		b.columns[i][i] = diagonal.Add(v[i].Mul(v[i]).Scale(2)).Mul(inverse)
		b.columns[i][j] = symmetric.Add(skew).Mul(inverse)
		b.columns[j][i] = symmetric.Sub(skew).Mul(inverse)
	}
	for b.isEven(0) && b.isEven(1) && b.isEven(2) {
		for i := range axes {
			b.divide(i)
		}
		b.exponent--
	}
	return b
}

// isEven reports whether √2 divides a column.
func (b *bloch) isEven(column int) bool {
	c := &b.columns[column]
	return c[0].HasRoot2() && c[1].HasRoot2() && c[2].HasRoot2()
}

// divide divides an even column by √2.
func (b *bloch) divide(column int) {
	for row, entry := range b.columns[column] {
		b.columns[column][row] = entry.Scale(-1)
	}
}

// word takes b apart. While the exponent is positive just one column is even, and undoing
// a turn about its axis lowers the exponent. A signed permutation is left.
func (b *bloch) word() so6.Word {
	w := so6.Word{Steps: make([]so6.Step, b.exponent), Clifford: so6.Identity}
	for i := range w.Steps {
		axis := 0
		for !b.isEven(axis) {
			axis++
		}
		plane := so6.PlaneOf(so6.X+so6.Pauli(axis), so6.I)
		from, to := &b.columns[plane.From], &b.columns[plane.To]
		for row := range axes {
			half := from[row].Sub(to[row]).Scale(-2)
			from[row], to[row] = half, half.Add(to[row])
		}
		b.divide(axis)
		w.Steps[i] = so6.T(plane)
	}
	negated := so6.Identity.Neg()
	for column := range axes {
		for row, entry := range b.columns[column] {
			switch ring.Sign(entry.A) {
			case 1:
				w.Clifford[column] = so6.Identity[row]
			case -1:
				w.Clifford[column] = negated[row]
			}
		}
	}
	return w
}
