package direct

import "math"

// WorkPerSecond is about how much work one core does in a second. It serves to choose
// budgets; no search looks at a clock.
const WorkPerSecond = 120e6

const (
	// cellPoints is the logarithm of the number of points that a cap should hold at most,
	// before it is split by prefixes. Larger caps take fewer reductions, and longer
	// enumerations for each hit.
	cellPoints = 15
	// evenCellPoints is the same for evenPoints, which has only some of the points counted.
	evenCellPoints = 18
	// glance is the work spent on a whole cap before it is split.
	glance = 2000
	// mostPerCell ends the enumeration for one prefix. It is some hundred times the usual.
	mostPerCell = 1_000_000
	// longestPrefix keeps the number of prefixes within a word. No budget gets through them.
	longestPrefix = 60
)

// prefixLength returns how many T gates to fix, in the search for a T count t. It is even.
func prefixLength(t int, delta float64, points int) int {
	excess := mulAdd(5, Log2(delta), float64(2*t-points))
	return min(2*int(math.Ceil(max(excess, 0)/4)), longestPrefix)
}

// OperatorWork returns the mean work of NearestOperator for a random target. The work is
// about exponentially distributed, so five times the mean fails once in a hundred.
func OperatorWork(delta float64) int64 {
	return predicted(delta, 10, 0.5)
}

// OperatorChance returns the probability that NearestOperator succeeds within a budget for a
// random target, and the mean work that it then does, whether it succeeds or not.
func OperatorChance(delta float64, budget int64) (chance float64, work int64) {
	mean, least := OperatorWork(delta), predicted(delta, 0, 0)
	if mean/hopeless > budget || budget <= least {
		return 0, max(min(budget, leastPatience), 0)
	}
	wait := float64(max(mean-least, 1))
	chance = 1 - exp2(max(-math.Log2E*float64(budget-least)/wait, -64))
	return chance, least + int64(chance*wait)
}

// VectorWork returns the mean work of Vectors for each vector that it finds near a random
// target with so many coordinates. It is distributed like that of OperatorWork.
func VectorWork(axes int, delta float64) int64 {
	switch axes {
	case quaternionAxes:
		return predicted(delta, 20, 0.5)
	case mostAxes:
		return predicted(delta, 2.5, 5.0/12)
	}
	return predicted(delta, 0.7, 8.0/15)
}

// predicted returns factor/delta^exponent, and the work of going through the empty norms.
// It is too large for any budget if delta is out of range.
func predicted(delta, factor, exponent float64) int64 {
	const workPerBit = 800
	if !(delta >= LeastDelta) {
		return math.MaxInt64 / 1024
	}
	bits := -Log2(min(delta, largestDelta))
	return int64(mulAdd(factor, exp2(bits*exponent), float64(workPerBit*(bits+2))))
}

// Log2 is the binary logarithm to within 0.01, quickly and with the same bits everywhere.
func Log2(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	f := mulAdd(2, fraction, -1)
	return mulAdd(f, mulAdd(0.346, 1-f, 1), float64(exponent-1))
}

// exp2 is 2^x to within 0.3%, likewise.
func exp2(x float64) float64 {
	whole := math.Floor(x)
	f := float64(x) - whole
	return math.Ldexp(mulAdd(f, mulAdd(-0.343, 1-f, 1), 1), int(whole))
}
