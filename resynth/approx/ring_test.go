package approx

import (
	"testing"

	"github.com/qresynth/qresynth/resynth/exact"
)

// coefficients is an element of Z[ω] in a form that can be compared and printed.
type coefficients [dimension]int64

func (c coefficients) omega() (x omega) {
	for i := range c {
		x[i] = exact.NewInt(c[i])
	}
	return x
}

func coefficientsOf(x omega) (c coefficients) {
	for i := range x {
		c[i] = x[i].Big().Int64()
	}
	return c
}

// smallElements lists the elements with no coefficient above bound in size.
func smallElements(bound int64) []coefficients {
	all := []coefficients{{}}
	for i := range dimension {
		var longer []coefficients
		for _, c := range all {
			for value := -bound; value <= bound; value++ {
				c[i] = value
				longer = append(longer, c)
			}
		}
		all = longer
	}
	return all
}

func TestGCDFindsACommonFactor(t *testing.T) {
	divides := func(x, y omega) bool {
		_, remainder := divide(y, x)
		return remainder.IsZero()
	}
	// The norms of these two are 2 and 25, so they are coprime.
	a := coefficients{1, 1}.omega()
	b := coefficients{2, 0, 1}.omega()
	for _, c := range smallElements(2) {
		common := c.omega()
		if common.IsZero() {
			continue
		}
		got := gcd(a.Mul(common), b.Mul(common))
		if !divides(got, common) || !divides(common, got) {
			t.Fatalf("got %v, want %v up to a unit", coefficientsOf(got), c)
		}
	}
}
