package cs

import (
	"math/big"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/approx/internal/sphere"
	"github.com/qresynth/qresynth/resynth/cliffordcs"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

const (
	axisCount   = 6
	axesPerWire = 3
	// usableError is the part of epsilon that a result may use. The rest is left for
	// whoever checks it, since precise.Bits.Distance may overstate a distance by 0.1%.
	usableError = 0.998
)

// Reflecting along a unit vector u and then along v turns their plane by twice the angle
// from u to v. In SU(4), the operator moves just as far as u or v does. A reflection along
// a vector of exponent k has the denominator 2^(k−1), so it takes 2k − 2 CS gates.

// Rotation returns a word within epsilon of RZ(angle) on wire 0, and its distance.
func Rotation(angle ir.Angle, epsilon float64) (so6.Word, float64) {
	p := precise.For(epsilon)
	return rotation(p, p.Cis(angle.Times(1, 2)), epsilon*usableError)
}

// rotation returns a word within epsilon of diag(half†, half) on wire 0, and its distance.
func rotation(p precise.Bits, half precise.Complex, epsilon float64) (so6.Word, float64) {
	// The first reflection is a Clifford, along X or X + Y. Each leaves the second another
	// direction, and so another chance of a low exponent.
	firsts := []sphere.Vector{axisSum(0), axisSum(0, 1)}
	var caps []*sphere.Cap
	for _, z := range []precise.Complex{half, p.Times(half, p.Complex(1+1i))} {
		caps = append(caps, sphere.NewCap(p, onSixAxes(p, z.Re, z.Im), epsilon))
	}
	chosen, second := lowest(caps)
	return wordOfReflections(firsts[chosen], second), distance(p, second.Floats(p), caps[chosen].Direction())
}

// oneQubit returns a word on wire 0 within epsilon of a unit quaternion.
func oneQubit(p precise.Bits, cosine *big.Float, axis []*big.Float, epsilon float64) so6.Word {
	// The first vector may be any that is perpendicular to the axis. It gets half of the
	// error, and the second all that it leaves.
	starts := perpendiculars(p, axis, epsilon)
	var caps []*sphere.Cap
	for _, start := range starts {
		caps = append(caps, sphere.NewCap(p, onSixAxes(p, start...), epsilon/2))
	}
	chosen, first := lowest(caps)
	start := starts[chosen]
	left := epsilon - distance(p, first.Floats(p), onSixAxes(p, start...))

	end := cross(p, axis, start)
	for i := range end {
		end[i] = p.Add(end[i], p.Mul(cosine, start[i]))
	}
	_, second := lowest([]*sphere.Cap{sphere.NewCap(p, onSixAxes(p, end...), left)})
	return wordOfReflections(first, second)
}

// perpendiculars returns unit vectors at right angles to an axis. The first lie in coordinate
// planes, so they are exact if the gate is a rotation about a Pauli, or that and a Clifford.
func perpendiculars(p precise.Bits, axis []*big.Float, epsilon float64) (found [][]*big.Float) {
	for _, other := range [][axesPerWire]float64{
		{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 1}, {1, -1, 1}, {1, 1, -1}, {-1, 1, 1},
	} {
		product := cross(p, axis, []*big.Float{p.Float(other[0]), p.Float(other[1]), p.Float(other[2])})
		if sphere.Dot(p, product, product).Cmp(p.Float(epsilon*epsilon*epsilon)) > 0 {
			found = append(found, sphere.Normalise(p, product))
		}
	}
	if len(found) == 0 { // the gate is all but the identity
		found = append(found, axisSum(0).Floats(p)[:axesPerWire])
	}
	return found
}

func cross(p precise.Bits, a, b []*big.Float) []*big.Float {
	out := make([]*big.Float, axesPerWire)
	for i := range out {
		j, k := (i+1)%axesPerWire, (i+2)%axesPerWire
		out[i] = p.Sub(p.Mul(a[j], b[k]), p.Mul(a[k], b[j]))
	}
	return out
}

func distance(p precise.Bits, a, b []*big.Float) float64 {
	difference := make([]*big.Float, len(a))
	for i := range a {
		difference[i] = p.Sub(a[i], b[i])
	}
	return precise.ToFloat(p.Sqrt(sphere.Dot(p, difference, difference)))
}

// onSixAxes fills up a vector with zeros.
func onSixAxes(p precise.Bits, x ...*big.Float) []*big.Float {
	out := append(make([]*big.Float, 0, axisCount), x...)
	for len(out) < axisCount {
		out = append(out, p.Float(0))
	}
	return out
}

// axisSum returns the unit vector along the sum of one or two axes.
func axisSum(axes ...int) sphere.Vector {
	v := sphere.Vector{Exponent: len(axes) - 1}
	for range axisCount {
		v.Entries = append(v.Entries, new(big.Int))
	}
	for _, axis := range axes {
		v.Entries[axis].SetInt64(1)
	}
	return v
}

// lowest returns the vector of least exponent in any of some caps, and the index of its cap.
// All have three or more spare coordinates. By the exponent 4 L + 5 or so, the lattice is
// finer than a cap is thick, so the search ends.
func lowest(caps []*sphere.Cap) (int, sphere.Vector) {
	for exponent := 0; ; exponent++ {
		for i, c := range caps {
			if v, ok := c.Find(exponent, nil); ok {
				return i, v
			}
		}
	}
}

// wordOfReflections returns the word that reflects along one vector and then another.
func wordOfReflections(first, second sphere.Vector) so6.Word {
	m := so6.Identity.Matrix()
	reflect(m, first)
	reflect(m, second)
	return normalForm(m)
}

// reflect multiplies m from the left by 1 − 2vvᵀ. The entries of m must be in Z[1/2].
func reflect(m *so6.Matrix, v sphere.Vector) {
	k := m.Exponent()
	for column := range m {
		var overlap exact.Int
		for row, x := range v.Entries {
			numerator, _ := m[row][column].Over(k)
			overlap = overlap.Add(numerator.Mul(exact.FromBig(x)))
		}
		for row, x := range v.Entries {
			numerator := overlap.Mul(exact.FromBig(x)).Shift(1)
			change, _ := exact.Omega{numerator}.Real(k + 2*v.Exponent)
			m[row][column] = m[row][column].Add(change.Neg())
		}
	}
}

// normalForm returns the shortest word for a matrix that this package has built.
func normalForm(m *so6.Matrix) so6.Word {
	form, err := cliffordcs.Synthesise(m)
	if err != nil {
		panic("cs: " + err.Error())
	}
	return form.Word()
}
