package fewest

import (
	"math"
	"slices"
	"sync"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
)

// This file writes a one-qubit gate with the fewest inexact rotations. Each of the nine
// entries of its matrix gives a set of Euler angles: the first turn is about the axis of
// the entry's column, the last about that of its row, and the entry is the cosine of the
// middle one. Which of them are exact shows in the matrix, without any trigonometry.

// turnToAlign classes the turn that takes the point (u, v) onto an axis.
func turnToAlign(u, v, tolerance float64) tally {
	u, v = math.Abs(u), math.Abs(v)
	switch {
	case u <= tolerance || v <= tolerance:
		return tally{}
	case math.Abs(u-v) <= tolerance:
		return tally{t: 1}
	}
	return tally{rotations: 1}
}

func (n tally) less(m tally) bool {
	return n.rotations < m.rotations || n.rotations == m.rotations && n.t < m.t
}

// plainest returns the entry of m whose Euler angles are the cheapest, and their count. It
// prefers Z for the outer turns, since more gates commute with it.
func (m *local) plainest(tolerance float64) (row, column int, least tally) {
	least.rotations = math.MaxInt
	for i := axisZ; i >= axisX; i-- {
		i1, i2 := across(i)
		for j := axisZ; j >= axisX; j-- {
			j1, j2 := across(j)
			if math.Abs(m[i][j1]) <= tolerance && math.Abs(m[i][j2]) <= tolerance { // a single turn
				return i, j, turnToAlign(m[i1][j1], m[i1][j2], tolerance)
			}
			n := turnToAlign(m[i][j1], m[i][j2], tolerance).plus(turnToAlign(m[i1][j], m[i2][j], tolerance))
			switch cos := math.Abs(m[i][j]); {
			case math.Abs(cos-rootHalf) <= tolerance:
				n.t++
			case cos > tolerance:
				n.rotations++
			}
			if n.less(least) {
				row, column, least = i, j, n
			}
		}
	}
	return row, column, least
}

// A speller writes gates into a circuit.
type speller struct {
	out *ir.Circuit
	// angleOf gives the angle to write for some radians between −π/4 and π/4.
	angleOf   func(radians float64) ir.Angle
	tolerance float64
}

var rotationAbout = [axes]ir.Kind{axisX: ir.RX, axisY: ir.RY, axisZ: ir.RZ}

// local writes m on a wire, as at most three turns by up to π/4 and then a Clifford.
func (w *speller) local(m local, wire int32) {
	row, first, _ := m.plainest(w.tolerance)
	w.align(&m, row, first, wire)
	second, other := across(first)
	if math.Abs(m[row][other]) < math.Abs(m[row][second]) {
		second, other = other, second
	}
	w.align(&m, row, second, wire)
	last := first
	if math.Abs(m[row][other]) > math.Abs(m[row][first]) {
		last = other
	}
	w.align(&m, (row+1)%axes, last, wire)
	for _, op := range cliffords()[rounded(m)] {
		op.Q[0] = wire
		w.out.Ops = append(w.out.Ops, op)
	}
}

// align writes the turn about an axis that clears another coordinate of one row of m, and
// takes it off the start of m.
func (w *speller) align(m *local, row, axis int, wire int32) {
	from, to := across(axis)
	radians := math.Pi / 4
	switch turnToAlign(m[row][from], m[row][to], w.tolerance) {
	case tally{}:
		return
	case tally{t: 1}:
		w.eighths(axis, wire, 1)
	default:
		radians = math.Remainder(-elementary.QuickPhase(complex(m[row][from], m[row][to])), math.Pi/2)
		w.out.AddRotation(rotationAbout[axis], wire, w.angleOf(radians))
	}
	written := identity
	z := elementary.QuickCis(radians)
	written.turn(from, to, real(z), imag(z))
	*m = m.over(written)
}

// eighths writes a turn by a multiple of π/4.
func (w *speller) eighths(axis int, wire int32, n int) {
	if n&7 == 0 {
		return
	}
	into := ir.IntoZ(rotationAbout[axis], wire)
	w.out.Ops = append(w.out.Ops, into...)
	w.out.Ops = ir.AppendTurn(w.out.Ops, wire, n)
	w.out.Ops = ir.AppendInverse(w.out.Ops, into)
}

// rotation writes a turn by any angle.
func (w *speller) rotation(axis int, wire int32, radians float64) {
	eighths, exact := inEighths(radians, w.tolerance)
	if exact {
		w.eighths(axis, wire, eighths)
		return
	}
	quarters := math.Round(radians / (math.Pi / 2))
	w.out.AddRotation(rotationAbout[axis], wire, w.angleOf(radians-float64(quarters*(math.Pi/2))))
	w.eighths(axis, wire, 2*int(quarters))
}

// inEighths returns the multiple of π/4 that is nearest to an angle, and whether it is within tolerance.
func inEighths(radians, tolerance float64) (eighths int, exact bool) {
	nearest := math.Round(radians / (math.Pi / 4))
	return int(nearest), math.Abs(radians-float64(nearest*(math.Pi/4))) <= tolerance
}

// A permutation is a Clifford's matrix.
type permutation [axes][axes]int8

func rounded(m local) (p permutation) {
	for i, row := range m {
		for j, entry := range row {
			p[i][j] = int8(math.Round(entry))
		}
	}
	return p
}

// cliffords returns the fewest gates on wire 0 for each of the 24 Cliffords.
var cliffords = sync.OnceValue(func() map[permutation][]ir.Op {
	gates := []ir.Op{
		ir.Gate1(ir.H, 0), ir.Gate1(ir.X, 0),
		ir.Turn(0, ir.EighthsS), ir.Turn(0, ir.EighthsZ), ir.Turn(0, ir.EighthsSdg),
	}
	words := map[permutation][]ir.Op{}
	for queue := [][]ir.Op{nil}; len(queue) > 0; queue = queue[1:] {
		word := queue[0]
		p := rounded(localOf(readAll(&ir.Circuit{Ops: word}).turns))
		if _, known := words[p]; known {
			continue
		}
		words[p] = word
		for _, gate := range gates {
			queue = append(queue, append(slices.Clone(word), gate))
		}
	}
	return words
})
