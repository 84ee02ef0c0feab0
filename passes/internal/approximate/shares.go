package approximate

import "math"

// A piece with an error δ costs about slope·log₂(1/δ), and both count once for each time
// that it runs. The total cost is least for a total error when each δ is its slope times
// one number, the level. A little more error then saves the same wherever it goes, which
// gives error a price: 1/(level·ln 2).

// maxShare is the most error that a method is asked for. Clifford gates come that near to any rotation.
const maxShare = 0.4

// shareOf returns the error that a method gets at a level.
func shareOf(m *Method, level float64) float64 { return min(m.Slope*level, maxShare) }

// withError returns a cost plus the price of an error.
func withError(cost, distance, level float64) float64 {
	return cost + distance/float64(level*math.Ln2)
}

// priceOf returns the expected cost of a method with that of its share.
func priceOf(m *Method, level float64) float64 {
	share := shareOf(m, level)
	return withError(m.cost(share), share, level)
}

// outlook returns the expected cost and error of a piece at a level: those of its method,
// or of a rounding where that has the lower price.
func (c *class) outlook(level float64) (cost, distance float64, isRounded bool) {
	distance = shareOf(c.method, level)
	cost = c.method.cost(distance)
	for i := range c.options {
		o := &c.options[i]
		if withError(o.cost, o.distance, level) < withError(cost, distance, level) {
			cost, distance, isRounded = o.cost, o.distance, true
		}
	}
	return cost, distance, isRounded
}

func (c *class) expectedCost(level float64) float64 {
	cost, _, _ := c.outlook(level)
	return cost
}

// price returns the expected cost of a piece with that of its error.
func (c *class) price(level float64) float64 {
	cost, distance, _ := c.outlook(level)
	return withError(cost, distance, level)
}

// levelFor returns about the highest level at which the errors of some classes, which are
// yet to be synthesised, add up to at most epsilon.
func levelFor(classes []*class, epsilon float64) float64 {
	const (
		// The level is sought within so many halvings of epsilon, and to a part in 10⁴.
		octaves    = 96
		bisections = 20
	)
	low, high := math.Ldexp(1, -octaves), 1.0
	for range bisections {
		middle := math.Sqrt(low * high)
		if errorAt(classes, middle*epsilon) <= epsilon {
			low = middle
		} else {
			high = middle
		}
	}
	return low * epsilon
}

func errorAt(classes []*class, level float64) (sum float64) {
	for _, c := range classes {
		_, distance, _ := c.outlook(level)
		sum += float64(distance * c.runs)
	}
	return sum
}
