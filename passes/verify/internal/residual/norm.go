package residual

import (
	"math"
	"math/cmplx"
	"slices"
)

// An Interval holds a distance.
type Interval struct{ Lower, Upper float64 }

// Farthest is the most that two unitaries can be apart.
const Farthest = 2

const (
	// squarings makes largestEigenvalue at most n^(2^−squarings) times too large.
	squarings = 40
	// slack covers that, and the rounding of float64 arithmetic on a small difference,
	// as a part of the difference.
	slack = 1e-10
)

// fromPhase returns the distance of a unitary 1 + d, of n rows and with a positive trace,
// from the nearest multiple of the identity. If its eigenvalues fill an arc of angle α,
// that is 2·sin(α/4).
func fromPhase(d []complex128, n int) Interval {
	size := frobenius(d)
	switch {
	case size == 0:
		return Interval{}
	case n == 2 && size <= 1: // the two eigenvalues are as far from 1 as each other
		return Interval{size / math.Sqrt2 * (1 - slack), size / math.Sqrt2 * (1 + slack)}
	case size > 1 && largestEigenvalue(hermitianPart(d, n, -1), n) > 0.5:
		// One eigenvalue is π/3 or more from the trace, which is within the arc.
		return Interval{Lower: min(1, max(0.51, size/math.Sqrt(float64(n)))), Upper: Farthest}
	}
	// The sines of the angles are the eigenvalues of (d − d†)/2i.
	arc := 0.0
	for _, factor := range []complex128{-1i, 1i} {
		arc += math.Asin(largestEigenvalue(hermitianPart(d, n, factor), n))
	}
	distance := 2 * math.Sin(arc/4)
	return Interval{max(0, distance-slack*size), distance + slack*size}
}

func frobenius(m []complex128) float64 {
	sum := 0.0
	for _, z := range m {
		sum += real(z)*real(z) + imag(z)*imag(z)
	}
	return math.Sqrt(sum)
}

// hermitianPart returns that of factor·d.
func hermitianPart(d []complex128, n int, factor complex128) []complex128 {
	h := make([]complex128, len(d))
	for i := range n {
		for j := range n {
			h[i*n+j] = (factor*d[i*n+j] + cmplx.Conj(factor*d[j*n+i])) / 2
		}
	}
	return h
}

// largestEigenvalue bounds that of a Hermitian matrix from above. A shift makes the matrix
// positive, and then the largest eigenvalue is nearly all of the norm of a high power.
func largestEigenvalue(h []complex128, n int) float64 {
	shift := frobenius(h)
	if shift == 0 {
		return 0
	}
	power, next := slices.Clone(h), make([]complex128, len(h))
	for i := range n {
		power[i*n+i] += complex(2*shift, 0)
	}
	bound := 1.0
	for squared := range squarings {
		size := frobenius(power)
		bound *= math.Pow(size, math.Ldexp(1, -squared))
		for i := range power {
			power[i] *= complex(1/size, 0)
		}
		clear(next)
		for i := range n {
			row := next[i*n : (i+1)*n]
			for k := range n {
				entry := power[i*n+k]
				for j, z := range power[k*n : (k+1)*n] {
					row[j] += entry * z
				}
			}
		}
		power, next = next, power
	}
	return bound - 2*shift
}
