package magnitude

import (
	"github.com/qresynth/qresynth/resynth/approx/internal/su2"
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
	"github.com/qresynth/qresynth/resynth/exact"
)

// A view writes the target as left·inner·right, for short exact left and right. So Z
// rotations on either side of inner are rotations of the target about other axes. Always
// |T| ≤ |U| in inner, so that an antidiagonal is seen as a diagonal.
type view struct {
	left, right su2.Exact
	inner       su2.Unit
	tCount      int     // of left and right
	tilt        float64 // |T| in inner
}

// turns take Z to nine axes: the three that Cliffords reach, and the six that lie between
// two of those and take one T gate.
var turns = func() (all []su2.Exact) {
	one, i := exact.Root(0), exact.Root(2)
	toX, toY := su2.Exact{U: one, T: one}, su2.Exact{U: one, T: i}
	t := su2.Exact{U: one.Add(exact.Root(-1))}
	all = []su2.Exact{{U: one}, toX, toY}
	for _, clifford := range all[:cliffordTurns] {
		all = append(all, clifford.Mul(t).Mul(toX), clifford.Mul(t).Mul(toY))
	}
	return all
}()

const cliffordTurns = 3

// views returns the target as seen from each pair of axes. Among them, a gate such as
// T·RX(θ)·T is diagonal, and RZ(φ)·RY(θ) has the magnitudes of a Clifford.
func views(p wide.Precision, target su2.Unit) []view {
	flip := su2.Exact{T: exact.Root(0)}
	rounded := make([]su2.Unit, len(turns))
	for i, turn := range turns {
		rounded[i] = turn.Unit(p)
	}
	all := make([]view, 0, len(turns)*len(turns))
	for i, left := range turns {
		half := rounded[i].Inverse().Mul(target)
		for j, right := range turns {
			v := view{left: left, right: right.Inverse(), inner: half.Mul(rounded[j])}
			v.tCount = min(1, i/cliffordTurns) + min(1, j/cliffordTurns)
			u, t := v.inner.U, v.inner.T
			if u.Dot(u).Less(t.Dot(t)) {
				v.left = left.Mul(flip)
				v.inner = su2.Unit{U: t, T: u.Neg()}
			}
			v.tilt = v.inner.T.Abs().Float()
			all = append(all, v)
		}
	}
	return all
}
