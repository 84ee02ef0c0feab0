package cs

import (
	"math/big"
	"slices"

	"github.com/qresynth/qresynth/resynth/approx/internal/sphere"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

// A pair is two basis states.
type pair [2]int

// undoTwoLevel returns an exact matrix near the inverse of w, a 2×2 unitary of determinant 1
// on a pair of states. Each of its two reflections is along a vector within radius of the
// ideal one, and so is off by twice that. The other two states are the spare coordinates.
// Twice the tries take twice as long, and save each reflection one CS gate.
//
// On the Bloch sphere of the pair, a reflection is a half turn. After one about any axis at
// right angles to that of w, what is left of w is another.
func undoTwoLevel(p precise.Bits, w precise.Matrix, on pair, radius float64, tries int) *exact.Matrix {
	starts := perpendiculars(p, axisOf(p, w), radius)
	var directions [][]precise.Complex
	for try := range tries {
		directions = append(directions, stateAt(p, starts[try%len(starts)]))
	}
	first := reflectAlongAny(p, directions, on, radius)

	// The reflection along the state at n is −n·σ, and i times that is a half turn about n.
	rest := p.Product(restrict(p.FromExact(first), on), w)
	halfTurn := sphere.Normalise(p, axisOf(p, scaled(p, rest, p.Complex(1i))))
	directions = slices.Repeat([][]precise.Complex{stateAt(p, halfTurn)}, tries)
	return reflectAlongAny(p, directions, on, radius).Mul(first)
}

// axisOf returns (x, y, z) for a matrix near w − i(xX + yY + zZ).
func axisOf(p precise.Bits, m precise.Matrix) []*big.Float {
	across := p.Scale(p.Minus(m[1][0].Conj(), m[0][1]), p.Float(0.5))
	up := p.Scale(p.Minus(m[1][1], m[0][0]), p.Float(0.5))
	return []*big.Float{across.Im, across.Re, up.Im}
}

// stateAt returns a multiple of the state at a point of the Bloch sphere.
func stateAt(p precise.Bits, point []*big.Float) []precise.Complex {
	across := precise.Complex{Re: point[0], Im: point[1]}
	height := precise.Complex{Re: p.Add(p.Float(1), new(big.Float).Abs(point[2])), Im: p.Float(0)}
	if point[2].Sign() < 0 {
		return []precise.Complex{across.Conj(), height}
	}
	return []precise.Complex{height, across}
}

// reflectAlongAny returns the cheapest reflection along one of some directions on a pair of
// states. A direction's phase does not change its reflection, so each gets another one. The
// first keeps its own, with which it may be exact.
func reflectAlongAny(p precise.Bits, directions [][]precise.Complex, on pair, radius float64) *exact.Matrix {
	// No power of this phase is a power of i, which would give the same lattice points again.
	turn := p.Complex(0.6 + 0.8i)
	phase := p.Complex(1)
	var caps []*sphere.Cap
	for _, direction := range directions {
		z := slices.Repeat([]precise.Complex{p.Complex(0)}, states)
		for i, state := range on {
			z[state] = p.Times(direction[i], phase)
		}
		caps = append(caps, sphere.NewCap(p, realParts(z), radius))
		phase = p.Times(phase, turn)
	}
	_, v := lowest(caps)
	return reflection(v)
}

// restrict returns the block of m on a pair of states.
func restrict(m precise.Matrix, on pair) precise.Matrix {
	a, b := on[0], on[1]
	return precise.Matrix{{m[a][a], m[a][b]}, {m[b][a], m[b][b]}}
}
