package direct

import (
	"math"
	"math/big"
)

// A vector has real coordinates, padded with zeros.
type vector [mostAxes]float64

func (v *vector) dot(w *vector) float64 {
	low := mulAdd(v[0], w[0], mulAdd(v[1], w[1], float64(v[2]*w[2])))
	high := mulAdd(v[3], w[3], mulAdd(v[4], w[4], float64(v[5]*w[5])))
	return low + high
}

// addMultiple adds c·w to v.
func (v *vector) addMultiple(w *vector, c float64) {
	for i := range v {
		v[i] = mulAdd(c, w[i], v[i])
	}
}

// A target is the real unit vector x to approach.
type target struct {
	axes       int
	x          [mostAxes]fixed
	timesRoot2 [mostAxes]fixed
	rounded    vector
}

// normalised returns x divided by its length. It fails for the zero vector.
func normalised(x []*big.Float) (direction [mostAxes]fixed, ok bool) {
	sum := long.Float(0)
	for _, c := range x {
		sum = long.Add(sum, long.Mul(c, c))
	}
	if sum.Sign() == 0 || sum.IsInf() {
		return direction, false
	}
	length := long.Sqrt(sum)
	for i, c := range x {
		direction[i] = fixedFromBig(long.Quo(c, length))
	}
	return direction, true
}

func newTarget(axes int, x [mostAxes]fixed) target {
	t := target{axes: axes, x: x}
	for i := range axes {
		t.timesRoot2[i] = x[i].mul(root2)
		t.rounded[i] = x[i].float()
	}
	return t
}

// A centre is the point radius·x. The zero centre is the origin.
type centre struct {
	radius fixed
	at     [mostAxes]fixed
}

var origin centre

func (t *target) centre(of norm) centre {
	c := centre{radius: of.radius()}
	for i := range t.axes {
		c.at[i] = t.x[i].mul(c.radius)
	}
	return c
}

// An offset is a point less a centre, and the point's conjugate. The cancellation is done
// in fixed point, so each part is accurate however small it is.
type offset struct {
	sides  [sideCount]vector
	radial float64 // the plain side's component along x
}

func (t *target) offset(p *point, from *centre) (o offset) {
	radial := from.radius.neg()
	for i, e := range p[:t.axes] {
		radial.addMultiple(&t.x[i], e.A)
		radial.addMultiple(&t.timesRoot2[i], e.B)
		coordinate := fixedFromInt(e.A).sub(from.at[i])
		coordinate.addMultiple(&root2, e.B)
		o.sides[plain][i] = coordinate.float()
		o.sides[conjugate][i] = e.sides()[conjugate]
	}
	o.radial = radial.float()
	return o
}

// distance returns |p/√N − x|, for the centre of the norm N.
func (t *target) distance(p *point, from *centre) float64 {
	difference := t.offset(p, from).sides[plain]
	return math.Sqrt(difference.dot(&difference)) / from.radius.float()
}

// A frame is a linear map that takes a cap of the unit sphere into a ball of radius 1.
//
// Measure a point of the cap by its depth u below x, in units of δ²/2, and by its part w
// across x, in units of δ. Then 0 ≤ u ≤ 1 and w·w ≤ u, so for any α > 1
//
//	w·w + α(u − m)² ≤ α·m², where m = (1 + α)/2α,
//
// since the left side is at most a convex function of u that has this value at 0 and at 1.
// With α = (n + 1)/(n − 1) the ellipsoid has its least volume. The point x itself, where
// u = 0, is on the ball's surface.
type frame struct {
	across, along float64 // the factors across x and along it
	alpha, middle float64 // α and m
}

func newFrame(axes int, delta float64) frame {
	alpha := float64(axes+1) / float64(axes-1)
	middle := (1 + alpha) / (2 * alpha)
	return frame{
		across: 1 / (delta * middle * math.Sqrt(alpha)),
		along:  2 / (delta * delta * middle),
		alpha:  alpha,
		middle: middle,
	}
}

// misses reports whether an affine subspace passes by the solid cap, which is smaller than
// the ball. Its point nearest to the ball's middle has the given squared length, and the
// given height along x. Its directions hold a part of x that has the length tilt.
//
// A step of τ along that part is the shortest way to change the height h, so the least
// w·w − u over the subspace is that of a convex quadratic in τ. Here u = m(1 − h) and
// w·w = αm²(length² − h²).
func (f *frame) misses(squaredLength, height, tilt float64) bool {
	// Both limits keep the quotients below accurate to far less than the margin.
	const margin, leastTilt, mostTilt = 1e-6, 1e-8, 0.999
	floor := 1 - 1/f.middle - margin // the height at which u = 1
	step := 0.0
	switch {
	case tilt > mostTilt:
		return false
	case tilt > leastTilt:
		lowest := tilt * (height - 1/(1+f.alpha)) / mulAdd(-tilt, tilt, 1)
		step = max(lowest, (floor-height)/tilt)
	case height < floor:
		return true
	}
	height = mulAdd(step, tilt, height)
	across := mulAdd(-height, height, mulAdd(step, step, squaredLength))
	return mulAdd(f.alpha*f.middle, across, height) > 1+margin
}

// apply returns the sides of an offset, the plain one mapped by the frame.
func (f *frame) apply(t *target, o *offset) [sideCount]vector {
	image := [sideCount]vector{conjugate: o.sides[conjugate]}
	image[plain].addMultiple(&o.sides[plain], f.across)
	image[plain].addMultiple(&t.rounded, o.radial*(f.along-f.across))
	return image
}
