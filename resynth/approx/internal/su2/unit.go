package su2

import (
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
	"github.com/qresynth/qresynth/resynth/precise"
)

// A Unit is the unitary of determinant 1 whose first column is (U, T). It and its negative
// are the same operator.
type Unit struct{ U, T wide.Complex }

// FromMatrix returns a 2×2 unitary without its phase. A matrix that is only nearly unitary
// gives a Unit near it.
func FromMatrix(p wide.Precision, m precise.Matrix) Unit {
	a, b, c, d := p.Complex(m[0][0]), p.Complex(m[0][1]), p.Complex(m[1][0]), p.Complex(m[1][1])
	unphase := p.HalfPhase(a.Mul(d).Sub(b.Mul(c))).Conj()
	return normalised(p, a.Mul(unphase).Add(d.Mul(unphase).Conj()), c.Mul(unphase).Sub(b.Mul(unphase).Conj()))
}

func normalised(p wide.Precision, u, t wide.Complex) Unit {
	size := u.Dot(u).Add(t.Dot(t)).Sqrt()
	if size.Sign() == 0 {
		return Diagonal(p, p.Phase(u))
	}
	inverse := p.Float(1).Quo(size)
	return Unit{u.Scale(inverse), t.Scale(inverse)}
}

// Diagonal returns diag(z, z†).
func Diagonal(p wide.Precision, z wide.Complex) Unit {
	return Unit{z, wide.Complex{Re: p.Float(0), Im: p.Float(0)}}
}

// Unit returns e, rounded.
func (e Exact) Unit(p wide.Precision) Unit {
	u, _ := p.Omega(e.U)
	t, _ := p.Omega(e.T)
	return normalised(p, u, t)
}

// Mul returns the product a·b, which does b first.
func (a Unit) Mul(b Unit) Unit {
	return Unit{a.U.Mul(b.U).Sub(a.T.Conj().Mul(b.T)), a.T.Mul(b.U).Add(a.U.Conj().Mul(b.T))}
}

// Inverse returns a†.
func (a Unit) Inverse() Unit { return Unit{a.U.Conj(), a.T.Neg()} }

// Offset returns a − b, or −a − b if that is shorter. Its length is their distance in the
// operator norm, up to a phase.
func (a Unit) Offset(b Unit) [4]wide.Real {
	if a.U.Dot(b.U).Add(a.T.Dot(b.T)).Sign() < 0 {
		a = Unit{a.U.Neg(), a.T.Neg()}
	}
	u, t := a.U.Sub(b.U), a.T.Sub(b.T)
	return [4]wide.Real{u.Re, u.Im, t.Re, t.Im}
}

// Distance returns the distance from a to b in the operator norm, up to a phase.
func (a Unit) Distance(b Unit) wide.Real {
	d := a.Offset(b)
	return d[0].Mul(d[0]).Add(d[1].Mul(d[1])).Add(d[2].Mul(d[2])).Add(d[3].Mul(d[3])).Sqrt()
}
