package cs

import (
	"math/big"

	"github.com/qresynth/qresynth/resynth/approx/internal/sphere"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// states is the number of basis states of two qubits.
const states = 4

// realParts returns a complex vector as a real one of twice the length.
func realParts(z []precise.Complex) (x []*big.Float) {
	for _, entry := range z {
		x = append(x, entry.Re, entry.Im)
	}
	return x
}

// gaussians is the inverse of realParts, for the entries of a vector. They are those of the
// last basis states, and any earlier ones get zero.
func gaussians(v sphere.Vector) (z [states]exact.Omega) {
	count := len(v.Entries) / 2
	for i := range count {
		z[states-count+i] = exact.Omega{0: exact.FromBig(v.Entries[2*i]), 2: exact.FromBig(v.Entries[2*i+1])}
	}
	return z
}

// scaledIdentity returns the identity, written over 2ⁿ.
func scaledIdentity(n int) *exact.Matrix {
	m := exact.Identity(2)
	m.K = 2 * n
	for i := range states {
		m.Row(i)[i] = exact.Omega{exact.NewInt(1).Shift(n)}
	}
	return m
}

// reflection returns 1 − 2vv† for a vector of C⁴.
func reflection(v sphere.Vector) *exact.Matrix {
	z := gaussians(v)
	m := scaledIdentity(v.Exponent)
	for i := range states {
		for j := range states {
			product := z[i].Mul(z[j].Conj())
			m.Row(i)[j] = m.Row(i)[j].Sub(product.Add(product))
		}
	}
	m.Reduce()
	return m
}

// phaseOn returns the matrix that multiplies one basis state by i^power.
func phaseOn(state, power int) *exact.Matrix {
	m := exact.Identity(2)
	m.Row(state)[state] = exact.Root(2 * power)
	return m
}

// exchange returns the matrix that swaps two basis states, which is a Clifford.
func exchange(a, b int) *exact.Matrix {
	m := exact.Identity(2)
	m.Row(a)[a], m.Row(a)[b] = m.Row(a)[b], m.Row(a)[a]
	m.Row(b)[a], m.Row(b)[b] = m.Row(b)[b], m.Row(b)[a]
	return m
}

// toBasisState returns a matrix that takes the entries of v, over (1+i)^exponent, to the
// first basis state that v has an entry for. It leaves the earlier states alone.
//
// An entry is odd if 1+i does not divide it. While the exponent is positive, two or four are
// odd. Mixing them in pairs makes all even, which lowers the exponent for at most one CS gate.
func toBasisState(v sphere.Vector) *exact.Matrix {
	z := gaussians(v)
	product := exact.Identity(2)
	for range v.Exponent {
		var odd []int
		ones := 0 // an odd entry is 1 or i modulo 2
		for i, x := range z {
			if x[0].IsOdd() != x[2].IsOdd() {
				odd = append(odd, i)
			}
			if x[0].IsOdd() && !x[2].IsOdd() {
				ones++
			}
		}
		if len(odd) == states && ones%2 == 1 {
			product = phaseOn(0, 1).Mul(product)
			z[0] = z[0].Turn(2)
		}
		if len(odd) == states {
			// Two pairs that are alike within are mixed by a Clifford.
			for partner := 2; !areAlike(z[odd[0]], z[odd[1]]); partner++ {
				odd[1], odd[partner] = odd[partner], odd[1]
			}
		}
		for ; len(odd) > 0; odd = odd[2:] {
			product = mix(&z, odd[0], odd[1]).Mul(product)
		}
		for i, x := range z {
			z[i] = x.Turn(-1).Scale(-1) // 1+i is ω√2
		}
	}
	return unitToState(z, states-len(v.Entries)/2).Mul(product)
}

// areAlike reports whether two odd Gaussian integers are equal modulo 2.
func areAlike(a, b exact.Omega) bool { return a[0].IsOdd() == b[0].IsOdd() }

// mix makes two odd entries even, and returns the matrix that does so. That is √Y or √X
// on their two states, each of which is CS conjugated by a Clifford.
func mix(z *[states]exact.Omega, a, b int) *exact.Matrix {
	upper, lower := exact.Root(-2), exact.Root(-2)
	if areAlike(z[a], z[b]) {
		upper, lower = exact.Root(4), exact.Root(0)
	}
	z[a], z[b] = z[a].Add(upper.Mul(z[b])), z[b].Add(lower.Mul(z[a]))
	z[a], z[b] = z[a].Turn(1).Scale(-1), z[b].Turn(1).Scale(-1)

	onePlusI := exact.Root(0).Add(exact.Root(2))
	m := scaledIdentity(1)
	m.Row(a)[a], m.Row(a)[b] = onePlusI, onePlusI.Mul(upper)
	m.Row(b)[a], m.Row(b)[b] = onePlusI.Mul(lower), onePlusI
	return m
}

// unitToState returns a matrix that takes a vector, whose one entry is a power of i, to a basis state.
func unitToState(z [states]exact.Omega, state int) *exact.Matrix {
	for i, x := range z {
		for power := range 4 {
			if x.Equal(exact.Root(2 * power)) {
				return phaseOn(state, -power).Mul(exchange(i, state))
			}
		}
	}
	panic("cs: the vector does not have length 1")
}

// wordOf returns the shortest word for a unitary over Z[1/2, i].
func wordOf(u *exact.Matrix) so6.Word {
	m, err := so6.FromUnitary(u)
	if err != nil {
		panic("cs: " + err.Error())
	}
	return normalForm(m)
}

// determinant expands along the first column, which will do for four rows.
func determinant(p precise.Bits, m precise.Matrix) precise.Complex {
	if len(m) == 0 {
		return p.Complex(1)
	}
	sum := p.Complex(0)
	for i := range m {
		var minor precise.Matrix
		for j, row := range m {
			if j != i {
				minor = append(minor, row[1:])
			}
		}
		term := p.Times(m[i][0], determinant(p, minor))
		if i%2 == 0 {
			sum = p.Plus(sum, term)
		} else {
			sum = p.Minus(sum, term)
		}
	}
	return sum
}
