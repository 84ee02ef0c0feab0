package verify

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/verify/internal/stabiliser"
)

// Merging neighbours leaves some cubes over if the two programs merged them in different
// orders, as they will in a dense truth table. Those that meet at the junction then still
// add up to nothing, which this file shows by cases.

// A term is a cube on numbered Paulis: literal 2v stands for Pauli v, and 2v + 1 for its negative.
type term struct {
	literals []int
	angle    ir.Angle
}

// reduceCubes removes the cubes that commute at the junction, if their sum is 0.
func (j *junction) reduceCubes() bool {
	if j.cubes == nil {
		return false
	}
	var met commutingPaulis
	var cubes []*item
	var terms []term
	for _, side := range [][]*item{j.left, j.right} {
		for _, it := range side {
			literals, commutes := met.add(it.axes)
			j.work -= len(it.axes) * len(met.paulis)
			if !commutes {
				break
			}
			if it.fence == cubeFence && it.target.axes == 0 {
				cubes = append(cubes, it)
				terms = append(terms, term{literals: literals, angle: *it.angle})
			}
		}
	}
	if len(cubes) == 0 || !j.sumsToZero(terms) {
		return false
	}
	j.replace(cubes, j.right, replacement{})
	return true
}

// commutingPaulis numbers Paulis that all commute, without regard to their signs.
type commutingPaulis struct{ paulis []stabiliser.Pauli }

// add returns some Paulis as literals, unless one fails to commute with those met before.
func (c *commutingPaulis) add(axes []stabiliser.Pauli) (literals []int, commutes bool) {
	known := len(c.paulis)
	for _, p := range axes {
		v := slices.IndexFunc(c.paulis, func(q stabiliser.Pauli) bool { return slices.Equal(p.Bits, q.Bits) })
		if v < 0 && slices.ContainsFunc(c.paulis, p.Anticommutes) {
			c.paulis = c.paulis[:known]
			return nil, false
		}
		if v < 0 {
			v = len(c.paulis)
			c.paulis = append(c.paulis, p)
		}
		if p.IsNegative() {
			literals = append(literals, 2*v+1)
		} else {
			literals = append(literals, 2*v)
		}
	}
	return literals, true
}

// sumsToZero reports whether the terms add up to whole turns for all values of their Paulis.
func (j *junction) sumsToZero(terms []term) bool {
	open := slices.IndexFunc(terms, func(t term) bool { return len(t.literals) > 0 })
	if open < 0 {
		var sum ir.Angle
		for _, t := range terms {
			sum = sum.Add(t.angle)
		}
		sum, _ = sum.Snap(j.rules.tolerance)
		return isWholeTurn(sum)
	}
	j.work -= workPerLiteral * len(terms)
	if j.work < 0 || j.ctx.Err() != nil {
		return false
	}
	literal := terms[open].literals[0]
	return j.sumsToZero(where(terms, literal)) && j.sumsToZero(where(terms, literal^1))
}

// where returns the terms as they are on the states where a literal holds.
func where(terms []term, literal int) (left []term) {
	for _, t := range terms {
		if slices.Contains(t.literals, literal^1) {
			continue
		}
		if k := slices.Index(t.literals, literal); k >= 0 {
			t.literals = slices.Concat(t.literals[:k], t.literals[k+1:])
		}
		left = append(left, t)
	}
	return left
}
