package matrix

import (
	"math"
	"math/big"
	mathbits "math/bits"
	"math/cmplx"
	"slices"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

// Reverse renumbers the rows and columns for the opposite order of qubits. The
// size must be a power of 2.
func (m *Matrix) Reverse() {
	shift := 9 - mathbits.Len(uint(m.Size()))
	rows := make([][]number, m.Size())
	for i := range rows {
		for j := range rows {
			rows[i] = append(rows[i], m.rows[mathbits.Reverse8(uint8(i))>>shift][mathbits.Reverse8(uint8(j))>>shift])
		}
	}
	m.rows = rows
}

// Values returns the entries at a precision.
func (m *Matrix) Values(p precise.Bits) precise.Matrix {
	out := make(precise.Matrix, m.Size())
	for i, row := range m.rows {
		for _, x := range row {
			out[i] = append(out[i], x.value(p))
		}
	}
	return out
}

// Floats returns the entries in double precision.
func (m *Matrix) Floats() [][]complex128 {
	out := make([][]complex128, m.Size())
	for i, row := range m.Values(128) {
		for _, z := range row {
			out[i] = append(out[i], z.Value())
		}
	}
	return out
}

// Defect returns the two rows, from 1, whose inner product is farthest from what
// it would be in a unitary, and how far.
func (m *Matrix) Defect() (a, b int, size float64) {
	rows := m.Floats()
	for i := range rows {
		for k := range i + 1 {
			var dot complex128
			for j := range rows {
				dot += elementary.Product(rows[i][j], cmplx.Conj(rows[k][j]))
			}
			if i == k {
				dot--
			}
			if d := elementary.Abs(dot); d > size || math.IsNaN(d) {
				a, b, size = k+1, i+1, d
			}
		}
	}
	return a, b, size
}

// Exact returns u and φ with m = e^(iφ)·u, where u is a unitary over Z[1/√2, i]:
// exactly if that is how m was written, and otherwise within tolerance in each entry.
func (m *Matrix) Exact(tolerance float64) (u *exact.Matrix, phase ir.Angle, ok bool) {
	if u = m.asWritten(); u != nil && isUnitary(u) {
		return u, phase, true
	}
	rows := m.Floats()
	// The determinant of such a unitary is a power of ω, which leaves few phases to try.
	phases, n, det := []float64{0}, float64(m.Size()), determinant(rows)
	for k := range min(m.Size(), 16) {
		turn := float64(float64(k) * math.Pi / 4)
		phases = append(phases, (elementary.Phase(det)-turn)/n)
	}
	for _, phi := range phases {
		if u = recognise(rows, elementary.Cis(-phi), tolerance); u != nil {
			return u, Angle(phi, tolerance), true
		}
	}
	return nil, phase, false
}

// Angle returns a number of radians as an angle, exact if it is within tolerance of a usual one.
func Angle(radians, tolerance float64) ir.Angle {
	r, _ := new(big.Rat).SetString(big.NewFloat(radians).Text('g', -1))
	a, _ := ir.Radians(r).Snap(tolerance)
	return a.Wrap()
}

func determinant(m [][]complex128) complex128 {
	var rows [][]complex128
	for _, row := range m {
		rows = append(rows, slices.Clone(row))
	}
	det := complex(1, 0)
	for c := range rows {
		for r := c + 1; r < len(rows); r++ {
			if elementary.Abs(rows[r][c]) > elementary.Abs(rows[c][c]) {
				rows[r], rows[c], det = rows[c], rows[r], -det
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

func isUnitary(u *exact.Matrix) bool {
	product := u.Mul(u.Transpose(true))
	for i, x := range product.Entries {
		if diagonal := i%(u.Rows+1) == 0; diagonal && !x.Equal(exact.Root(0)) || !diagonal && !x.IsZero() {
			return false
		}
	}
	return product.K == 0
}

func (m *Matrix) asWritten() *exact.Matrix {
	u := &exact.Matrix{Rows: m.Size(), Cols: m.Size()}
	for _, row := range m.rows {
		for _, x := range row {
			bottom := x.bottom.Big()
			if int(bottom.TrailingZeroBits()) != bottom.BitLen()-1 {
				return nil
			}
			u.K = max(u.K, 2*(bottom.BitLen()-1))
		}
	}
	for _, row := range m.rows {
		for _, x := range row {
			u.Entries = append(u.Entries, x.top.Scale(u.K-2*(x.bottom.Big().BitLen()-1)))
		}
	}
	u.Reduce()
	return u
}

// powerOfRoot2 returns √2^k, for k ≥ 0.
func powerOfRoot2(k int) float64 {
	if k%2 == 1 {
		return math.Ldexp(math.Sqrt2, k/2)
	}
	return math.Ldexp(1, k/2)
}

// recognise looks for a unitary over the ring near factor·rows, by rising exponent.
func recognise(rows [][]complex128, factor complex128, tolerance float64) *exact.Matrix {
next:
	for k := 0; k < 100 && tolerance*powerOfRoot2(k) < 0.25; k++ {
		u := &exact.Matrix{Rows: len(rows), Cols: len(rows), K: k}
		for _, row := range rows {
			for _, z := range row {
				turned := elementary.Product(z, factor)
				re, okRe := nearest(real(turned), k, tolerance)
				im, okIm := nearest(imag(turned), k, tolerance)
				if !okRe || !okIm {
					continue next
				}
				u.Entries = append(u.Entries, re.Add(im.Turn(2)))
			}
		}
		if u.Reduce(); isUnitary(u) {
			return u
		}
	}
	return nil
}

// nearest returns a + b√2 within tolerance of x, after scaling by √2^k. An entry of a
// unitary has |a − b√2| ≤ √2^k too, which bounds b. Where such numbers lie too densely
// to tell apart, it tries only b = 0.
func nearest(x float64, k int, tolerance float64) (exact.Omega, bool) {
	scale := powerOfRoot2(k)
	low, high := 0.0, 0.0
	if tolerance*scale*scale < 0.25 && k <= 40 {
		low, high = math.Ceil((x-1)*scale/math.Sqrt(8)-0.01), (x+1)*scale/math.Sqrt(8)+0.01
	}
	best, bestA, bestB := math.Inf(1), 0.0, 0.0
	for b := low; b <= high; b++ {
		rest := float64(x*scale) - float64(b*math.Sqrt2)
		if a := math.Round(rest); math.Abs(rest-a) < best {
			best, bestA, bestB = math.Abs(rest-a), a, b
		}
	}
	b := exact.NewInt(int64(bestB))
	return exact.Omega{exact.NewInt(int64(bestA)), b, {}, b.Neg()}, best <= tolerance*scale
}
