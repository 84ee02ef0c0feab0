package fields

import (
	"math"
	"slices"
)

// The second run is compiled with the table of the first, and starts from its plans.
//go:generate go run ./generate table.go
//go:generate go run ./generate -larger table.go

// An entry of the table is the best known ways to multiply in one small ring. A list that
// is missing is left to the plan.
type entry struct {
	modulus uint64
	shape   shape
	// factors are linear forms l whose products l(a)·l(b) span the coefficients of a·b.
	factors []uint64
	// parities have the signature of Σ cₖ·(ab)ₖ, and are odd in number. From the lowest
	// bit they hold a, b and c.
	parities []uint64
}

// A goal is the gate that a plan spares.
type goal int

const (
	fewestCCZ goal = iota
	fewestT
)

// cost returns what an entry adds to the count, or 0 if it has no list for the goal.
// Each list of parities cancels one of its own, with one of the list before it.
func (e *entry) cost(g goal) int {
	if g == fewestCCZ {
		return len(e.factors)
	}
	return max(0, len(e.parities)-1)
}

const (
	// maxSubfield is the degree of the largest subfield to work over. Its elements are
	// searched one by one.
	maxSubfield = 8
	// maxPlace is the degree over F₂ of the largest ring at a place. There are enough such
	// places for any product that fits in memory.
	maxPlace = 16

	impossible = math.MaxInt / 4
)

// A place is an irreducible polynomial over a subfield, or infinity, and how often it
// divides the modulus by which a product is reduced there.
type place struct {
	degree, multiplicity int
	// index tells the places of one degree apart. In degree 1, infinity comes first.
	index int
}

// A plan is how to multiply: by an entry of the table, or else as polynomials over the
// subfield of the given degree, at enough places to fix their product.
type plan struct {
	cost     int
	entry    *entry
	subfield int
	places   []place
}

// A planner finds the cheapest plans for one goal.
type planner struct {
	goal  goal
	plans map[shape]plan
}

func newPlanner(g goal) *planner { return &planner{g, map[shape]plan{}} }

// forRing returns the cheapest plan for the product in a ring.
func (p *planner) forRing(s shape) plan {
	best, isKnown := p.plans[s]
	if isKnown {
		return best
	}
	best.cost = impossible
	for i := range table {
		e := &table[i]
		if e.shape == s && e.cost(p.goal) > 0 {
			best = plan{cost: e.cost(p.goal), entry: e}
		}
	}
	for k := 1; k <= maxSubfield && k < s.degree(); k++ {
		if s.residue%k != 0 {
			continue
		}
		other := p.atPlaces(k, 2*s.degree()/k-1, min(maxPlace, s.degree()-1))
		if other.cost < best.cost {
			best = other
		}
	}
	p.plans[s] = best
	return best
}

// atPlaces returns the cheapest plan for a product with the given number of coefficients
// in the subfield of degree k, by rings whose degree over F₂ is at most limit. It is a
// knapsack, in which each place is taken with one multiplicity or not at all.
func (p *planner) atPlaces(k, coefficients, limit int) plan {
	best := make([]plan, coefficients+1) // for at least each total degree
	for total := 1; total <= coefficients; total++ {
		best[total].cost = impossible
	}
	for degree := 1; k*degree <= limit; degree++ {
		var costs []int // by multiplicity, from 1
		for m := 1; k*degree*m <= limit; m++ {
			costs = append(costs, p.forRing(shape{k * degree, m}).cost)
		}
		for index := range placeCount(k, degree) {
			if !offer(best, place{degree: degree, index: index}, costs) {
				break // the other places of this degree cost the same
			}
		}
	}
	best[coefficients].subfield = k
	return best[coefficients]
}

// offer adds one place to the plans that it makes cheaper, and reports whether it did.
func offer(best []plan, at place, costs []int) (isTaken bool) {
	for total := len(best) - 1; total > 0; total-- {
		for i, cost := range costs {
			at.multiplicity = i + 1
			others := best[max(0, total-at.degree*at.multiplicity)]
			if others.cost+cost < best[total].cost {
				best[total] = plan{cost: others.cost + cost, places: append(slices.Clip(others.places), at)}
				isTaken = true
			}
		}
	}
	return isTaken
}

// placeCount returns the number of places of a degree over the field of degree k.
func placeCount(k, degree int) int {
	if degree == 1 {
		return 1<<k + 1
	}
	roots := 1<<(k*degree) + 1 // the points of the projective line
	for d := 1; d < degree; d++ {
		if degree%d == 0 {
			roots -= d * placeCount(k, d)
		}
	}
	return roots / degree
}
