package approx

import (
	"maps"
	"testing"

	"github.com/qresynth/qresynth/resynth/precise"
)

func TestPointsNearAgreesWithBruteForce(t *testing.T) {
	const p precise.Bits = 128
	const radiusSquared = 6.1
	centre := [dimension]float64{0.3, -1.2, 0.45, 0.7}
	// A shear with determinant 1 gives the integer lattice, with a skewed basis.
	shear := func(c coefficients) coefficients {
		return coefficients{c[0] + 100*c[1], c[1] - 37*c[2], c[2] + 58*c[3], c[3]}
	}
	l := newLattice(p, func(u omega) (v vector) {
		for i, x := range shear(coefficientsOf(u)) {
			v[i] = p.Float(float64(x))
		}
		return v
	})
	for i, v := range l.vectors {
		if length := precise.ToFloat(dot(p, v, v)); length != 1 {
			t.Errorf("vector %d has the squared length %g", i, length)
		}
	}

	want := map[coefficients]int{}
	for _, point := range smallElements(4) {
		distanceSquared := 0.0
		for i, x := range point {
			distanceSquared += (float64(x) - centre[i]) * (float64(x) - centre[i])
		}
		if distanceSquared <= radiusSquared {
			want[point] = 1
		}
	}
	var longCentre vector
	for i, x := range centre {
		longCentre[i] = p.Float(x)
	}
	got := map[coefficients]int{}
	for u := range l.pointsNear(longCentre, p.Float(radiusSquared)) {
		got[shear(coefficientsOf(u))]++
	}
	if !maps.Equal(got, want) {
		t.Errorf("got %d points, want each of %d once", len(got), len(want))
	}
}
