package cs

import (
	"context"
	"math/big"
	"slices"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/resynth/approx/internal/sphere"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// The radii of the caps, as parts of epsilon. The errors point in unrelated directions, so
// they add up to far less than their sum. The result is measured, and if it is too far the
// radii shrink. A bit of accuracy costs a reflection twice what it costs a column.
const (
	columnRadius     = 0.55
	reflectionRadius = 0.39
	// shrinkage trades the number of attempts against CS gates spent on needless accuracy.
	shrinkage = 0.9
	// leastScale is far below what any unitary needs. A matrix that fails there is not near one.
	leastScale = 1.0 / 16
)

// A reduction multiplies a target from the left by exact matrices until it is near the identity.
type reduction struct {
	effort
	ctx     context.Context
	p       precise.Bits
	product *exact.Matrix
	rest    precise.Matrix // product·target
}

// byColumns returns a word within epsilon of a 4×4 unitary, unless u is too far from one or ctx ends.
func byColumns(ctx context.Context, p precise.Bits, u precise.Matrix, epsilon float64, e effort) (so6.Word, bool) {
	// Every exact matrix has a power of i for its determinant, so the target must too.
	special := scaled(p, u, p.HalfPhase(p.HalfPhase(determinant(p, u))).Conj())
	for scale := 1.0; scale > leastScale && ctx.Err() == nil; scale *= shrinkage {
		r := &reduction{ctx: ctx, p: p, effort: e, product: exact.Identity(2), rest: special}
		r.run(epsilon * scale)
		if distanceUpToPhase(p, r.rest, p.FromExact(exact.Identity(2))) <= epsilon {
			return wordOf(r.product.Transpose(true)), true
		}
	}
	return so6.Word{}, false
}

func (r *reduction) run(epsilon float64) {
	last := pair{states - 2, states - 1}
	for column := range last[0] {
		v, ok := r.findDirectly(column, epsilon*columnRadius)
		if !ok {
			v = r.findByMagnitude(column, epsilon)
		}
		r.apply(toBasisState(v))
	}
	r.apply(phaseOn(last[1], -nearestPowerOfI(determinant(r.p, restrict(r.rest, last)))))
	r.apply(undoTwoLevel(r.p, restrict(r.rest, last), last, epsilon*reflectionRadius, r.tries))
}

func (r *reduction) apply(m *exact.Matrix) {
	r.product = m.Mul(r.product)
	r.rest = r.p.Product(r.p.FromExact(m), r.rest)
}

// below returns a column of the rest from the diagonal down. What is above is nearly zero.
func (r *reduction) below(column int) (z []precise.Complex) {
	for _, row := range r.rest[column:] {
		z = append(z, row[column])
	}
	return z
}

// findDirectly returns Gaussian integers that, over (1+i)^exponent, are within radius of a column.
func (r *reduction) findDirectly(column int, radius float64) (sphere.Vector, bool) {
	p := r.p
	z := r.below(column)
	// (1+i)^k is √2^k·ω^k. Powers of i are left for later, so only the parity of k matters.
	turned := scaled(p, precise.Matrix{z}, p.Complex(1+1i))[0]
	caps := [2]*sphere.Cap{sphere.NewCap(p, realParts(z), radius), sphere.NewCap(p, realParts(turned), radius)}
	budget := r.nodes
	if directNodes(len(z), radius) > float64(budget) {
		budget = min(budget, luckyNodes)
	}
	for exponent := 0; budget > 0 && r.ctx.Err() == nil && exponent < exponentLimit(radius); exponent++ {
		v, ok := caps[exponent%2].Find(exponent, &budget)
		if ok {
			return turnBack(v), true
		}
	}
	return sphere.Vector{}, false
}

// luckyNodes is spent where a search is not expected to end, since a column may be exact.
const luckyNodes = 1 << 10

// exponentLimit is past the exponent at which the lattice is finer than a cap is thick.
func exponentLimit(radius float64) int {
	const margin = 16
	return int(-4*elementary.Log2(radius)) + margin
}

// directNodes estimates the search for a column of so many complex entries. In n real
// dimensions the sphere has a point in the cap once 2^(k(n−2)/2)·radius^(n−1) is 1, and
// about one point of the cap in 2^k·radius² is on the sphere.
func directNodes(entries int, radius float64) float64 {
	const nodesPerPoint = 4
	return nodesPerPoint * elementary.Exp(-elementary.Log(radius)/float64(entries-1))
}

// turnBack takes a vector that is near a column, or for an odd exponent near ω times it, to one
// that is near ω^exponent times the column.
func turnBack(v sphere.Vector) sphere.Vector {
	for range v.Exponent / 2 % 4 {
		for i := 0; i < len(v.Entries); i += 2 {
			v.Entries[i], v.Entries[i+1] = new(big.Int).Neg(v.Entries[i+1]), v.Entries[i]
		}
	}
	return v
}

// findByMagnitude is findDirectly in polynomial time. It rounds all but the two largest
// entries, and lets four squares stand for those. They have the right length and any
// direction, so it then turns the rest to suit them.
func (r *reduction) findByMagnitude(column int, epsilon float64) sphere.Vector {
	p := r.p
	z := r.below(column)
	order := []int{0, 1, 2, 3}[:len(z)]
	slices.SortStableFunc(order, func(a, b int) int { return p.Abs(z[b]).Cmp(p.Abs(z[a])) })
	a, b := order[0], order[1]

	x := sphere.Normalise(p, realParts(z))
	v := roundAllBut(p, x, pair{a, b}, epsilon*columnRadius)
	y := v.Floats(p)
	from := specialUnitary(p, slices.Concat(x[2*a:2*a+2], x[2*b:2*b+2]))
	to := specialUnitary(p, slices.Concat(y[2*a:2*a+2], y[2*b:2*b+2]))
	r.apply(undoTwoLevel(p, p.Product(from, adjoint(to)), pair{column + a, column + b}, epsilon*reflectionRadius, r.tries))
	return turnBack(v)
}

// roundAllBut returns a vector of even exponent that is within radius of x outside a pair of
// complex entries, which must be its largest.
func roundAllBut(p precise.Bits, x []*big.Float, free pair, radius float64) sphere.Vector {
	for exponent := 0; ; exponent += 2 {
		v := sphere.Vector{Exponent: exponent}
		missing := new(big.Int).Lsh(big.NewInt(1), uint(exponent))
		wanted := slices.Clone(x)
		for i := range x {
			if slices.Contains(free[:], i/2) {
				wanted[i] = p.Float(0)
			}
			entry := p.Round(p.Mul(wanted[i], p.Root2(exponent)))
			v.Entries = append(v.Entries, entry)
			missing.Sub(missing, new(big.Int).Mul(entry, entry))
		}
		if missing.Sign() <= 0 || distance(p, v.Floats(p), wanted) > radius {
			continue
		}
		roots, ok := sphere.Squares(missing, 2*len(free))
		if ok {
			copy(v.Entries[2*free[0]:], roots[:2])
			copy(v.Entries[2*free[1]:], roots[2:])
			return v
		}
	}
}

// specialUnitary returns the 2×2 unitary of determinant 1 whose first column is along x.
func specialUnitary(p precise.Bits, x []*big.Float) precise.Matrix {
	x = sphere.Normalise(p, x)
	a, b := precise.Complex{Re: x[0], Im: x[1]}, precise.Complex{Re: x[2], Im: x[3]}
	return precise.Matrix{{a, p.Minus(p.Complex(0), b.Conj())}, {b, a.Conj()}}
}

func adjoint(m precise.Matrix) precise.Matrix {
	out := m.Transpose()
	for _, row := range out {
		for j, x := range row {
			row[j] = x.Conj()
		}
	}
	return out
}

func scaled(p precise.Bits, m precise.Matrix, factor precise.Complex) precise.Matrix {
	out := make(precise.Matrix, len(m))
	for i, row := range m {
		for _, x := range row {
			out[i] = append(out[i], p.Times(x, factor))
		}
	}
	return out
}

// nearestPowerOfI returns the n from 0 to 3 for which iⁿ has nearly the argument of z.
func nearestPowerOfI(z precise.Complex) int {
	x, y := precise.ToFloat(z.Re), precise.ToFloat(z.Im)
	overlaps := []float64{x, y, -x, -y}
	return slices.Index(overlaps, slices.Max(overlaps))
}
