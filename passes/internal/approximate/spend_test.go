package approximate

import (
	"math"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

// leastCost tries every choice for some pieces.
func leastCost(pieces []*piece, epsilon float64) float64 {
	if epsilon < 0 {
		return math.Inf(1)
	}
	if len(pieces) == 0 {
		return 0
	}
	least, runs := math.Inf(1), float64(pieces[0].part.Runs)
	for _, o := range pieces[0].class.options {
		least = min(least, o.cost*runs+leastCost(pieces[1:], epsilon-o.distance*runs))
	}
	return least
}

func TestSpendingKeepsToEpsilonAndIsNearTheBest(t *testing.T) {
	const seeds = 200
	excess := 0.0
	for seed := range seeds {
		r := testkit.Rand(seed)
		classes := []*class{{}, {}, {}}
		var pieces []*piece
		epsilon := 0.0
		for _, c := range classes {
			for cost := range 4 {
				c.options = append(c.options, option{cost: float64(cost), distance: math.Exp2(-float64(cost)/3) * (0.5 + r.Float64()/2)})
			}
			for range 2 {
				p := &piece{part: &Part{Runs: 1 + r.Int64N(2)}}
				c.add(p)
				pieces = append(pieces, p)
			}
			epsilon += 0.55 * c.runs
		}
		best := leastCost(pieces, epsilon)
		spend(classes, epsilon)
		var cost, distance float64
		for _, p := range pieces {
			cost += p.chosen().cost * float64(p.part.Runs)
			distance += p.chosen().distance * float64(p.part.Runs)
		}
		if distance > epsilon*(1+1e-12) || cost < best {
			t.Fatalf("seed %d: %g is spent of %g, at a cost of %g against %g", seed, distance, epsilon, cost, best)
		}
		excess += cost - best
	}
	if excess > seeds/2 {
		t.Errorf("the cost is %g above the best, on average", excess/seeds)
	}
}

func TestSharesFollowTheSlopesAndAddUp(t *testing.T) {
	const epsilon = 1e-3
	gentle, steep := &class{method: &Method{Slope: 3}, runs: 100}, &class{method: &Method{Slope: 8}, runs: 7}
	level := levelFor([]*class{gentle, steep}, epsilon)
	if want := epsilon / (3*100 + 8*7); level > want || level < 0.999*want {
		t.Errorf("the level is %g, not %g", level, want)
	}
}

func TestBitsOfIsNearTheLogarithm(t *testing.T) {
	for x := 1e-70; x < 1; x *= 1.37 {
		if math.Abs(bitsOf(x)+math.Log2(x)) > 0.002 {
			t.Fatalf("%g has %g bits", x, bitsOf(x))
		}
	}
}
