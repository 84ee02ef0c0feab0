package elementary

import "math"

// Go's own complex product and quotient may be fused, and package cmplx rests on
// package math. Here each product is converted to float64, which the language
// defines to round it.

// Product returns x·y.
func Product(x, y complex128) complex128 {
	re := float64(real(x)*real(y)) - float64(imag(x)*imag(y))
	im := float64(real(x)*imag(y)) + float64(imag(x)*real(y))
	return complex(re, im)
}

// Quotient returns x/y, for a y that is not zero. It goes by way of y/|y|, so
// that no square overflows or underflows.
func Quotient(x, y complex128) complex128 {
	modulus := Abs(y)
	turned := Product(x, complex(real(y)/modulus, -imag(y)/modulus))
	return complex(real(turned)/modulus, imag(turned)/modulus)
}

// Abs returns |z|, to within two units in the last place.
func Abs(z complex128) float64 {
	longer := max(math.Abs(real(z)), math.Abs(imag(z)))
	shorter := min(math.Abs(real(z)), math.Abs(imag(z)))
	if !isOrdinary(longer) {
		return longer
	}
	ratio := shorter / longer
	return float64(longer * math.Sqrt(1+float64(ratio*ratio)))
}

// Phase returns the argument of z, in [-π, π].
func Phase(z complex128) float64 {
	return Atan2(imag(z), real(z))
}

// Cis returns e^(ix).
func Cis(x float64) complex128 {
	return complex(Cos(x), Sin(x))
}
