package columns

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

const (
	// negligiblePart is the size, over ε, of an entry that joins no two blocks.
	negligiblePart = 0.25
	// leastLeft is the part of the squared error that later steps plan with, however much the
	// earlier ones took. The last step measures what is truly left.
	leastLeft = 0.05
	// roomMargin covers the directions that generator.room does not try.
	roomMargin = 0.99
)

var allAxes = block{0, 1, 2, 3, 4, 5}

// Options are those of [Approximate].
type Options struct {
	Epsilon float64
	// Work is the budget, in the units of package direct.
	Work int64
	// OneQubit returns a word on wire 0 within epsilon of a 2×2 unitary, in polynomial time.
	OneQubit func(ctx context.Context, u precise.Matrix, epsilon float64) (so6.Word, error)
	// Progress, if set, is told how many steps are done.
	Progress func(done, total int)
}

// A search takes steps on residuals of one target.
type search struct {
	Options
	ctx  context.Context
	plan plan
	// spent is the work of the direct searches so far.
	spent int64
}

// Approximate returns a word for v. To first order it is within Epsilon of v as a unitary,
// so the caller must measure the distance. It fails if the early steps leave the last no
// error, which a smaller Epsilon makes unlikely again. The error is that of ctx.
//
// It is a beam search. Each round takes one step on the most promising residuals, by each
// of their columns and rows, until it has made as many tries as the plan allows.
func Approximate(ctx context.Context, p precise.Bits, v Matrix, opts Options) (best so6.Word, ok bool, err error) {
	first := residual{p: p, m: v, blocks: []block{allAxes}}
	first.split(allAxes, negligiblePart*opts.Epsilon)
	s := &search{Options: opts, ctx: ctx}
	s.plan = newPlan(opts.Epsilon, opts.Work, first.largestStep())
	total := len(s.plan.steps(first.blocks))

	open := []residual{first}
	for round := 0; len(open) > 0; round++ {
		if s.Progress != nil {
			s.Progress(min(round, total), total)
		}
		var unfinished []residual
		for _, r := range open {
			if len(r.blocks) > 0 {
				unfinished = append(unfinished, r)
				continue
			}
			errors := r.errors()
			w := r.word()
			if errors.distance() <= s.Epsilon && (!ok || len(w.Steps) < len(best.Steps)) {
				best, ok = w, true
			}
		}
		open, err = s.round(s.ranked(unfinished))
		if err != nil {
			return so6.Word{}, false, err
		}
	}
	return best, ok, ctx.Err()
}

// largestStep returns the most axes that any step will work on.
func (r *residual) largestStep() int {
	if len(r.blocks) == 0 {
		return 0
	}
	return max(len(r.blocks[0]), axesPerWire) // two planes may be joined, and leave three axes
}

// left returns the squared error that the remaining steps on r may share.
func (s *search) left(r *residual) float64 {
	total := float64(squaredErrorPerEpsilon * square(s.Epsilon))
	errors := r.errors()
	return max(total-errors.squaredSize(), leastLeft*total)
}

// ranked sorts unfinished residuals by the T count that each is expected to end with.
func (s *search) ranked(open []residual) []residual {
	if len(open) == 1 {
		return open
	}
	for i := range open {
		r := &open[i]
		r.outlook = float64(r.t) + expectedT(s.plan.steps(r.blocks), s.left(r))
	}
	slices.SortStableFunc(open, func(a, b residual) int { return cmp.Compare(a.outlook, b.outlook) })
	return open
}

// round returns the successors of the first few residuals.
func (s *search) round(open []residual) (next []residual, err error) {
	for _, r := range open {
		tries := s.plan[len(r.blocks[0])].tries - len(next)
		if tries <= 0 || len(next) > 0 && s.spent > s.Work {
			break
		}
		successors, err := s.step(r, tries)
		if err = cmp.Or(err, s.ctx.Err()); err != nil {
			return nil, err
		}
		next = append(next, successors...)
	}
	return next, nil
}

// step returns what becomes of r when its first block loses a column, or is finished, in
// about so many ways.
func (s *search) step(r residual, tries int) ([]residual, error) {
	if simpler, ok := s.withoutExactLine(r); ok {
		return []residual{simpler}, nil
	}
	a := newAllowance(s.plan.steps(r.blocks), s.left(&r))
	if len(r.blocks[0]) > axesPerWire {
		return s.byEachLine(r, a, tries)
	}
	next := s.byJoiningPlanes(r)
	radius := math.Sqrt(a.share) / 2 // a unitary turns the axes by twice its distance
	if len(r.blocks) == 1 {
		errors := r.errors()
		axes := r.blocks[0].onWire()
		radius = roomMargin * errors.room(axes[0], axes[1], axes[2], s.Epsilon) / 2
	}
	if radius == 0 {
		return next, nil
	}
	err := s.finishSmall(&r, radius)
	return append(next, r), err
}

// byEachLine takes a step by each column of the first block and then by each row, until it
// has made so many tries.
func (s *search) byEachLine(r residual, a allowance, tries int) (next []residual, err error) {
	b := r.blocks[0]
	isDirect := s.plan[len(b)].isDirect
	for n := range min(tries, 2*len(b)) {
		try := r
		if n >= len(b) {
			try.transpose()
		}
		j := b[n%len(b)]
		if !isDirect || !s.directly(&try, j, a) {
			if isDirect && len(next) > 0 {
				break // the budget is spent, and a step by magnitude would not be the best
			}
			if err := s.byMagnitude(&try, j, a); err != nil {
				return nil, err
			}
		}
		try.settle(j, negligiblePart*s.Epsilon)
		next = append(next, try)
	}
	return next, nil
}

// withoutExactLine takes a step by a column or row that is near an exact vector of low
// exponent, in any block. Such a step costs less than any other, and leaves its error to them.
func (s *search) withoutExactLine(r residual) (residual, bool) {
	halfWidth := min(math.Sqrt(s.left(&r))/2, widestRounding)
	for n, b := range r.blocks {
		if len(b) == axesPerWire && s.plan[axesPerWire].isDirect {
			continue // the direct search finds the best word anyway
		}
		try := r
		try.blocks = slices.Concat([]block{b}, r.blocks[:n], r.blocks[n+1:])
		for range 2 {
			for _, j := range b {
				x := try.column(j)
				v, ok := rounded(x, halfWidth)
				if ok && v.squaredDistance(r.p, &x) <= square(halfWidth) {
					_, turns := turnsToAxis([]start{{vector: v}}, beamWidth)
					try.apply(wordOf(turns))
					try.settle(j, negligiblePart*s.Epsilon)
					return try, true
				}
			}
			try.transpose()
		}
	}
	return r, false
}
