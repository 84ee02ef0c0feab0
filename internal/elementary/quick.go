package elementary

import "math"

// The functions of this file also give the same bits everywhere, but work in float64. They
// take nanoseconds, and are within a few units of the last place where the others are nearest.

const (
	// quarterHigh is the first 27 bits of π/2, so its product with a count below 2²⁶ is exact.
	quarterHigh = 0x1.921fb54p+0
	quarterLow  = math.Pi/2 - quarterHigh
	// maxQuick is the largest angle whose quarter turns are taken off precisely enough.
	maxQuick = 1 << 20

	// The series stop where their terms are below 2⁻⁶⁰.
	circularTerms   = 9
	arctangentTerms = 23
)

// QuickCis returns e^(ix), with an error below 2⁻⁵² in each part.
func QuickCis(x float64) complex128 {
	if !(math.Abs(x) <= maxQuick) {
		return Cis(x)
	}
	quarters := math.Round(x / (math.Pi / 2))
	r := x - float64(quarters*quarterHigh) - float64(quarters*quarterLow)
	square := float64(r * r)
	cos, sinOverR := 1.0, 1.0
	for n := 2 * circularTerms; n > 0; n -= 2 {
		cos = 1 - float64(cos*square)/float64(n*(n-1))
		sinOverR = 1 - float64(sinOverR*square)/float64(n*(n+1))
	}
	sin := float64(sinOverR * r)
	switch int(quarters) & 3 {
	case 1:
		return complex(-sin, cos)
	case 2:
		return complex(-cos, -sin)
	case 3:
		return complex(sin, -cos)
	}
	return complex(cos, sin)
}

// QuickPhase returns the argument of a finite z, in [-π, π], with an error below 2⁻⁵⁰.
func QuickPhase(z complex128) float64 {
	x, y := math.Abs(real(z)), math.Abs(imag(z))
	angle := 0.0
	if y > x {
		angle = math.Pi/2 - quickAtan(x/y)
	} else if y > 0 {
		angle = quickAtan(y / x)
	}
	if real(z) < 0 {
		angle = math.Pi - angle
	}
	return math.Copysign(angle, imag(z))
}

// quickAtan is for t between 0 and 1.
func quickAtan(t float64) float64 {
	base := 0.0
	if t > math.Sqrt2-1 {
		base = math.Pi / 4
		t = (t - 1) / (t + 1)
	}
	square := float64(t * t)
	sum := 0.0
	for n := 2*arctangentTerms - 1; n > 0; n -= 2 {
		sum = 1/float64(n) - float64(sum*square)
	}
	return base + float64(sum*t)
}
