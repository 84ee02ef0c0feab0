package fields

import (
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/passes/internal/cubic"
)

// Other gates on the three registers of a product spoil a few of its slices. Two good
// slices M and N are enough to rebuild the rest: if M is invertible and X = N·M⁻¹ is
// generic, the matrices Xᵏ·M span them all.

const (
	// minNearest is the least degree at which three commuting slices are hardly chance.
	minNearest = 4
	// pencilTries is how many pairs of slices to try.
	pencilTries = 96
	// maxSummands is the most slices in each of a pair.
	maxSummands = 5
	// rowTries is how many rows to try, of which one must be generic and unspoilt.
	rowTries = 8
	// maxSpoilt is the inverse of the largest share of monomials that may be other terms.
	maxSpoilt = 4
)

// nearest returns a modular product that differs from m in few monomials.
func (m bilinear) nearest(rng *rand.Rand) (near bilinear, ok bool) {
	n := len(m.a)
	if n < minNearest || len(m.b) != n {
		return near, false
	}
	matrices := m.slices()
	used := slices.DeleteFunc(slices.Clone(matrices), isZero)
	for i := 0; i < pencilTries && !ok; i++ {
		// Sums of few slices are seldom spoilt, and sums of many are more often generic.
		space, isAlgebra := pencil(used, n, 1+i%maxSummands, rng)
		if isAlgebra {
			near, ok = m.rounded(matrices, space, rng)
		}
	}
	return near, ok
}

// rowsOf cuts a matrix that is laid out like a slice into its n rows.
func rowsOf(matrix vector, n int) []vector {
	return slices.Collect(slices.Chunk(matrix, len(matrix)/n))
}

// pencil returns the matrices Xᵏ·M for two random sums of some slices, if a third such sum
// bears them out.
func pencil(matrices []vector, n, summands int, rng *rand.Rand) (space [][]vector, ok bool) {
	var sums [3]vector
	for k := range sums {
		sums[k] = make(vector, len(matrices[0]))
		for range summands {
			sums[k].Xor(matrices[rng.IntN(len(matrices))])
		}
	}
	first := rowsOf(sums[0], n)
	inverse := spanOf(first)
	if inverse.rank() < n || spanOf(sums[:]).rank() < len(sums) {
		return nil, false
	}
	x, _ := inverse.solveAll(rowsOf(sums[1], n))
	y, _ := inverse.solveAll(rowsOf(sums[2], n))
	if !slices.EqualFunc(applyAll(x, y), applyAll(y, x), slices.Equal) {
		return nil, false
	}
	isGeneric := false
	for i := 0; i < rowTries && !isGeneric; i++ {
		_, _, isGeneric = cyclic(x, randomVector(n, rng), n)
	}
	if !isGeneric {
		return nil, false
	}
	space = [][]vector{first}
	for len(space) < n {
		space = append(space, applyAll(space[len(space)-1], x))
	}
	return space, true
}

// rounded moves each slice to a near matrix of a space, if that changes few entries. In a
// field, any one row fixes a matrix of the space.
func (m bilinear) rounded(matrices []vector, space [][]vector, rng *rand.Rand) (near bilinear, ok bool) {
	n := len(space)
	var flat []vector
	for _, matrix := range space {
		flat = append(flat, slices.Concat(matrix...))
	}
	changes := slices.Clone(matrices)
	for range rowTries {
		// The rows, in a random order, give the first entries that fix a matrix.
		order := rng.Perm(n)
		reorder := func(matrix vector) (reordered vector) {
			rows := rowsOf(matrix, n)
			for _, i := range order {
				reordered = append(reordered, rows[i]...)
			}
			return reordered
		}
		known := &span{capacity: n}
		for _, matrix := range flat {
			known.add(reorder(matrix))
		}
		for v, slice := range matrices {
			if isZero(changes[v]) {
				continue
			}
			rest, source := known.reduce(reorder(slice))
			if rest.Count() < changes[v].Count() {
				changes[v] = cubic.Sum(slice, apply(flat, source))
			}
		}
	}
	return m.plus(changes), maxSpoilt*ones(changes) <= ones(matrices)
}

func ones(vectors []vector) (count int) {
	for _, v := range vectors {
		count += v.Count()
	}
	return count
}

// plus returns m with a matrix added to each of its slices.
func (m bilinear) plus(matrices []vector) bilinear {
	sum := bilinear{variables: m.variables, a: m.a, b: m.b}
	for _, row := range m.out {
		sum.out = append(sum.out, applyAll(row, units(len(row))))
	}
	stride := m.stride()
	for v, matrix := range matrices {
		for entry := range matrix.All {
			sum.out[entry/stride][entry%stride].Flip(v)
		}
	}
	return sum
}
