// Package sphere finds integer vectors of squared length 2^k that point near a given
// direction. Divided by √2^k they are the exact unit vectors of Clifford+CS.
//
// The vectors near enough lie in a thin cap of the ball. An ellipsoid holds that cap, a
// basis is reduced for the ellipsoid (basis.go), and its lattice points are listed (walk.go).
// The ellipsoid has the same shape for every k, so one basis serves them all.
//
// Coordinates in which the direction is zero are spare. Any point of the cap in the other
// coordinates will then do, since squares in the spare ones make up its length (squares.go).
// With no spare coordinates, a point must lie on the sphere, and few do.
package sphere

import (
	"math/big"

	"github.com/qresynth/qresynth/resynth/precise"
)

const (
	// leastSpare is the fewest squares that add up to enough numbers to be of use.
	leastSpare = 2
	// negligible is the part of the radius below which a coordinate counts as zero.
	negligible = 1e-6
	// nodesWithSpare bounds the search at one exponent where there are spare coordinates. It
	// binds only where a whole row of lattice points grazes the cap, and may cost an exponent.
	nodesWithSpare = 256
)

// A Vector is Entries/√2^Exponent, and has length 1.
type Vector struct {
	Entries  []*big.Int
	Exponent int
}

// A Cap is the unit vectors within some distance of a direction.
type Cap struct {
	p         precise.Bits
	direction []*big.Float
	// leastCosine is the inner product with the direction on the rim.
	leastCosine *big.Float
	// searched and spare divide the coordinates.
	searched, spare []int
	basis           *basis
	// low and mu are the basis in machine words.
	low [MaxDimension]lowVector
	mu  [MaxDimension][MaxDimension]float64
}

// NewCap returns the cap of a radius around the direction of x. A radius past 1 is taken as 1.
func NewCap(p precise.Bits, x []*big.Float, radius float64) *Cap {
	radius = min(radius, 1)
	height := p.Mul(p.Float(radius), p.Float(radius/2))
	c := &Cap{p: p, direction: Normalise(p, x), leastCosine: p.Sub(p.Float(1), height)}
	for i, entry := range c.direction {
		if new(big.Float).Abs(entry).Cmp(p.Float(radius*negligible)) < 0 {
			c.spare = append(c.spare, i)
		} else {
			c.searched = append(c.searched, i)
		}
	}
	if len(c.spare) < leastSpare {
		c.searched = append(c.searched, c.spare...)
		c.spare = nil
	}
	c.basis = c.enclose(height)
	c.roundBasis()
	return c
}

// enclose returns a basis for an ellipsoid that holds the cap in the searched coordinates.
//
// At the fraction s of its height from the top, the cap's squared radius is at most s times
// 2·height. The least ellipsoid around that paraboloid passes through its top and its rim, and
// in n dimensions it is centred at s = n/(n+1).
func (c *Cap) enclose(height *big.Float) *basis {
	p := c.p
	n := float64(max(len(c.searched), 2))
	depth := p.Mul(height, p.Float(n/(n+1)))
	along := p.Quo(p.Float(1), p.Mul(depth, depth))
	across := p.Quo(p.Float(float64((n-1)*(n+1))/float64(2*n*n)), height)

	var axis []*big.Float
	for _, i := range c.searched {
		axis = append(axis, c.direction[i])
	}
	axis = Normalise(p, axis)
	gram := make([][]*big.Float, len(axis))
	centre := make([]*big.Float, len(axis))
	for i, x := range axis {
		weighted := p.Mul(x, p.Sub(along, across))
		for _, y := range axis[:i+1] {
			gram[i] = append(gram[i], p.Mul(weighted, y))
		}
		gram[i][i] = p.Add(gram[i][i], across)
		centre[i] = p.Mul(x, p.Sub(p.Float(1), depth))
	}
	return reducedBasis(p, gram, centre)
}

// Direction returns the unit vector in the middle of the cap.
func (c *Cap) Direction() []*big.Float { return c.direction }

// HasSpare reports whether the cap has spare coordinates, so that its searches are short.
func (c *Cap) HasSpare() bool { return len(c.spare) > 0 }

// Find looks for a vector of the cap with the given exponent. Without spare coordinates, it
// takes the nodes that it visits from the budget, and gives up when that is gone.
func (c *Cap) Find(exponent int, budget *int) (Vector, bool) {
	if c.HasSpare() {
		nodes := nodesWithSpare
		budget = &nodes
	}
	w := newWalk(c, exponent, budget)
	ok := w.visit(len(c.searched)-1, wholeRoom)
	return w.found, ok
}

// complete makes a vector of the cap from a point in the searched coordinates, if it can.
func (c *Cap) complete(point []*big.Int, exponent int) (Vector, bool) {
	missing := new(big.Int).Lsh(big.NewInt(1), uint(exponent))
	for _, x := range point {
		missing.Sub(missing, new(big.Int).Mul(x, x))
	}
	if missing.Sign() < 0 {
		return Vector{}, false
	}
	v := Vector{Entries: zeros(len(c.direction)), Exponent: exponent}
	for i, axis := range c.searched {
		v.Entries[axis] = point[i]
	}
	// The first test spares most sums of squares, and the second is the one that counts.
	if !c.holds(v) {
		return Vector{}, false
	}
	roots, ok := Squares(missing, len(c.spare))
	if !ok {
		return Vector{}, false
	}
	for i, axis := range c.spare {
		v.Entries[axis] = roots[i]
	}
	return v, c.holds(v)
}

func (c *Cap) holds(v Vector) bool {
	return Dot(c.p, v.Floats(c.p), c.direction).Cmp(c.leastCosine) >= 0
}

// Floats returns the coordinates of v.
func (v Vector) Floats(p precise.Bits) []*big.Float {
	scale := p.Root2(-v.Exponent)
	out := make([]*big.Float, len(v.Entries))
	for i, x := range v.Entries {
		out[i] = p.Mul(p.Int(x), scale)
	}
	return out
}

// Dot returns the inner product of x and y.
func Dot(p precise.Bits, x, y []*big.Float) *big.Float {
	sum := p.Float(0)
	for i := range x {
		sum = p.Add(sum, p.Mul(x[i], y[i]))
	}
	return sum
}

// Normalise returns x, which must not be zero, scaled to length 1.
func Normalise(p precise.Bits, x []*big.Float) []*big.Float {
	length := p.Sqrt(Dot(p, x, x))
	out := make([]*big.Float, len(x))
	for i := range x {
		out[i] = p.Quo(x[i], length)
	}
	return out
}
