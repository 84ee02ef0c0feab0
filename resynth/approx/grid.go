package approx

import (
	"context"
	"iter"
	"math/big"

	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

// A grid is the grid problem for a target z of modulus 1. It asks for u in Z[ω] such that
//
//   - u/√2^k is in the unit disc, with Re(z†·u/√2^k) ≥ 1 − ε²/2. That is a thin cap of the
//     disc around z, ε²/2 deep and at most 2ε wide;
//   - u•/√2^k is in the unit disc, since otherwise the norm equation has no solution.
//
// The map u ↦ (u, u•) makes Z[ω] a lattice in four dimensions. Stretch the first two so
// that the cap just fits in the square from −1 to 1 about its centre. Then the solutions
// lie in a ball, which grows with k but keeps its shape. So one reduction of the lattice
// serves to list the candidates for every k.
type grid struct {
	p       precise.Bits
	target  precise.Complex
	lattice *lattice
	// centre is that of the ball for k = 0.
	centre vector
	// leastOverlap is 1 − ε²/2.
	leastOverlap *big.Float
}

// ballRadiusSquared is that of the ball for k = 0: 1 for each side of the square, and 1
// for the disc of u•.
const ballRadiusSquared = 3

func newGrid(p precise.Bits, target precise.Complex, epsilon float64) *grid {
	widthScale := p.Float(1 / epsilon)
	depthScale := p.Mul(p.Mul(widthScale, widthScale), p.Float(4))
	embed := func(u omega) vector {
		relative := p.Times(p.Omega(u, 0), target.Conj())
		bullet := p.Omega(u.Bullet(), 0)
		return vector{p.Mul(relative.Re, depthScale), p.Mul(relative.Im, widthScale), bullet.Re, bullet.Im}
	}
	zero := p.Float(0)
	capMiddle := p.Sub(depthScale, p.Float(1)) // 1 − ε²/4, stretched
	epsilonSquared := p.Mul(p.Float(epsilon), p.Float(epsilon))
	return &grid{
		p:            p,
		target:       target,
		lattice:      newLattice(p, embed),
		centre:       vector{capMiddle, zero, zero, zero},
		leastOverlap: p.Sub(p.Float(1), p.Mul(epsilonSquared, p.Float(0.5))),
	}
}

// candidates yields points of the ball for k. Not all of them are solutions.
func (g *grid) candidates(k int) iter.Seq[omega] {
	p := g.p
	centre := g.centre
	centre[0] = p.Mul(centre[0], p.Root2(k))
	radiusSquared := p.Mul(p.Float(ballRadiusSquared), p.Root2(2*k))
	return g.lattice.pointsNear(centre, radiusSquared)
}

// isNearTarget reports whether u/√2^k is beyond the chord that cuts off the cap.
func (g *grid) isNearTarget(u omega, k int) bool {
	overlap := g.p.Times(g.p.Omega(u, k), g.target.Conj()).Re
	return overlap.Cmp(g.leastOverlap) >= 0
}

// approximate returns a matrix of determinant 1 within epsilon of diag(z, z†), with
// the least denominator exponent that it can find. It fails only if ctx ends first.
func approximate(ctx context.Context, p precise.Bits, z precise.Complex, epsilon float64) (*exact.Matrix, error) {
	g := newGrid(p, z, epsilon)
	for k := 0; ctx.Err() == nil; k++ {
		for u := range g.candidates(k) {
			if k > 0 && u.HasRoot2() {
				continue // the same number belongs to k − 1
			}
			// Both discs are tested exactly: ξ and ξ• must not be negative.
			xi := one.Scale(2 * k).Sub(normSquared(u))
			if !isDoublyNonNegative(xi) || !g.isNearTarget(u, k) {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if t, ok := solveNorm(xi); ok {
				return specialUnitary(u, t, k), nil
			}
		}
	}
	return nil, ctx.Err()
}

// specialUnitary returns the matrix of determinant 1 whose first column is (u, t)/√2^k.
func specialUnitary(u, t omega, k int) *exact.Matrix {
	minusTConj := t.Conj().Turn(4)
	return &exact.Matrix{Rows: 2, Cols: 2, K: k, Entries: []omega{u, minusTConj, t, u.Conj()}}
}
