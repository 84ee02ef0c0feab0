package interpreter

import (
	"math"
	"math/cmplx"
	"slices"
)

// Distance returns how far a is from e^(i·phase) times b: the greatest norm of
// the difference on any branch. Two branches correspond only if their outcomes
// and all their classical results agree; a branch with no partner is compared with 0.
func Distance(a, b *Result, phase float64) float64 {
	key := func(branch Branch) string {
		return branch.Outcomes + ";" + WithVariables(branch)
	}
	groups, dimension := groupBranches(a, b, key)
	if dimension == 0 {
		return math.Inf(1)
	}
	distance := 0.0
	for _, g := range groups {
		difference := make([]complex128, dimension)
		for _, state := range g.left {
			addMultiple(difference, 1, state)
		}
		for _, state := range g.right {
			addMultiple(difference, -cmplx.Rect(1, phase), state)
		}
		distance = max(distance, norm(difference))
	}
	return distance
}

// A View gives the classical results by which an observer tells branches apart.
type View func(Branch) string

// BitsAndCalls is the view of one who sees the global bits and the calls of externs.
func BitsAndCalls(branch Branch) string {
	return branch.Observed
}

// WithVariables is the view of one who also sees every other global variable.
func WithVariables(branch Branch) string {
	return branch.Observed + ";" + branch.Variables
}

// MixedDistance compares the density matrices that a and b leave for each
// classical result in a view, and so ignores the phase of each branch. It is
// at most the operator norm of their difference, and 0 only if they are equal.
func MixedDistance(a, b *Result, view View) float64 {
	groups, dimension := groupBranches(a, b, view)
	if dimension == 0 {
		return math.Inf(1)
	}
	distance := 0.0
	for _, g := range groups {
		// The difference is Hermitian and its range lies in the span of the states, so
		// it is 0 if it sends each of them to 0. No matrix need be built.
		for _, probe := range slices.Concat(g.left, g.right) {
			image := make([]complex128, dimension)
			for _, state := range g.left {
				addMultiple(image, innerProduct(state, probe), state)
			}
			for _, state := range g.right {
				addMultiple(image, -innerProduct(state, probe), state)
			}
			distance = max(distance, norm(image)/norm(probe))
		}
	}
	return distance
}

// A group holds the states of the branches of two results that look the same.
type group struct {
	left, right [][]complex128
}

// groupBranches also returns the length that all the states have, or 0 if they differ in it.
func groupBranches(a, b *Result, view View) (groups map[string]group, dimension int) {
	dimension = len(a.Branches[0].State)
	groups = map[string]group{}
	for i, branch := range slices.Concat(a.Branches, b.Branches) {
		if len(branch.State) != dimension {
			return nil, 0
		}
		key := view(branch)
		g := groups[key]
		if i < len(a.Branches) {
			g.left = append(g.left, branch.State)
		} else {
			g.right = append(g.right, branch.State)
		}
		groups[key] = g
	}
	return groups, dimension
}

func addMultiple(sum []complex128, factor complex128, state []complex128) {
	for i, amplitude := range state {
		sum[i] += factor * amplitude
	}
}

func innerProduct(bra, ket []complex128) complex128 {
	var sum complex128
	for i, amplitude := range bra {
		sum += cmplx.Conj(amplitude) * ket[i]
	}
	return sum
}

func norm(state []complex128) float64 {
	return math.Sqrt(real(innerProduct(state, state)))
}
