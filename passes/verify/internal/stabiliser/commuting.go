package stabiliser

import (
	"slices"

	"github.com/qresynth/qresynth/passes/verify/internal/gf2"
)

// AsClifford writes a product of mutually commuting rotations as ω^eighths times
// rotations by multiples of π/2, if it is a Clifford.
//
// In a joint eigenbasis the product is diag(ω^f), for a polynomial f in one bit
// for each generator. A rotation by k about a product of generators adds k times
// their parity, which is Σx − 2·Σxy + 4·Σxyz modulo 8. So the product is a Clifford
// just if each set of one, two or three generators lies in an even number of the
// rotations by odd k.
func AsClifford(rotations []Rotation) (quarters []Rotation, eighths int, ok bool) {
	axes := make([]gf2.Vector, len(rotations))
	for j, r := range rotations {
		axes[j] = r.Axis.Bits
	}
	basis, coordinates := gf2.Coordinates(axes)
	f := newPolynomial(basis)
	for j, r := range rotations {
		f.add(r, coordinates[j])
	}
	if slices.ContainsFunc(f.oddTriples, func(v gf2.Vector) bool { return !v.IsZero() }) {
		return nil, 0, false
	}
	for i := range basis {
		quarters = append(quarters, f.quartersOf(i)...)
	}
	return quarters, f.constant & 7, true
}

// A polynomial is a sum of rotations about products of commuting generators.
type polynomial struct {
	generators []Pauli
	constant   int
	// Both are indexed by a pair of generators, which may be one generator twice.
	sums       []uint8      // the angles of the rotations that hold the pair
	oddTriples []gf2.Vector // the generators that are in an odd number of odd ones among those
}

func newPolynomial(basis []gf2.Vector) *polynomial {
	pairs := len(basis) * len(basis)
	f := &polynomial{sums: make([]uint8, pairs), oddTriples: make([]gf2.Vector, pairs)}
	for _, v := range basis {
		f.generators = append(f.generators, Positive(v))
	}
	return f
}

// pair indexes generators i and k ≤ i.
func (f *polynomial) pair(i, k int) int { return i*len(f.generators) + k }

func (f *polynomial) add(r Rotation, coordinates gf2.Vector) {
	members := slices.Collect(coordinates.Ones())
	sign := r.Axis.Clone()
	for _, i := range members {
		sign.Multiply(f.generators[i], 0)
	}
	eighths := r.Eighths
	if sign.Power != 0 { // the axis is minus the product of its generators
		f.constant += eighths
		eighths = -eighths
	}
	for n, i := range members {
		for _, k := range members[:n+1] {
			at := f.pair(i, k)
			f.sums[at] += uint8(eighths)
			if eighths%2 == 0 {
				continue
			}
			if f.oddTriples[at] == nil {
				f.oddTriples[at] = gf2.New(len(f.generators))
			}
			f.oddTriples[at].Add(coordinates)
		}
	}
}

// quartersOf returns the phase gate on generator i, and its CZ gates with earlier
// generators. Those are one CZ with their product, which is three rotations.
func (f *polynomial) quartersOf(i int) (quarters []Rotation) {
	g := f.generators[i]
	own := int(f.sums[f.pair(i, i)])
	partners := Pauli{Bits: make(gf2.Vector, len(g.Bits))}
	for k := range i {
		if f.sums[f.pair(i, k)]%4 == 2 {
			partners.Multiply(f.generators[k], 0)
		}
	}
	if !partners.Bits.IsZero() {
		both := partners.Clone()
		both.Multiply(g, 0)
		quarters = append(quarters, Rotation{Axis: partners, Eighths: 2}, Rotation{Axis: both, Eighths: 6})
		own += 2
	}
	if own%8 != 0 {
		quarters = append(quarters, Rotation{Axis: g, Eighths: own % 8})
	}
	return quarters
}
