package approx

import (
	"context"
	"math/big"

	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

// The grid problem asks for u in Z[ω] with u/√2^k in a thin cap of the unit disc
// around a target, and its image under Bullet in the disc. Both fit in one
// ellipsoid in four dimensions, whose shape does not depend on k. So one LLL
// reduction of Z[ω] serves to list the points for every k.

type vector [4]*big.Float

// A grid is Z[ω] in coordinates where the ellipsoid is a ball of squared radius 3·2^k.
type grid struct {
	precise.Bits
	basis      [4]omega
	vectors    [4]vector
	orthogonal [4]vector
	squares    [4]*big.Float
	mu         [4][4]*big.Float
	centre     vector // for k = 0
}

func (g *grid) dot(a, b vector) *big.Float {
	sum := g.Float(0)
	for i := range a {
		sum = g.Add(sum, g.Mul(a[i], b[i]))
	}
	return sum
}

// less returns a − factor·b.
func (g *grid) less(a, b vector, factor *big.Float) vector {
	for i := range a {
		a[i] = g.Sub(a[i], g.Mul(factor, b[i]))
	}
	return a
}

func newGrid(p precise.Bits, target precise.Complex, epsilon float64) *grid {
	g := &grid{Bits: p}
	across := p.Float(1 / epsilon)
	along := p.Mul(p.Mul(across, across), p.Float(4))
	for i := range g.basis {
		g.basis[i] = exact.Root(i)
		u, v := p.Times(p.Omega(g.basis[i], 0), target.Conj()), p.Omega(g.basis[i].Bullet(), 0)
		g.vectors[i] = vector{p.Mul(u.Re, along), p.Mul(u.Im, across), v.Re, v.Im}
	}
	g.centre = vector{p.Sub(along, p.Float(1)), p.Float(0), p.Float(0), p.Float(0)}
	g.orthogonalise(0)
	for k := 1; k < 4; {
		g.orthogonalise(k)
		for j := k - 1; j >= 0; j-- {
			if q := p.Round(g.mu[k][j]); q.Sign() != 0 {
				g.basis[k], g.vectors[k] = g.basis[k].Sub(g.basis[j].Mul(integer(q))), g.less(g.vectors[k], g.vectors[j], p.Int(q))
				g.mu[k][j] = p.Sub(g.mu[k][j], p.Int(q))
				for i := range j {
					g.mu[k][i] = p.Sub(g.mu[k][i], p.Mul(p.Int(q), g.mu[j][i]))
				}
			}
		}
		if mu := precise.ToFloat(g.mu[k][k-1]); g.squares[k].Cmp(p.Mul(p.Float(0.75-float64(mu*mu)), g.squares[k-1])) >= 0 {
			k++
			continue
		}
		g.basis[k], g.basis[k-1], g.vectors[k], g.vectors[k-1] = g.basis[k-1], g.basis[k], g.vectors[k-1], g.vectors[k]
		g.orthogonalise(k - 1)
		k = max(k-1, 1)
	}
	return g
}

func (g *grid) orthogonalise(k int) {
	g.orthogonal[k] = g.vectors[k]
	for j := range k {
		g.mu[k][j] = g.Quo(g.dot(g.vectors[k], g.orthogonal[j]), g.squares[j])
		g.orthogonal[k] = g.less(g.orthogonal[k], g.orthogonal[j], g.mu[k][j])
	}
	g.squares[k] = g.dot(g.orthogonal[k], g.orthogonal[k])
}

// points yields points of the ellipsoid for k, nearest the centre first, until told to stop.
func (g *grid) points(k int, yield func(omega) bool) {
	// Near special angles the points come in planes of billions. Some of each will do.
	const reach = 6
	radius := g.Mul(g.Float(3), g.Root2(2*k))
	var descend func(level int, offset vector, room float64, u omega) bool
	descend = func(level int, offset vector, room float64, u omega) bool {
		if level < 0 {
			return yield(u)
		}
		ideal := g.Quo(g.dot(offset, g.orthogonal[level]), g.squares[level])
		nearest, weight := g.Round(ideal), precise.ToFloat(g.Quo(g.squares[level], radius))
		miss := precise.ToFloat(g.Sub(g.Int(nearest), ideal))
		for n := range 2*reach + 1 {
			step := (n + 1) / 2 * (1 - n%2*2)
			away := miss + float64(step)
			left := room - float64(weight*(away*away))
			c := new(big.Int).Add(nearest, big.NewInt(int64(step)))
			if left >= 0 && !descend(level-1, g.less(offset, g.vectors[level], g.Int(c)), left, u.Add(g.basis[level].Mul(integer(c)))) {
				return false
			}
		}
		return true
	}
	centre := g.centre
	centre[0] = g.Mul(centre[0], g.Root2(k))
	descend(3, centre, 1, omega{})
}

// approximate returns a matrix of determinant 1 within epsilon of diag(z, z̄), with
// the least denominator exponent that it can find, or nil if ctx ends first.
func approximate(ctx context.Context, p precise.Bits, z precise.Complex, epsilon float64) (found *exact.Matrix) {
	g := newGrid(p, z, epsilon)
	least := p.Sub(p.Float(1), p.Mul(p.Mul(p.Float(epsilon), p.Float(epsilon)), p.Float(0.5)))
	for k := 0; found == nil && ctx.Err() == nil; k++ {
		g.points(k, func(u omega) bool {
			xi := exact.Root(0).Scale(2 * k).Sub(u.Mul(u.Conj()))
			if k > 0 && u.HasRoot2() || !totallyPositive(xi) || p.Times(p.Omega(u, k), z.Conj()).Re.Cmp(least) < 0 {
				return true
			}
			if ctx.Err() != nil {
				return false
			}
			t, ok := solveNorm(xi)
			if ok {
				found = &exact.Matrix{Rows: 2, Cols: 2, K: k, Entries: []omega{u, t.Conj().Turn(4), t, u.Conj()}}
			}
			return !ok
		})
	}
	return found
}

// totallyPositive reports whether neither a real x nor its image under Bullet is negative.
func totallyPositive(x omega) bool {
	return x[0].Big().Sign() >= 0 && x.Mul(x.Bullet())[0].Big().Sign() >= 0
}
