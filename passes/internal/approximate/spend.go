package approximate

import (
	"cmp"
	"slices"
)

// A step takes pieces of a class from one option to a cheaper one with more error.
type step struct {
	class    *class
	from, to int
	// yield is the cost that it saves for each unit of error.
	yield float64
}

// spend chooses an option for each piece, with errors that add up to at most epsilon. That
// is a knapsack problem. Each piece starts with its nearest word, and the steps that yield
// most are taken first, for as many pieces as there is error left.
func spend(classes []*class, epsilon float64) {
	left := epsilon
	var steps []step
	for _, c := range classes {
		c.options = unbeaten(c.options)
		left -= float64(c.options[0].distance * c.runs)
		steps = append(steps, c.steps()...)
	}
	slices.SortStableFunc(steps, func(a, b step) int { return cmp.Compare(b.yield, a.yield) })
	for _, s := range steps {
		for _, p := range s.class.pieces {
			if p.choice == s.from {
				left = p.moveTo(s.to, left)
			}
		}
	}
	// What is left may still buy an option that the steps pass over.
	for _, c := range classes {
		for _, p := range c.pieces {
			for to := len(c.options) - 1; to > p.choice; to-- {
				left = p.moveTo(to, left)
			}
		}
	}
}

// moveTo gives a piece another option if there is error enough, and returns what is then left.
func (p *piece) moveTo(to int, left float64) float64 {
	options := p.class.options
	more := float64((options[to].distance - options[p.choice].distance) * float64(p.part.Runs))
	if more > left {
		return left
	}
	p.choice = to
	return left - more
}

// unbeaten returns the options than which no other is both as near and as cheap, nearest first.
func unbeaten(options []option) (kept []option) {
	slices.SortStableFunc(options, func(a, b option) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.cost, b.cost))
	})
	for _, o := range options {
		if len(kept) == 0 || o.cost < kept[len(kept)-1].cost {
			kept = append(kept, o)
		}
	}
	return kept
}

// steps returns those along the lower convex hull of the options, so their yields fall.
func (c *class) steps() (steps []step) {
	for from := 0; from < len(c.options)-1; {
		best := step{class: c, from: from}
		for to := from + 1; to < len(c.options); to++ {
			a, b := &c.options[from], &c.options[to]
			yield := (a.cost - b.cost) / (b.distance - a.distance)
			if yield > best.yield {
				best.to, best.yield = to, yield
			}
		}
		steps = append(steps, best)
		from = best.to
	}
	return steps
}
