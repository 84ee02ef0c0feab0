package columns

import (
	"math"
	"math/big"
	"slices"

	"github.com/qresynth/qresynth/resynth/approx/internal/direct"
	"github.com/qresynth/qresynth/resynth/approx/internal/gridsynth"
	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/approx/internal/su2"
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
	"github.com/qresynth/qresynth/resynth/precise"
)

const (
	// patience is how many times its mean work a direct search may always take. It then fails
	// on a generic target about once in e^patience.
	patience = 6
	// planarVectors is how many solutions of the norm equation a join chooses from.
	planarVectors = 4
)

// budgetFor returns the work that one direct search may do: a part of what is left, so that
// a target in a void does not starve the later steps.
func (s *search) budgetFor(m method) int64 { return max((s.Work-s.spent)/4, patience*m.work) }

// directly takes column j of the first block near an axis, by the word for an exact vector
// from the lattice search. It fails if that runs out of work.
func (s *search) directly(r *residual, j uint8, a allowance) bool {
	b := r.blocks[0]
	var x []*big.Float
	for _, i := range b {
		x = append(x, r.m[i][j])
	}
	// A point of a ball in d dimensions has, on average, d/(d+2) of the squared radius.
	radius := math.Sqrt(a.share * float64(len(b)+1) / float64(len(b)-1))
	m := s.plan[len(b)]
	found, work := direct.Vectors(s.ctx, x, radius, m.vectors, s.budgetFor(m))
	s.spent += work
	if len(found) == 0 {
		return false
	}
	starts := make([]start, len(found))
	for n, v := range found {
		starts[n].cost = a.costOf(square(v.Distance))
		for i, entry := range v.Entries {
			starts[n].vector[b[i]], _ = ring.New(entry.A, entry.B).Omega().Real(v.Exponent)
		}
	}
	_, turns := turnsToAxis(starts, beamWidth)
	r.apply(wordOf(turns))
	return true
}

// byJoiningPlanes returns the steps that join two blocks of two axes each.
//
// Two turns of disjoint planes cost 6·L apart. A column of one is also a vector in the four
// axes of both, whose word costs 1.6·L and leaves three axes, at 3·L. With two coordinates
// near zero, that vector is the first column of a Ross–Selinger approximation.
func (s *search) byJoiningPlanes(r residual) (next []residual) {
	if len(r.blocks[0]) == axesPerWire || !s.plan[axesPerWire].isDirect {
		return nil
	}
	for second := range r.blocks {
		for first := range second {
			try := r
			plane, other := r.blocks[first], r.blocks[second]
			joined := slices.Concat(plane, other)
			slices.Sort(joined)
			try.blocks = slices.Concat([]block{joined}, r.blocks[:first], r.blocks[first+1:second], r.blocks[second+1:])

			steps := s.plan.steps(try.blocks)
			steps[0].price = directPrices[len(joined)]
			starts := s.planarStarts(&r, plane, other, newAllowance(steps, s.left(&r)))
			if len(starts) == 0 {
				return nil
			}
			_, turns := turnsToAxis(starts, beamWidth)
			try.apply(wordOf(turns))
			try.settle(plane[0], negligiblePart*s.Epsilon)
			next = append(next, try)
		}
	}
	return next
}

// planarStarts returns exact vectors near the first column of a plane, whose errors lie
// mostly in another plane. It returns none only if the context ends.
func (s *search) planarStarts(r *residual, plane, other block, a allowance) (starts []start) {
	x := []*big.Float{r.m[plane[0]][plane[0]], r.m[plane[1]][plane[0]]}
	normalise(r.p, x)
	radius := math.Sqrt(a.share)
	p := wide.For(radius)
	solutions := gridsynth.New(p, p.Complex(precise.Complex{Re: x[0], Im: x[1]}), radius).Solutions(s.ctx, math.MaxInt)
	for solution := range solutions {
		k, ok := exponentOfNorm(solution.Exact)
		if !ok {
			continue
		}
		for eighth := range 2 { // ωt is a solution too, and is no Clifford away from t
			var v vector
			v[plane[0]], v[plane[1]] = realParts(solution.U, k)
			v[other[0]], v[other[1]] = realParts(solution.T.Turn(eighth), k)
			starts = append(starts, start{vector: v, cost: a.costOf(square(solution.Error))})
		}
		if len(starts) >= 2*planarVectors {
			break
		}
	}
	return starts
}

// exponentOfNorm returns k if u†u + t†t is 2^k. Otherwise (u, t) is no multiple of an exact
// unit vector.
func exponentOfNorm(e su2.Exact) (k int, ok bool) {
	norm := ring.AbsSquared(e.U).Add(ring.AbsSquared(e.T))
	return norm.A.Big().BitLen() - 1, norm.B.IsZero()
}
