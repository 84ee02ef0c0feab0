package cliffordt

import (
	"math/bits"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/so6"
)

func product(x, y exact.Real) exact.Real {
	inRing := func(x exact.Real) exact.Omega { return exact.Omega{x.A, x.B, {}, x.B.Neg()} }
	z, _ := inRing(x).Mul(inRing(y)).Real(x.K + y.K)
	return z
}

// minor returns the determinant of some rows and columns, given as bits, by Laplace expansion.
func minor(m *so6.Matrix, rowSet, columnSet uint8) (sum exact.Real) {
	if rowSet == 0 {
		return exact.Real{A: exact.NewInt(1)}
	}
	i := bits.TrailingZeros8(rowSet)
	negative := false
	for j, entry := range m[i] {
		if columnSet>>j&1 == 0 {
			continue
		}
		term := product(entry, minor(m, rowSet&^(1<<i), columnSet&^(1<<j)))
		if negative {
			term = term.Neg()
		}
		sum = sum.Add(term)
		negative = !negative
	}
	return sum
}

func TestBetaIsTheExponentOfTheMinors(t *testing.T) {
	var triples []uint8
	for set := range uint8(allAxes) {
		if bits.OnesCount8(set) == 3 {
			triples = append(triples, set)
		}
	}
	r := testkit.Rand(6)
	for length := range 30 {
		m := unmergeable(r, length).Matrix()
		want := 0
		for _, rowSet := range triples {
			for _, columnSet := range triples {
				want = max(want, minor(m, rowSet, columnSet).K)
			}
		}
		if got := betaOf(m); got != want {
			t.Errorf("%d steps: β is %d, but the minors have the exponent %d", length, got, want)
		}
	}
}
