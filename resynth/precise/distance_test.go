package precise

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/resynth/exact"
)

func diagonalMatrix(entries [4]complex128) Matrix {
	m := prec.FromExact(exact.Identity(2))
	for i, z := range entries {
		m[i][i] = prec.Complex(z)
	}
	return m
}

func TestOverlapHasThePhaseBetweenMatrices(t *testing.T) {
	u := prec.Unitary(randomCircuit(testkit.Rand(1), 2))
	turned := prec.Product(diagonalMatrix([4]complex128{1i, 1i, 1i, 1i}), u)
	expectValue(t, "tr u†·iu", prec.Overlap(turned, u), 4i)
}

func TestDistanceIsJustAboveTheLargestSingularValue(t *testing.T) {
	r := testkit.Rand(1)
	left := prec.Unitary(randomCircuit(r, 2))
	right := prec.Unitary(randomCircuit(r, 2))
	between := func(entries [4]complex128) Matrix {
		return prec.Product(prec.Product(left, diagonalMatrix(entries)), right)
	}
	b := between([4]complex128{1i, 1i, 1i, 1i})
	for _, singular := range [][4]float64{
		{0.5, 0.1, 0, 0.2},
		{1e-3, 1e-3, 1e-3, 1e-3}, // equal values are the worst case for the bound
		{1e-50, 3e-50, 2.9e-50, 0},
	} {
		var entries [4]complex128
		for i, s := range singular {
			entries[i] = complex(1, s)
		}
		want := max(singular[0], singular[1], singular[2], singular[3])
		got := prec.Distance(between(entries), b, prec.Complex(-1i))
		if got < want || got > 1.001*want {
			t.Errorf("%v: got %g", singular, got)
		}
	}
	if got := prec.Distance(b, b, prec.Complex(1)); got != 0 {
		t.Errorf("a matrix is %g from itself", got)
	}
}

func BenchmarkDistance(b *testing.B) {
	r := testkit.Rand(1)
	x := prec.Unitary(randomCircuit(r, 2))
	y := prec.Unitary(randomCircuit(r, 2))
	for b.Loop() {
		prec.Distance(x, y, prec.Complex(1))
	}
}
