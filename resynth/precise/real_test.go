package precise

import (
	"math"
	"math/big"
	"testing"
)

// prec is the precision of the tests: 77 decimal digits.
const prec Bits = 256

// Well-known constants, to 80 places.
const (
	piDigits    = "3.14159265358979323846264338327950288419716939937510582097494459230781640628620899"
	root2Digits = "1.41421356237309504880168872420969807856967187537694807317667973799073247846210703"
	eDigits     = "2.71828182845904523536028747135266249775724709369995957496696762772407663035354759"
)

// tolerance is a little above the rounding at prec.
const tolerance = 1e-74

func parse(t *testing.T, digits string) *big.Float {
	t.Helper()
	x, ok := new(big.Float).SetPrec(uint(2 * prec)).SetString(digits)
	if !ok {
		t.Fatalf("%s is not a number", digits)
	}
	return x
}

func expectNear(t *testing.T, name string, got, want *big.Float) {
	t.Helper()
	difference := ToFloat(new(big.Float).Sub(got, want))
	if math.Abs(difference) > tolerance {
		t.Errorf("%s: got %.10g, which is off by %g", name, got, difference)
	}
}

func TestForHoldsTheFourthPowerOfEpsilon(t *testing.T) {
	for _, epsilon := range []float64{0.5, 1e-3, 1e-10, 1e-50} {
		bits := For(epsilon)
		one := bits.Float(1)
		small := math.Pow(epsilon, 4)
		got := ToFloat(bits.Sub(bits.Add(one, bits.Float(small)), one))
		if got != small {
			t.Errorf("%g: at %d bits, 1 + %g − 1 is %g", epsilon, bits, small, got)
		}
	}
}

func TestConstants(t *testing.T) {
	expectNear(t, "π", prec.Pi(), parse(t, piDigits))
	expectNear(t, "√2", prec.Root2(1), parse(t, root2Digits))
}

func TestRoot2Powers(t *testing.T) {
	for n := -5; n <= 5; n++ {
		x := prec.Root2(n)
		expectNear(t, "the square of √2ⁿ", prec.Mul(x, x), big.NewFloat(math.Ldexp(1, n)))
	}
}

func TestRound(t *testing.T) {
	for x, want := range map[float64]int64{0: 0, 0.49: 0, 0.5: 1, 2.7: 3, -0.49: 0, -0.5: -1, -2.2: -2} {
		if got := prec.Round(prec.Float(x)); got.Int64() != want {
			t.Errorf("%g: got %v, want %d", x, got, want)
		}
	}
}

func TestSqrtOfANegativeNumberIsZero(t *testing.T) {
	if got := prec.Sqrt(prec.Float(-1e-80)); got.Sign() != 0 {
		t.Errorf("got %v", got)
	}
}
