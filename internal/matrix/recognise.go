package matrix

import (
	"math"
	"math/big"
	"slices"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

// Each real or imaginary part in a unitary over Z[1/√2, i] is (a + b√2)/√2^k, for
// integers a and b and the denominator exponent k. Rounded entries are recognised
// by trying each k in turn and taking the nearest such numbers. A guess counts only
// if the whole matrix is then exactly unitary, so the limits here decide what is
// found and how soon, and never make a result wrong.
const (
	// maxPhaseGuesses is how many roots of the determinant are tried as the global phase.
	maxPhaseGuesses = 16
	// maxExponent ends the search where the tolerance is too small to end it.
	maxExponent = 100
	// maxSearchedExponent is the largest k at which all b are tried. There are about √2^k.
	maxSearchedExponent = 40
	// maxUncertainty is the most that the tolerance may be of the gap between
	// candidates, for the nearest one to be worth a try.
	maxUncertainty = 0.25
	// rangeMargin widens the range of b, so that rounding cannot cut off an end.
	rangeMargin = 0.01
)

// Exact returns u and φ with m = e^(iφ)·u, where u is a unitary over Z[1/√2, i]:
// exactly if that is how m was written, and otherwise within tolerance in each entry.
func (m *Matrix) Exact(tolerance float64) (u *exact.Matrix, phase ir.Angle, ok bool) {
	if written := m.inRing(); written != nil && isUnitary(written) {
		return written, ir.Angle{}, true
	}
	rows := m.Floats()
	for _, phi := range likelyPhases(rows) {
		if near := nearbyUnitary(rows, elementary.Cis(-phi), tolerance); near != nil {
			return near, Angle(phi, tolerance), true
		}
	}
	return nil, ir.Angle{}, false
}

// Angle returns a number of radians as an angle, exact if it is within tolerance of a usual one.
func Angle(radians, tolerance float64) ir.Angle {
	shortestDecimal := big.NewFloat(radians).Text('g', -1)
	value, _ := new(big.Rat).SetString(shortestDecimal)
	angle, _ := ir.Radians(value).Snap(tolerance)
	return angle.Wrap()
}

// inRing returns m over a common power of √2, or nil if some denominator is no power of 2.
func (m *Matrix) inRing() *exact.Matrix {
	entries := slices.Concat(m.rows...)
	exponents := make([]int, len(entries))
	for i, x := range entries {
		denominator := x.denominator.Big()
		twos := int(denominator.TrailingZeroBits())
		if twos != denominator.BitLen()-1 {
			return nil
		}
		exponents[i] = 2 * twos
	}
	u := &exact.Matrix{Rows: m.Size(), Cols: m.Size(), K: slices.Max(exponents)}
	for i, x := range entries {
		u.Entries = append(u.Entries, x.numerator.Scale(u.K-exponents[i]))
	}
	u.Reduce()
	return u
}

func isUnitary(u *exact.Matrix) bool {
	product := u.Mul(u.Transpose(true))
	if product.K != 0 {
		return false
	}
	for i := range product.Rows {
		for j, x := range product.Row(i) {
			var want exact.Omega
			if i == j {
				want = exact.Root(0)
			}
			if !x.Equal(want) {
				return false
			}
		}
	}
	return true
}

// likelyPhases returns the global phases to try, with 0 first. The determinant of
// a unitary over the ring is a power of ω, so n·φ = arg det − kπ/4 for n rows and
// some k. Values of k that differ by n give phases that differ by a power of ω.
func likelyPhases(rows [][]complex128) []float64 {
	argument := elementary.Phase(determinant(rows))
	phases := []float64{0}
	for k := range min(len(rows), maxPhaseGuesses) {
		ofOmegaPower := float64(float64(k) * math.Pi / 4)
		phases = append(phases, (argument-ofOmegaPower)/float64(len(rows)))
	}
	return phases
}

// determinant uses Gaussian elimination with pairwise pivoting: of the two rows
// in each step, that with the larger entry is the pivot.
func determinant(m [][]complex128) complex128 {
	var rows [][]complex128
	for _, row := range m {
		rows = append(rows, slices.Clone(row))
	}
	det := complex(1, 0)
	for c := range rows {
		for r := c + 1; r < len(rows); r++ {
			if elementary.Abs(rows[r][c]) > elementary.Abs(rows[c][c]) {
				rows[r], rows[c] = rows[c], rows[r]
				det = -det
			}
			if rows[r][c] == 0 {
				continue
			}
			multiple := elementary.Quotient(rows[r][c], rows[c][c])
			for j := c; j < len(rows); j++ {
				rows[r][j] -= elementary.Product(rows[c][j], multiple)
			}
		}
		det = elementary.Product(det, rows[c][c])
	}
	return det
}

// nearbyUnitary returns the unitary over the ring of least denominator exponent
// that is near factor·rows, or nil.
func nearbyUnitary(rows [][]complex128, factor complex128, tolerance float64) *exact.Matrix {
	for k := 0; k < maxExponent && tolerance*powerOfRoot2(k) < maxUncertainty; k++ {
		u := roundToRing(rows, factor, k, tolerance)
		if u != nil && isUnitary(u) {
			return u
		}
	}
	return nil
}

// roundToRing rounds factor·rows to the denominator √2^k. It returns nil if that
// moves some part by more than tolerance.
func roundToRing(rows [][]complex128, factor complex128, k int, tolerance float64) *exact.Matrix {
	u := &exact.Matrix{Rows: len(rows), Cols: len(rows), K: k}
	for _, row := range rows {
		for _, entry := range row {
			z := elementary.Product(entry, factor)
			re, ok := nearestNumerator(real(z), k, tolerance)
			if !ok {
				return nil
			}
			im, ok := nearestNumerator(imag(z), k, tolerance)
			if !ok {
				return nil
			}
			u.Entries = append(u.Entries, re.Add(im.Turn(2))) // ω² = i
		}
	}
	u.Reduce()
	return u
}

// nearestNumerator returns the a + b√2 that is nearest to x·√2^k, and whether
// (a + b√2)/√2^k is within tolerance of x.
func nearestNumerator(x float64, k int, tolerance float64) (exact.Omega, bool) {
	scale := powerOfRoot2(k)
	low, high := rangeOfB(x, k, tolerance)
	leastError := math.Inf(1)
	var bestA, bestB float64
	for b := low; b <= high; b++ {
		rest := float64(x*scale) - float64(b*math.Sqrt2)
		a := math.Round(rest)
		if math.Abs(rest-a) < leastError {
			leastError = math.Abs(rest - a)
			bestA, bestB = a, b
		}
	}
	a := exact.NewInt(int64(bestA))
	b := exact.NewInt(int64(bestB))
	numerator := exact.Omega{a, b, {}, b.Neg()} // √2 = ω − ω³
	return numerator, leastError <= tolerance*scale
}

// rangeOfB bounds b in a + b√2 = x·√2^k. Replacing √2 by −√2 keeps a matrix
// unitary, so |a − b√2| ≤ √2^k, and the difference of the two is b√8.
//
// That leaves about 2^k candidates for x in [−1, 1]. Where they lie too densely to
// tell apart, it allows only b = 0, which still finds Toffoli-Hadamard matrices.
func rangeOfB(x float64, k int, tolerance float64) (low, high float64) {
	scale := powerOfRoot2(k)
	if tolerance*scale*scale >= maxUncertainty || k > maxSearchedExponent {
		return 0, 0
	}
	low = math.Ceil((x-1)*scale/math.Sqrt(8) - rangeMargin)
	high = (x+1)*scale/math.Sqrt(8) + rangeMargin
	return low, high
}

// powerOfRoot2 returns √2^k, for k ≥ 0.
func powerOfRoot2(k int) float64 {
	if k%2 == 1 {
		return math.Ldexp(math.Sqrt2, k/2)
	}
	return math.Ldexp(1, k/2)
}
