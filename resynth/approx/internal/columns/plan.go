package columns

import (
	"math"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/resynth/approx/internal/direct"
)

// A price is the mean T count of a step: slope·log₂(1/δ) + offset, where δ² is its share of
// the squared error. The figures are measured on random targets.
type price struct{ slope, offset float64 }

// The prices of a step on a block, by its number of axes.
var (
	directPrices    = [axisCount + 1]price{2: {3, 4}, 3: {3, -1}, 4: {1.6, -1.5}, 5: {1.6, -1.5}, 6: {1.63, -1.5}}
	magnitudePrices = [axisCount + 1]price{2: {3, 4}, 3: {7, -17}, 4: {4.05, 6}, 5: {4.2, 6}, 6: {4.3, 6}}
)

const (
	// squaredErrorPerEpsilon is the squared error, over ε², at which a typical generator has
	// the distance ε. It lies between 4/3, for three equal angles, and 4, for one.
	squaredErrorPerEpsilon = 1.75
	// typicalRadius is that of a step's search, over ε.
	typicalRadius = 0.6
	// workMargin is how many times its mean work must be left for a direct search to be planned.
	workMargin = 2
	// workPerBit is that of a step apart from its search, for each bit of ε: the beam for the
	// word, and long arithmetic. A step by magnitude takes that again for each
	// bitsPerFactoring bits, since it factors longer numbers and more of them.
	workPerBit       = 10_000
	bitsPerFactoring = 5
	// triesDivisor gives the part of the budget that one step may spend on other choices of
	// column. They save a few T gates in a hundred, where a direct search saves a quarter.
	triesDivisor = 40
	// mostTries is where more choices have stopped paying.
	mostTries = 48
	// mostVectors is the same for the vectors from which one beam starts.
	mostVectors = 32
	// beamWidth is the same for the beam that finds a word.
	beamWidth = 48
)

// A method says how steps are taken on blocks of one size.
type method struct {
	price
	isDirect bool
	// work is the mean for one try, and tries is how many the best is taken of.
	work  int64
	tries int
	// vectors is how many a direct search is asked for.
	vectors int
}

// A plan has the method for each number of axes.
type plan [axisCount + 1]method

// newPlan makes as many steps direct as the budget covers, so that the T count rises by
// stages as epsilon falls. The last step comes first, since it saves the most.
func newPlan(epsilon float64, budget int64, largest int) (p plan) {
	radius := typicalRadius * epsilon
	bits := int64(2 - math.Ilogb(epsilon))
	overhead := workPerBit * bits
	left := budget
	for _, axes := range []int{2, 3, 6, 5, 4} {
		m := method{price: magnitudePrices[axes], work: overhead * (1 + bits/bitsPerFactoring)}
		search := direct.OperatorWork(radius)
		if axes > axesPerWire {
			search = direct.VectorWork(axes, radius)
		}
		// A search that takes less than a step by magnitude is never refused.
		isCheap := search < m.work
		if axes >= axesPerWire && axes <= largest && (isCheap || search <= left/workMargin) {
			left -= search
			m = method{price: directPrices[axes], isDirect: true, work: overhead + search, vectors: 1}
			if axes > axesPerWire {
				m.vectors = int(min(1+overhead/search, mostVectors))
				m.work = overhead + search*int64(m.vectors)
			}
		}
		m.tries = int(min(max(budget/triesDivisor/m.work, 1), mostTries))
		p[axes] = m
	}
	return p
}

// steps returns the methods of the steps that finish some blocks, in order.
func (p *plan) steps(blocks []block) (methods []method) {
	for _, b := range blocks {
		for axes := len(b); axes >= min(len(b), axesPerWire); axes-- {
			methods = append(methods, p[axes])
		}
	}
	return methods
}

func totalSlope(steps []method) (sum float64) {
	for _, m := range steps {
		sum += m.slope
	}
	return sum
}

// expectedT returns the T count of some steps that share a squared error. It is least when
// the shares are in proportion to the slopes.
func expectedT(steps []method, squaredError float64) (t float64) {
	perSlope := squaredError / totalSlope(steps)
	for _, m := range steps {
		bits := float64(-elementary.Log2(m.slope*perSlope) / 2)
		t += max(float64(m.slope*bits)+m.offset, 0)
	}
	return t
}

// An allowance is what one step may spend.
type allowance struct {
	// share is its part of the squared error.
	share float64
	// costPerError is what the later steps pay for squared error that this one takes.
	costPerError float64
}

// newAllowance shares the squared error that is left between the first step and the rest.
func newAllowance(steps []method, left float64) allowance {
	total := totalSlope(steps)
	// The derivative of the later steps' T count, where they have their part of the error.
	return allowance{share: left * steps[0].slope / total, costPerError: costOfT * total / (2 * math.Ln2 * left)}
}

func (a allowance) costOf(squaredError float64) int { return int(a.costPerError * squaredError) }

// Estimate returns the mean T count and work of [Approximate] for a generic target.
func Estimate(epsilon float64, budget int64) (t float64, work int64) {
	p := newPlan(epsilon, budget, axisCount)
	steps := p.steps([]block{allAxes})
	for _, m := range steps {
		work += m.work * int64(m.tries)
		// The best of many tries is better than the mean, by about this for each doubling.
		const savingPerDoubling = 0.45
		t -= float64(savingPerDoubling * float64(math.Ilogb(float64(m.tries))))
	}
	return max(t+expectedT(steps, squaredErrorPerEpsilon*square(epsilon)), 0), work
}
