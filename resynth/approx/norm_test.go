package approx

import (
	"math"
	"testing"
)

func TestSolveNormAgreesWithBruteForce(t *testing.T) {
	// If t†t = a + b√2, then a is the sum of the squares of the coefficients of t. So
	// these are all the norms with a below 49.
	isNorm := map[coefficients]bool{}
	for _, c := range smallElements(6) {
		isNorm[coefficientsOf(normSquared(c.omega()))] = true
	}
	for a := range int64(49) {
		for b := -a; b <= a; b++ {
			c := coefficients{a, b, 0, -b} // √2 = ω − ω³
			xi := c.omega()
			nonNegative := math.Abs(float64(b))*math.Sqrt2 <= float64(a)
			if isDoublyNonNegative(xi) != nonNegative {
				t.Fatalf("%d%+d√2: the sign is wrong", a, b)
			}
			if !nonNegative {
				continue
			}
			root, ok := solveNorm(xi)
			if ok != isNorm[c] || ok && !normSquared(root).Equal(xi) {
				t.Errorf("%d%+d√2: got %v, %v", a, b, coefficientsOf(root), ok)
			}
		}
	}
}
