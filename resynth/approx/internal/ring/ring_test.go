package ring

import (
	"math"
	"testing"

	"github.com/qresynth/qresynth/resynth/exact"
)

func TestArithmeticAgreesWithOmega(t *testing.T) {
	for n := -120; n <= 120; n += 7 { // beyond machine words at both ends
		x, y := Lambda(n).Add(New(3, -2)), New(int64(n), 5)
		u := x.Omega().Add(y.Omega().Turn(1))
		if !x.Mul(y).Omega().Equal(x.Omega().Mul(y.Omega())) ||
			!x.Scale(3).Omega().Equal(x.Omega().Scale(3)) || !x.Scale(3).Scale(-3).Equal(x) ||
			!AbsSquared(u).Omega().Equal(u.Mul(u.Conj())) {
			t.Errorf("wrong near λ^%d", n)
		}
		if !Lambda(n).Mul(New(1, 1)).Equal(Lambda(n+1)) || !Lambda(n).UnitInverse().Equal(Lambda(-n)) {
			t.Errorf("λ^%d is wrong", n)
		}
	}
}

func TestSigns(t *testing.T) {
	for a := int64(-9); a <= 9; a++ {
		for b := int64(-9); b <= 9; b++ {
			if New(a, b).IsDoublyNonNegative() != (math.Abs(float64(b))*math.Sqrt2 <= float64(a)) {
				t.Errorf("%d%+d√2 has the wrong sign", a, b)
			}
		}
	}
	if _, fits := Small(exact.NewInt(1).Shift(64)); fits {
		t.Error("2⁶⁴ counts as small")
	}
}
