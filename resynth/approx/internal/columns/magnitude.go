package columns

import (
	"context"
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/qresynth/qresynth/resynth/approx/internal/norm"
	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

const (
	// vectorsByMagnitude is how many vectors the beam gets to choose from. Each takes some
	// norm equations, and more than these lie mostly at a higher exponent.
	vectorsByMagnitude = 6
	// choicesPerLevel bounds the combinations of coordinates that are tried at one exponent.
	choicesPerLevel = 4096
	// vectorPart is the part of a step's squared error that goes to the vector. It is the
	// vector's part of the T gates.
	vectorPart = 0.3
	// rotationReach is the typical error that a rotation within 1 leaves in one column. The
	// rest of its error is within the block, and later steps make up for it.
	rotationReach = 1.3
)

// A magnitudeProblem is a column x, and the two axes in which a vector need not match it.
type magnitudeProblem struct {
	p     precise.Bits
	x     [axisCount]*big.Float
	fixed block
	free  so6.Plane
}

// byMagnitude takes column j of the first block near an axis, in polynomial time.
//
// An exact vector matches the column in all coordinates but two. Those two have the right
// length and an arbitrary angle, which a rotation of their plane puts right.
func (s *search) byMagnitude(r *residual, j uint8, a allowance) error {
	problem := newMagnitudeProblem(r, j)
	// An error that is uniform within ±h has the mean square h²/3, and the free pair adds one more.
	halfWidth := math.Sqrt(3 * vectorPart * a.share / float64(len(problem.fixed)+1))
	vectors, err := problem.vectors(s.ctx, halfWidth)
	if err != nil {
		return err
	}
	starts := make([]start, len(vectors))
	for i, v := range vectors {
		starts[i] = start{vector: v, cost: a.costOf(problem.squaredError(&v))}
	}
	chosen, turns := turnsToAxis(starts, beamWidth)

	radius := math.Sqrt((1-vectorPart)*a.share) / rotationReach
	err = s.turnPlane(r, problem.free, problem.fixed[0], problem.correction(&vectors[chosen]), radius)
	r.apply(wordOf(turns))
	return err
}

// newMagnitudeProblem frees the two largest coordinates, whose length then depends least
// on the errors of the others.
func newMagnitudeProblem(r *residual, j uint8) *magnitudeProblem {
	x := r.column(j)
	axes := slices.Clone(r.blocks[0])
	slices.SortStableFunc(axes, func(a, b uint8) int { return compareSizes(x[b], x[a]) })
	return &magnitudeProblem{p: r.p, x: x, fixed: axes[2:], free: so6.Plane{From: axes[0], To: axes[1]}}
}

// vectors returns exact unit vectors whose fixed coordinates are within halfWidth of those
// of x, from the least exponents that have any.
func (m *magnitudeProblem) vectors(ctx context.Context, halfWidth float64) (found []vector, err error) {
	for k := uniqueExponent(halfWidth); ; k++ {
		var lists [][]ring.Quadratic
		for _, axis := range m.fixed {
			lists = append(lists, gridPoints(m.x[axis], halfWidth, k))
		}
		for choice := range combinations(lists, choicesPerLevel) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			v, ok := m.complete(choice, k)
			if ok && !slices.ContainsFunc(found, v.equal) {
				found = append(found, v)
			}
			if len(found) == vectorsByMagnitude {
				return found, nil
			}
		}
	}
}

// combinations yields up to limit ways to take one entry from each list. It reuses the slice.
func combinations(lists [][]ring.Quadratic, limit int) iter.Seq[[]ring.Quadratic] {
	return func(yield func([]ring.Quadratic) bool) {
		count := 1
		for _, list := range lists {
			count = min(count*len(list), limit)
		}
		choice := make([]ring.Quadratic, len(lists))
		for n := range count {
			digits := n
			for i, list := range lists {
				choice[i] = list[digits%len(list)]
				digits /= len(list)
			}
			if !yield(choice) {
				return
			}
		}
	}
}

// complete returns a unit vector with the given numerators over √2^k in the fixed axes. The
// free ones are the real and imaginary parts of a solution of t†t = 2^k − the other squares.
func (m *magnitudeProblem) complete(numerators []ring.Quadratic, k int) (v vector, ok bool) {
	missing := ring.New(1, 0).Scale(2 * k)
	for i, x := range numerators {
		missing = missing.Sub(x.Mul(x))
		v[m.fixed[i]], _ = x.Omega().Real(k)
	}
	t, ok := norm.Solve(missing)
	if !ok {
		return v, false
	}
	// The parts of t may have a √2 in their denominators, and those of ωt then mostly do not.
	re, im := realParts(t, k)
	if max(re.K, im.K) > k {
		re, im = realParts(t.Turn(1), k)
	}
	v[m.free.From] = re
	v[m.free.To] = im
	return v, true
}

// realParts returns the real and imaginary parts of t/√2^k.
func realParts(t exact.Omega, k int) (re, im exact.Real) {
	const halving = 2
	re, _ = t.Add(t.Conj()).Real(k + halving)
	im, _ = t.Sub(t.Conj()).Turn(-2).Real(k + halving)
	return re, im
}

// freePairs returns the free coordinates of x and of v, as complex numbers.
func (m *magnitudeProblem) freePairs(v *vector) (ofX, ofV precise.Complex) {
	ofX = precise.Complex{Re: m.x[m.free.From], Im: m.x[m.free.To]}
	ofV = precise.Complex{Re: value(m.p, v[m.free.From]), Im: value(m.p, v[m.free.To])}
	return ofX, ofV
}

// squaredError returns the squared distance of v from x, once the angle is put right.
func (m *magnitudeProblem) squaredError(v *vector) float64 {
	p := m.p
	ofX, ofV := m.freePairs(v)
	sum := square(precise.ToFloat(p.Sub(p.Abs(ofX), p.Abs(ofV))))
	for _, axis := range m.fixed {
		sum += square(precise.ToFloat(p.Sub(m.x[axis], value(p, v[axis]))))
	}
	return sum
}

// correction returns a number whose argument is the angle from v to x in the free plane.
func (m *magnitudeProblem) correction(v *vector) precise.Complex {
	ofX, ofV := m.freePairs(v)
	return m.p.Times(ofX, ofV.Conj())
}
