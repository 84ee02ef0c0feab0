// Package so6 represents two-qubit Clifford+T operators, up to a global phase,
// as rotations of six real axes, up to sign. This is the isomorphism
// SU(4) ≅ Spin(6), as Glaudell, Ross and Taylor use it (arXiv:2001.05997). Its
// use is that Cliffords become cheap to multiply and to factor out, and that the
// count of other gates shows in the denominators of the matrix.
//
// Axes 0, 1, 2 belong to wire 0 and axes 3, 4, 5 to wire 1, in the order X, Y,
// Z. The gate exp(−iθP/2) turns one coordinate plane by θ: for a Pauli on one
// wire, the plane of that wire's other two axes; for a product of two, the
// plane of their two axes. So the 15 Paulis are the 15 planes, and two of them
// commute when their planes share no axis.
//
//	operator          in SO(6)                          type
//	Clifford          a signed permutation              Perm
//	T-type rotation   one plane turns by π/4            Plane, Step
//	CS-type rotation  three disjoint planes do          Step
//	circuit           rotations, and then a Clifford    Word
//
// A turn is by π/4, and a quarter turn by π/2. A T-type rotation is T conjugated by
// a Clifford, and a CS-type rotation is CS conjugated by one.
package so6

const (
	axisCount   = 6
	axesPerWire = 3
	// allAxes is the set of all axes, as bits.
	allAxes = 1<<axisCount - 1
)

// A Pauli is I, X, Y or Z on one wire.
type Pauli uint8

// The Pauli operators.
const (
	I Pauli = iota
	X
	Y
	Z
)

// A Plane is an oriented coordinate plane, and the turn by π/4 that takes the
// axis From toward the axis To.
type Plane struct{ From, To uint8 }

// Planes lists each of the 15 planes once, with From below To.
var Planes = func() (all [15]Plane) {
	n := 0
	for from := range uint8(axisCount) {
		for to := from + 1; to < axisCount; to++ {
			all[n] = Plane{from, to}
			n++
		}
	}
	return all
}()

// PlaneOf returns the plane that turns under exp(−iθ·a⊗b/2). a and b must not both be I.
func PlaneOf(a, b Pauli) Plane {
	switch {
	case b == I:
		return planeOnWire(a, 0)
	case a == I:
		return planeOnWire(b, 1)
	}
	return Plane{From: uint8(a - X), To: axesPerWire + uint8(b-X)}
}

// planeOnWire returns the plane of a Pauli on one wire. As on the Bloch sphere, it is
// that of the next two axes in the cycle X, Y, Z.
func planeOnWire(p Pauli, wire int32) Plane {
	var first uint8
	if wire != 0 {
		first = axesPerWire
	}
	own := uint8(p - X)
	return Plane{From: first + (own+1)%axesPerWire, To: first + (own+2)%axesPerWire}
}

// Paulis is the inverse of PlaneOf: p is the plane of a⊗b, or if negative of −a⊗b.
func (p Plane) Paulis() (a, b Pauli, negative bool) {
	// The digits of n in base 4 run through the pairs after I⊗I.
	for n := Pauli(1); ; n++ {
		a, b = n/4, n%4
		if plane := PlaneOf(a, b); plane.Mask() == p.Mask() {
			return a, b, plane != p
		}
	}
}

// Reverse returns the opposite turn.
func (p Plane) Reverse() Plane { return Plane{p.To, p.From} }

// Mask returns the two axes as bits.
func (p Plane) Mask() uint8 { return 1<<p.From | 1<<p.To }

// Quarter returns the turn by π/2, a Clifford.
func (p Plane) Quarter() Perm {
	q := Identity
	q[p.From] = p.To
	q[p.To] = p.From | signBit
	return q
}
