package gridsynth

import (
	"github.com/qresynth/qresynth/resynth/approx/internal/grid"
	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
	"github.com/qresynth/qresynth/resynth/exact"
)

// leastProgress is the factor by which a vector must be smaller to replace another. Nearer
// to 1, the reduction would take more steps for a slightly better basis.
const leastProgress = 0.9

// A basis writes each element of Z[ω] as α·along + β·across, with α and β in Z[√2].
// Im(along†·across) is 1/√2, and the vectors are about as long as their bullets.
//
// Any such basis gives the same candidates. A reduced one gives them quickly: the lines on
// which β is constant are then so far apart that few meet the cap in vain.
type basis struct{ along, across exact.Omega }

// A vector is an element of Z[ω], with its places in the plane of u and in that of u•.
type vector struct {
	exact.Omega
	value, bullet        wide.Complex
	square, bulletSquare wide.Real
}

func newVector(u exact.Omega, value, bullet wide.Complex) vector {
	return vector{u, value, bullet, value.Dot(value), bullet.Dot(bullet)}
}

// size is the same for all multiples of a vector by units.
func (v vector) size() wide.Real { return v.square.Mul(v.bulletSquare) }

// reducedBasis is Gauss's reduction over Z[√2], with the plane of u stretched so that the
// cap of radius epsilon around z is about round.
func reducedBasis(p wide.Precision, z wide.Complex, epsilon float64) basis {
	stretch := p.Float(4).Quo(p.Float(epsilon)) // the cap is 2ε wide and ε²/2 deep
	embed := func(u exact.Omega) vector {
		value, bullet := p.Omega(u)
		value = value.Mul(z.Conj())
		value.Re = value.Re.Mul(stretch)
		return newVector(u, value, bullet)
	}
	short, long := embed(exact.Root(0)), embed(exact.Root(1))
	// The two span an area of λ^power/√2, before stretching.
	power := 0
	for {
		// A unit makes the other vector stand equally far off the short one in both planes.
		n := ring.Balance(short.square.Exponent()-short.bulletSquare.Exponent()-stretch.Exponent()) - power
		power += n
		long = embed(shortened(p, embed(times(long.Omega, ring.Lambda(n))), short))
		if !long.size().Less(short.size().Mul(p.Float(leastProgress))) {
			return balanced(p, short.Omega, long.Omega)
		}
		short, long = long, short
	}
}

// shortened returns v less the multiple of by that is nearest to it.
func shortened(p wide.Precision, v, by vector) exact.Omega {
	multiple := grid.Nearest(p, v.value.Dot(by.value).Quo(by.square), v.bullet.Dot(by.bullet).Quo(by.bulletSquare))
	return v.Sub(times(by.Omega, multiple))
}

// balanced returns the basis with the same lines as along and across.
func balanced(p wide.Precision, along, across exact.Omega) basis {
	embed := func(u exact.Omega) vector {
		value, bullet := p.Omega(u)
		return newVector(u, value, bullet)
	}
	v := embed(along)
	along = times(along, ring.Lambda(ring.Balance((v.bulletSquare.Exponent()-v.square.Exponent())/2)))
	_, area := ring.Parts(along.Conj().Mul(across))
	across = times(across, area.UnitInverse())
	return basis{along, shortened(p, embed(across), embed(along))}
}

func times(u exact.Omega, x ring.Quadratic) exact.Omega { return x.Omega().Mul(u) }
