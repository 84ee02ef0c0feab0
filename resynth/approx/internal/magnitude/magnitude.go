// Package magnitude approximates any one-qubit unitary with about 7·log₂(1/ε) T gates in
// polynomial time, after Kliuchnikov, Lauter, Minko, Paetznick and Petit, arXiv:2203.10064.
//
// An exact operator whose entries have the right magnitudes takes only log₂(1/ε) T gates
// (middle.go). A Z rotation on each side then puts the phases right, at 3·log₂(1/ε) each.
// The three errors are vectors that partly cancel, so they get no fixed shares: a few
// choices are listed for each, some of them several ε off, and the shortest whole within ε
// wins, counting the T gates that cancel where the words meet (outer.go). The axes of
// the two rotations are free too, which finds the targets that need fewer (view.go).
package magnitude

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/resynth/approx/internal/su2"
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
	"github.com/qresynth/qresynth/resynth/so6"
)

const (
	// middleShare is the most of ε that the middle may use.
	middleShare = 0.7
	// singleReach is how far from diagonal, in units of ε, one rotation is tried. It must
	// then miss its axis in just the target's way, which takes many tries.
	singleReach = 4
	// hopelessGap is by how many T gates a middle may be worse than the best, and be tried.
	hopelessGap = 6
	// tightest is the smallest radius in units of ε. Outers within it always do.
	tightest = 1.0 / 8
	noLimit  = math.MaxInt32
)

// An effort says how many of each thing are tried. Twice as many middles or outers save
// about two T gates.
type effort struct {
	views, middles, outers, singles int
	// reach is the radius for each outer rotation, in units of what the middle leaves of ε.
	// More lists shorter words, of which fewer pairs cancel each other's errors well enough.
	reach float64
}

var (
	// onWords is for machine words, where a solution takes some tens of microseconds.
	onWords = effort{views: 3, middles: 4, outers: 8, singles: 128, reach: 8}
	// onBigNumbers is for the rest, where it takes up to milliseconds.
	onBigNumbers = effort{views: 2, middles: 2, outers: 4, singles: 32, reach: 4}
)

// A Result is a word on wire 0, with an upper bound on its distance from the target.
type Result struct {
	Word  so6.Word
	Error float64
	found bool
}

func (r *Result) tCount() int {
	if !r.found {
		return noLimit
	}
	return len(r.Word.Steps)
}

// Precision returns the precision that Approximate needs.
func Precision(epsilon float64) wide.Precision { return wide.For(epsilon * tightest) }

type search struct {
	ctx     context.Context
	p       wide.Precision
	epsilon float64
	effort  effort
	best    Result
}

// Approximate returns a word within epsilon of the target. It fails only if ctx ends first.
func Approximate(ctx context.Context, p wide.Precision, target su2.Unit, epsilon float64) (Result, error) {
	s := &search{ctx: ctx, p: p, epsilon: min(epsilon, 1), effort: onBigNumbers}
	if p == wide.Double {
		s.effort = onWords
	}
	all := views(p, target)
	s.trySingles(all)
	// One rotation takes at most about 4·log₂(1/ε), and two take 6.
	if s.best.tCount() > -5*math.Ilogb(s.epsilon) {
		s.tryMiddles(all)
	}
	return s.best, ctx.Err()
}

// offer keeps the product of some factors of v.inner, in time order, if it is the best.
func (s *search) offer(v *view, factors ...su2.Exact) {
	product := su2.Diagonal(s.p, wide.Complex{Re: s.p.Float(1), Im: s.p.Float(0)})
	for _, factor := range factors {
		product = factor.Unit(s.p).Mul(product)
	}
	distance := s.p.UpperBound(product.Distance(v.inner))
	if distance > s.epsilon {
		return
	}
	b := so6.NewBuilder()
	for _, factor := range slices.Concat([]su2.Exact{v.right}, factors, []su2.Exact{v.left}) {
		b.Append(factor.Word())
	}
	w := b.Word()
	if cmp.Or(cmp.Compare(len(w.Steps), s.best.tCount()), cmp.Compare(distance, s.best.Error)) < 0 {
		s.best = Result{w, distance, true}
	}
}

// trySingles tries one rotation alone, in the views that are nearly diagonal.
func (s *search) trySingles(all []view) {
	near := slices.DeleteFunc(slices.Clone(all), func(v view) bool { return v.tilt > singleReach*s.epsilon })
	// Only at a large ε are there several. Then those within it go by their T counts.
	slices.SortStableFunc(near, func(a, b view) int {
		return cmp.Or(cmp.Compare(max(a.tilt, s.epsilon), max(b.tilt, s.epsilon)), a.tCount-b.tCount)
	})
	for _, v := range near[:min(len(near), s.effort.views)] {
		z := s.p.Phase(v.inner.U)
		for solution, rounded := range s.variants(z, s.epsilon+v.tilt, s.effort.singles, s.best.tCount()) {
			if solution.TCount-v.tCount > s.best.tCount() {
				break
			}
			if rounded.Distance(v.inner).Float() <= s.epsilon {
				s.offer(&v, solution.Exact)
			}
		}
	}
}

// A start is a middle for a view, with the T gates that it is expected to cost.
type start struct {
	view *view
	Middle
	left float64 // the part of ε that it leaves
	cost float64
}

// tryMiddles completes the most promising middles, more tightly until one succeeds.
func (s *search) tryMiddles(all []view) {
	var starts []start
	for _, v := range s.promising(all) {
		count := 0
		for m := range Middles(s.ctx, s.p, v.inner, middleShare*s.epsilon) {
			used := m.Error / s.epsilon
			left := math.Sqrt(1 - float64(used*used))
			// Two rotations at 3·log₂(1/ε) pay for the error that it uses.
			starts = append(starts, start{v, m, left, float64(v.tCount+m.TCount) - float64(6*elementary.Log2(left))})
			count++
			if 2*count >= s.effort.middles || m.TCount <= shortMiddle {
				break
			}
		}
	}
	slices.SortStableFunc(starts, func(a, b start) int { return cmp.Compare(a.cost, b.cost) })
	for reach := s.effort.reach; s.ctx.Err() == nil; reach /= 2 {
		for _, next := range starts[:min(len(starts), s.effort.middles)] {
			if next.cost <= starts[0].cost+hopelessGap {
				s.complete(next.view, next.Middle, max(tightest, reach*next.left)*s.epsilon)
			}
		}
		if s.best.found {
			return
		}
	}
}

// shortTilts are |T| for the operators of T count up to shortMiddle that are not diagonal.
var shortTilts = []float64{math.Sqrt2 / 2, math.Sqrt(2-math.Sqrt2) / 2, 0.5}

const shortMiddle = 2

// promising picks the views that may have a short middle, and then the Clifford views that
// are furthest from diagonal, where the range of |T|² is widest.
func (s *search) promising(all []view) []*view {
	const tiltRounding = 0x1p-48
	var short, plain []*view
	for i := range all {
		v := &all[i]
		isShort := func(tilt float64) bool { return math.Abs(v.tilt-tilt) <= float64(middleShare*s.epsilon)+tiltRounding }
		switch {
		case slices.ContainsFunc(shortTilts, isShort):
			short = append(short, v)
		case v.tCount == 0:
			plain = append(plain, v)
		}
	}
	slices.SortStableFunc(short, func(a, b *view) int { return a.tCount - b.tCount })
	slices.SortStableFunc(plain, func(a, b *view) int { return cmp.Compare(b.tilt, a.tilt) })
	return slices.Concat(short[:min(len(short), s.effort.views)], plain[:min(len(plain), s.effort.views)])
}
