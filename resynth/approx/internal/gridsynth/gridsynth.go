// Package gridsynth approximates a Z rotation diag(z, z†) by the method of Ross and
// Selinger, arXiv:1403.2975. For each T count in turn, with N the su2.Norm of that count,
// it looks for u and t in Z[ω] with u†u + t†t = N and u/√N near z.
//
//  1. The distance depends only on u, whose candidates are the lattice points in a thin
//     cap (cap.go, basis.go).
//  2. For each, t must solve the norm equation t†t = N − u†u.
//
// The first solution has the least T count of any operator within ε, up to a phase, unless
// a number was too hard to factor or candidateLimit was reached. ξ·ξ• is about 1/ε, and at
// most about 1/ε² near special angles, and package norm factors all below 2⁶².
package gridsynth

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/qresynth/qresynth/resynth/approx/internal/norm"
	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/approx/internal/su2"
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
	"github.com/qresynth/qresynth/resynth/exact"
)

const (
	// batchSize is how many candidates are sorted by their error before any is solved. It
	// is seldom reached but near special angles, where it trades time for a smaller error.
	batchSize = 16
	// candidateLimit is how many candidates on one line are tried before it is given up.
	candidateLimit = 512
	// largestEpsilon keeps the cap a cap. Every rotation has a Clifford nearer than this.
	largestEpsilon = 0.5
)

// A Solution is an operator near the rotation.
type Solution struct {
	su2.Exact
	TCount int
	// Error bounds the distance in the operator norm from above, within rounding.
	Error float64
}

// A Search finds the operators within some distance of one rotation.
type Search struct {
	p       wide.Precision
	target  wide.Complex
	epsilon float64
	grid    *capGrid
}

// New returns the search within epsilon of diag(z, z†). The precision must be at least
// wide.For(epsilon).
func New(p wide.Precision, z wide.Complex, epsilon float64) *Search {
	epsilon = min(epsilon, largestEpsilon)
	return &Search{p: p, target: z, epsilon: epsilon, grid: newCapGrid(p, z, epsilon)}
}

// Best returns a solution with the least T count. It fails only if ctx ends first.
func (s *Search) Best(ctx context.Context) (Solution, error) {
	for solution := range s.Solutions(ctx, math.MaxInt) {
		return solution, nil
	}
	return Solution{}, ctx.Err()
}

// Solutions yields one solution for each u, by rising T count up to maxT, until ctx ends.
func (s *Search) Solutions(ctx context.Context, maxT int) iter.Seq[Solution] {
	return func(yield func(Solution) bool) {
		for tCount := s.firstCount(); tCount <= maxT && ctx.Err() == nil; tCount++ {
			for c := range s.candidates(tCount) {
				if ctx.Err() != nil {
					return
				}
				t, ok := norm.Solve(c.xi)
				if !ok {
					continue
				}
				e, count := su2.Exact{U: c.u, T: t}.Shorter()
				if !yield(Solution{e, count, c.distance}) {
					return
				}
			}
		}
	}
}

// firstCount returns a T count below which there is no candidate. The points of one count
// come again, times √2, two counts later. So two empty counts rule out all below them.
func (s *Search) firstCount() int {
	// Candidates mostly start a little below 3·log₂(1/ε).
	const margin = 6
	count := -3*math.Ilogb(s.epsilon) - margin
	for step := 2; count > 1; step *= 2 {
		if s.isEmpty(count-1) && s.isEmpty(count-2) {
			return count
		}
		count -= step
	}
	return 0
}

func (s *Search) isEmpty(tCount int) bool {
	for range s.grid.points(su2.Norm(tCount), 1) {
		return false
	}
	return true
}

// A candidate is a u that is near enough, with ξ = N − u†u.
type candidate struct {
	u        exact.Omega
	xi       ring.Quadratic
	distance float64
}

// candidates yields those that are new at a T count, the nearest of each batch first.
func (s *Search) candidates(tCount int) iter.Seq[candidate] {
	return func(yield func(candidate) bool) {
		var batch []candidate
		flush := func() bool {
			slices.SortStableFunc(batch, func(a, b candidate) int { return cmp.Compare(a.distance, b.distance) })
			refused := slices.ContainsFunc(batch, func(c candidate) bool { return !yield(c) })
			batch = batch[:0]
			return !refused
		}
		n := su2.Norm(tCount)
		for u := range s.grid.points(n, candidateLimit) {
			if tCount > 1 && u.HasRoot2() {
				continue
			}
			c := s.measure(u, n)
			if c.distance <= s.epsilon {
				batch = append(batch, c)
			}
			if len(batch) == batchSize && !flush() {
				return
			}
		}
		flush()
	}
}

// measure finds the distance, whose square is |u/√N − z|² + ξ/N. If ξ is negative, the
// distance means nothing, and the norm equation will fail.
func (s *Search) measure(u exact.Omega, n ring.Quadratic) candidate {
	p := s.p
	xi := n.Sub(ring.AbsSquared(u))
	square, _ := p.Quadratic(n)
	value, _ := p.Omega(u)
	miss := value.Sub(s.target.Scale(square.Sqrt()))
	distance := miss.Dot(miss).Add(p.Relative(xi)).Quo(square).Sqrt()
	return candidate{u, xi, p.UpperBound(distance)}
}
