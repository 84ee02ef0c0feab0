package pauli

import "slices"

// AsClifford writes a product of mutually commuting rotations as ω^phase times
// rotations by multiples of π/2, if it is a Clifford.
//
// In a joint eigenbasis, the product is diag(ω^f) for a polynomial f in one bit
// for each generator. It is a Clifford when f has no cubic term, quadratic terms
// that are multiples of 4, and even linear terms.
func AsClifford(rotations []Rotation) (quarters []Rotation, phase int, ok bool) {
	vectors := make([]Bits, len(rotations))
	for j, r := range rotations {
		vectors[j] = r.Axis.Bits
	}
	basis, coordinates := Coordinates(vectors)
	d := len(basis)
	generators := make([]Pauli, d)
	for i, b := range basis {
		generators[i] = Pauli{Bits: b}
		generators[i].MakePositive()
	}
	// sums[i·d + k], for k ≤ i, adds up the rotations that have both generators.
	sums, cubic := make([]uint8, d*d), make([]Bits, d*d)
	for j, r := range rotations {
		members := slices.Collect(coordinates[j].All)
		product, turn := r.Axis.Clone(), r.K
		for _, i := range members {
			product.Mul(generators[i], 0)
		}
		if product.Turns == 2 {
			phase, turn = phase+turn, -turn
		}
		for n, i := range members {
			for _, k := range members[:n+1] {
				if sums[i*d+k] += uint8(turn); turn%2 != 0 {
					if cubic[i*d+k] == nil {
						cubic[i*d+k] = NewBits(d)
					}
					cubic[i*d+k].Xor(coordinates[j])
				}
			}
		}
	}
	if slices.ContainsFunc(cubic, func(b Bits) bool { return b.First() >= 0 }) {
		return nil, 0, false
	}
	// A rotation about a product of generators gives each its angle, and each pair a CZ.
	// So the CZ gates from one generator to all the others come from three rotations.
	for i, g := range generators {
		var others []int
		for k := range i {
			if sums[i*d+k]&2 != 0 {
				others = append(others, k)
			}
		}
		own := int(sums[i*d+i])
		if len(others) > 0 {
			rest := generators[others[0]].Clone()
			for _, k := range others[1:] {
				rest.Mul(generators[k], 0)
			}
			both := rest.Clone()
			both.Mul(g, 0)
			quarters, own = append(quarters, Rotation{rest, 2}, Rotation{both, 6}), own+2
		}
		if own&7 != 0 {
			quarters = append(quarters, Rotation{g, own & 7})
		}
	}
	return quarters, phase & 7, true
}
