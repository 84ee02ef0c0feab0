package sphere

import (
	"math"
	"math/big"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/resynth/precise"
)

// greatestOverlap returns the largest inner product of x with an integer vector of a squared length.
func greatestOverlap(x []float64, length int) float64 {
	best := math.Inf(-1)
	if len(x) == 0 && length == 0 {
		return 0
	}
	for entry := 0; len(x) > 0 && entry*entry <= length; entry++ {
		best = max(best, math.Abs(x[0])*float64(entry)+greatestOverlap(x[1:], length-entry*entry))
	}
	return best
}

func TestFindAgreesWithBruteForce(t *testing.T) {
	r := testkit.Rand(1)
	found := 0
	for i := range 60 {
		radius := 0.03 + 0.2*r.Float64()
		p := precise.For(radius)
		x := make([]*big.Float, 6)
		for j := range x {
			x[j] = p.Float(0)
			if j < 2+i%5 {
				x[j] = p.Float(r.NormFloat64())
			}
		}
		var direction []float64
		for _, entry := range Normalise(p, x) {
			direction = append(direction, precise.ToFloat(entry))
		}
		c := NewCap(p, x, radius)
		for exponent := range 8 {
			budget := math.MaxInt
			v, ok := c.Find(exponent, &budget)
			cosine := greatestOverlap(direction, 1<<exponent) / math.Sqrt(float64(int(1)<<exponent))
			if ok != (cosine >= 1-radius*radius/2) {
				t.Fatalf("%v within %g at exponent %d: found is %v, and the best cosine %g", direction, radius, exponent, ok, cosine)
			}
			if ok && sumOfSquares(v.Entries).Int64() != 1<<exponent {
				t.Fatalf("%v has the wrong length", v)
			}
			if ok {
				found++
			}
		}
	}
	if found < 20 {
		t.Errorf("only %d caps held a vector", found)
	}
}

func TestFindKeepsToItsBudget(t *testing.T) {
	const radius = 1e-20
	p := precise.For(radius)
	r := testkit.Rand(2)
	var x []*big.Float
	for range 6 {
		x = append(x, p.Sqrt(p.Float(r.Float64())))
	}
	budget := 1000
	if v, ok := NewCap(p, x, radius).Find(165, &budget); ok || budget != 0 {
		t.Errorf("found %v, with %d nodes left", v, budget)
	}
}
