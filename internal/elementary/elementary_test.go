package elementary

import (
	"math"
	"math/rand/v2"
	"testing"
)

// The expected values are mpmath's at 2,000 bits, rounded to nearest.
func TestResultsAreCorrectlyRounded(t *testing.T) {
	cases := []struct {
		name     string
		function func(float64) float64
		x, want  float64
	}{
		{"Sin", Sin, 0.7, 0.644217687237691},
		{"Sin", Sin, -2.5, -0.5984721441039565},
		{"Sin", Sin, 3.141592653589793, 1.2246467991473532e-16},
		{"Sin", Sin, 1e+22, -0.8522008497671888},
		{"Sin", Sin, 1.7976931348623157e+308, 0.004961954789184062},
		{"Sin", Sin, 5e-324, 5e-324},
		{"Cos", Cos, 0.7, 0.7648421872844885},
		{"Cos", Cos, -4.0, -0.6536436208636119},
		{"Cos", Cos, 1.5707963267948966, 6.123233995736766e-17},
		{"Cos", Cos, 5.319372648326541e+255, -4.687165924254628e-19},
		{"Tan", Tan, -0.3, -0.30933624960962325},
		{"Tan", Tan, 1.5707963267948966, 1.633123935319537e+16},
		{"Tan", Tan, 1e+300, 1.4214488238747245},
		{"Exp", Exp, 1.0, 2.718281828459045},
		{"Exp", Exp, -0.37, 0.6907343306373547},
		{"Exp", Exp, 709.7, 1.6549840276802644e+308},
		{"Exp", Exp, -740.0, 4.2e-322},
		{"Exp", Exp, 1.1102230246251565e-16, 1.0000000000000002},
		{"Log", Log, 10.0, 2.302585092994046},
		{"Log", Log, 0.9999999999999999, -1.1102230246251565e-16},
		{"Log", Log, 5e-324, -744.4400719213812},
		{"Log2", Log2, 10.0, 3.321928094887362},
		{"Log2", Log2, 0.125, -3.0},
		{"Asin", Asin, 0.3, 0.3046926540153975},
		{"Asin", Asin, -1.0, -1.5707963267948966},
		{"Asin", Asin, 0.9999999999999999, 1.5707963118937354},
		{"Acos", Acos, 0.3, 1.2661036727794992},
		{"Acos", Acos, -1.0, 3.141592653589793},
		{"Acos", Acos, 0.0, 1.5707963267948966},
		{"Acos", Acos, 0.9999999999999999, 1.4901161193847656e-08},
		{"Atan", Atan, 1.0, 0.7853981633974483},
		{"Atan", Atan, -37.5, -1.5441359784202986},
		{"Atan", Atan, 1e-200, 1e-200},
	}
	for _, c := range cases {
		got := c.function(c.x)
		if got != c.want {
			t.Errorf("%s(%v) = %v, want %v", c.name, c.x, got, c.want)
		}
	}
}

// IEEE 754 rounds products, quotients and square roots correctly, ties included.
func TestPowAgreesWithArithmetic(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		x := math.Ldexp(random.Float64(), random.IntN(200)-100)
		tie := float64(1<<27 - 1 - 2*random.IntN(1<<20)) // its square has 54 bits
		for _, c := range [][3]float64{
			{x, 2, x * x}, {-x, -1, -1 / x}, {x, 0.5, math.Sqrt(x)}, {x, 1, x}, {tie, 2, tie * tie},
		} {
			got := Pow(c[0], c[1])
			if got != c[2] {
				t.Fatalf("Pow(%v, %v) = %v, want %v", c[0], c[1], got, c[2])
			}
		}
	}
}

func isClose(got, want float64) bool {
	if !isOrdinary(want) {
		bothNaN := math.IsNaN(got) && math.IsNaN(want)
		return bothNaN || math.Float64bits(got) == math.Float64bits(want)
	}
	return math.Abs(got-want) <= 1e-13*math.Abs(want)
}

func TestSignsAndSpecialCasesAreThoseOfMath(t *testing.T) {
	arguments := []float64{math.NaN()}
	for _, x := range []float64{0, 1e-100, 0.4, 1, 2, 3, 4.5, 6, 1e100, math.Inf(1)} {
		arguments = append(arguments, x, -x)
	}
	unary := map[string][2]func(float64) float64{
		"Sin": {Sin, math.Sin}, "Cos": {Cos, math.Cos}, "Tan": {Tan, math.Tan},
		"Asin": {Asin, math.Asin}, "Acos": {Acos, math.Acos}, "Atan": {Atan, math.Atan},
		"Exp": {Exp, math.Exp}, "Log": {Log, math.Log}, "Log2": {Log2, math.Log2},
	}
	binary := map[string][2]func(float64, float64) float64{
		"Pow": {Pow, math.Pow}, "Atan2": {Atan2, math.Atan2},
	}
	for _, x := range arguments {
		for name, f := range unary {
			if !isClose(f[0](x), f[1](x)) {
				t.Errorf("%s(%v) = %v, want %v", name, x, f[0](x), f[1](x))
			}
		}
		for _, y := range arguments {
			for name, f := range binary {
				if !isClose(f[0](x, y), f[1](x, y)) {
					t.Errorf("%s(%v, %v) = %v, want %v", name, x, y, f[0](x, y), f[1](x, y))
				}
			}
		}
	}
}

func BenchmarkSin(b *testing.B) {
	for b.Loop() {
		Sin(0.7)
	}
}

func BenchmarkPow(b *testing.B) {
	for b.Loop() {
		Pow(0.7, 1.3)
	}
}
