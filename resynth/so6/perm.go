// Package so6 represents two-qubit Clifford+T operators, up to a global phase,
// as rotations of six real axes, up to sign.
//
// Axes 0, 1, 2 belong to wire 0 and axes 3, 4, 5 to wire 1, in the order X, Y,
// Z. The gate exp(−iθP/2) turns one coordinate plane by θ: for a Pauli on one
// wire, the plane of that wire's other two axes; for a product of two, the
// plane of their two axes. So Cliffords are signed permutations, a T-type
// rotation turns one plane by π/4, and a CS-type rotation three disjoint planes.
package so6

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

// Planes lists each of the 15 planes once.
var Planes = func() (all [15]Plane) {
	n := 0
	for i := range uint8(6) {
		for j := i + 1; j < 6; j++ {
			all[n] = Plane{i, j}
			n++
		}
	}
	return all
}()

// PlaneOf returns the plane that turns under exp(−iθ·a⊗b/2).
func PlaneOf(a, b Pauli) Plane {
	switch {
	case b == I:
		return Plane{uint8(a) % 3, uint8(a+1) % 3}
	case a == I:
		return Plane{3 + uint8(b)%3, 3 + uint8(b+1)%3}
	}
	return Plane{uint8(a) - 1, uint8(b) + 2}
}

// Paulis is the inverse of PlaneOf: p is the plane of a⊗b, or if negative of −a⊗b.
func (p Plane) Paulis() (a, b Pauli, negative bool) {
	for n := Pauli(1); ; n++ {
		if q := PlaneOf(n/4, n%4); q.Mask() == p.Mask() {
			return n / 4, n % 4, q != p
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
	q[p.From], q[p.To] = p.To, p.From|negated
	return q
}

// A Perm is a signed permutation. Entry i holds the image of axis i.
type Perm [6]uint8

const negated = 8

// Identity is the Perm that moves nothing.
var Identity = Perm{0, 1, 2, 3, 4, 5}

// Image returns where axis i goes, and whether it is reversed.
func (p Perm) Image(i int) (axis int, negative bool) { return int(p[i] & 7), p[i]&negated != 0 }

// Then returns the Perm that does p and then q.
func (p Perm) Then(q Perm) (out Perm) {
	for i, x := range p {
		out[i] = q[x&7] ^ x&negated
	}
	return out
}

// Inverse returns the inverse of p.
func (p Perm) Inverse() (out Perm) {
	for i, x := range p {
		out[x&7] = uint8(i) | x&negated
	}
	return out
}

// Neg returns −p, which stands for the same Clifford.
func (p Perm) Neg() Perm {
	for i := range p {
		p[i] ^= negated
	}
	return p
}

// Map returns the image of a plane, whose turn is p·turn·p⁻¹.
func (p Perm) Map(plane Plane) Plane {
	a, b := p[plane.From], p[plane.To]
	if (a^b)&negated != 0 {
		a, b = b, a
	}
	return Plane{a & 7, b & 7}
}

// Split returns, as bits, the axes that p sends to wire 0.
func (p Perm) Split() (mask uint8) {
	for i, x := range p {
		mask |= (x&7 - 3) >> 7 << i
	}
	return mask
}

// Quarters returns planes whose quarter turns, in time order, make p.
func (p Perm) Quarters() (planes []Plane) {
	for i := range uint8(5) {
		for p[i] != i {
			// Undo, at the input side, a turn that brings the axis bound for i there.
			from := p.Inverse()[i]
			plane := Plane{from & 7, i}
			if from&7 == i {
				plane.From = 5
			} else if from&negated != 0 {
				plane = plane.Reverse()
			}
			planes, p = append(planes, plane), plane.Reverse().Quarter().Then(p)
		}
	}
	return planes
}
