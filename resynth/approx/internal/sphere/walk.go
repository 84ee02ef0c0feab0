package sphere

import (
	"math"
	"math/big"

	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

const (
	// MaxDimension is the most coordinates that a direction may have.
	MaxDimension = 8
	// longest keeps lengths finite. Shortening one only makes the ellipsoid larger.
	longest = 1e300
	// wholeRoom is 1, and a margin for rounding: an exact direction is on the very surface.
	wholeRoom = 1 + 1e-6
)

// A lowVector is an integer vector modulo 2⁶⁴.
type lowVector [MaxDimension]uint64

// A walk lists the lattice points of a cap's ellipsoid at one exponent, from the middle
// outward, in the way of Schnorr and Euchner. It counts steps from a lattice point near
// the centre, and in a reduced basis those are small enough for float64.
type walk struct {
	cap      *Cap
	exponent int
	budget   *int
	found    Vector

	origin  []*big.Int            // the coordinates of that lattice point
	offsets [MaxDimension]float64 // from there to the centre
	lengths [MaxDimension]float64 // on the scale that makes the ellipsoid a unit ball
	steps   [MaxDimension]int64
	// partial[i] is the origin plus the steps along vectors i and later.
	partial [MaxDimension + 1]lowVector
}

func newWalk(c *Cap, exponent int, budget *int) *walk {
	p, b := c.p, c.basis
	w := &walk{cap: c, exponent: exponent, budget: budget}
	scale := p.Root2(exponent)
	start := &w.partial[len(b.vectors)]
	for i := range b.vectors {
		centre := p.Mul(b.centre[i], scale)
		nearest := p.Round(centre)
		w.origin = append(w.origin, nearest)
		w.offsets[i] = precise.ToFloat(p.Sub(centre, p.Int(nearest)))
		w.lengths[i] = min(precise.ToFloat(new(big.Float).SetMantExp(b.lengths[i], -exponent)), longest)
		start.addMultiple(start, exact.FromBig(nearest).Low(), &c.low[i])
	}
	return w
}

// addMultiple sets v to base + factor·step.
func (v *lowVector) addMultiple(base *lowVector, factor uint64, step *lowVector) {
	for i := range v {
		v[i] = base[i] + factor*step[i]
	}
}

// visit tries each step along one vector that fits in the room which the later ones have
// left, and reports whether a vector of the cap was found.
func (w *walk) visit(level int, room float64) bool {
	if level < 0 {
		return w.tryPoint()
	}
	middle := w.offsets[level]
	for i := level + 1; i < len(w.origin); i++ {
		middle -= float64(w.cap.mu[i][level] * (float64(w.steps[i]) - w.offsets[i]))
	}
	step := int64(math.Round(middle))
	// The strides ±1, ∓2, ±3 and so on go to ever further steps, on alternate sides.
	side := int64(1)
	if middle < float64(step) {
		side = -1
	}
	for stride := int64(1); *w.budget > 0; stride++ {
		distance := float64(step) - middle
		used := float64(float64(distance*distance) * w.lengths[level])
		if used > room {
			break
		}
		*w.budget--
		w.steps[level] = step
		w.partial[level].addMultiple(&w.partial[level+1], uint64(step), &w.cap.low[level])
		if w.visit(level-1, room-used) {
			return true
		}
		step += side * stride
		side = -side
	}
	return false
}

// tryPoint reports whether the steps so far lead to a vector of the cap.
func (w *walk) tryPoint() bool {
	if !w.cap.HasSpare() && !w.mayBeOnSphere() {
		return false
	}
	point := zeros(len(w.origin))
	var coordinate, term big.Int
	for i, vector := range w.cap.basis.vectors {
		coordinate.Add(w.origin[i], big.NewInt(w.steps[i]))
		for j, x := range vector {
			point[j].Add(point[j], term.Mul(&coordinate, x))
		}
	}
	v, ok := w.cap.complete(point, w.exponent)
	w.found = v
	return ok
}

// mayBeOnSphere tests the squared length modulo 2⁶⁴.
func (w *walk) mayBeOnSphere() bool {
	var sum uint64
	for _, x := range &w.partial[0] {
		sum += x * x
	}
	return sum == uint64(1)<<w.exponent
}

// roundBasis keeps the short forms of the basis that every walk reads.
func (c *Cap) roundBasis() {
	for i, vector := range c.basis.vectors {
		for j, x := range vector {
			c.low[i][j] = exact.FromBig(x).Low()
		}
		for j, x := range c.basis.mu[i] {
			c.mu[i][j] = precise.ToFloat(x)
		}
	}
}
