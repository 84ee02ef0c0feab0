package so6

// A Perm is a signed permutation of the axes, which is a Clifford. Entry i holds the
// image of axis i: an axis in its low three bits, and above them a bit for the sign.
type Perm [6]uint8

// The parts of an entry of a Perm.
const (
	axisBits = 0b0111
	signBit  = 0b1000
)

// Identity is the Perm that moves nothing.
var Identity = Perm{0, 1, 2, 3, 4, 5}

// Image returns where axis i goes, and whether it is reversed.
func (p Perm) Image(i int) (axis int, negative bool) {
	return int(p[i] & axisBits), p[i]&signBit != 0
}

// Then returns the Perm that does p and then q.
func (p Perm) Then(q Perm) (out Perm) {
	for i, image := range p {
		out[i] = q[image&axisBits] ^ (image & signBit)
	}
	return out
}

// Inverse returns the inverse of p.
func (p Perm) Inverse() (out Perm) {
	for i, image := range p {
		out[image&axisBits] = uint8(i) | (image & signBit)
	}
	return out
}

// Neg returns −p, which stands for the same Clifford.
func (p Perm) Neg() Perm {
	for i := range p {
		p[i] ^= signBit
	}
	return p
}

// Map returns the image of a plane, whose turn is p·turn·p⁻¹.
func (p Perm) Map(plane Plane) Plane {
	from, to := p[plane.From], p[plane.To]
	if (from^to)&signBit != 0 {
		// Reversing just one of its axes reverses the orientation of a plane.
		from, to = to, from
	}
	return Plane{from & axisBits, to & axisBits}
}

// Split returns, as bits, the axes that p sends to wire 0.
func (p Perm) Split() (mask uint8) {
	for i, image := range p {
		// The difference wraps around, and so sets its top bit, just for the axes of
		// wire 0. A branch here could not be predicted.
		onWire0 := ((image & axisBits) - axesPerWire) >> 7
		mask |= onWire0 << i
	}
	return mask
}

// Quarters returns planes whose quarter turns, in time order, make p. Like every
// Clifford, p must have determinant 1.
func (p Perm) Quarters() (planes []Plane) {
	// This is selection sort: quarter turns are peeled off the input side of p until it
	// fixes each axis in turn. The determinant then makes it fix the last.
	const lastAxis = axisCount - 1
	for axis := range uint8(lastAxis) {
		for p[axis] != axis {
			source, negative := p.Inverse().Image(int(axis))
			plane := Plane{From: uint8(source), To: axis}
			switch {
			case plane.From == axis:
				// Only the sign is wrong. Move the axis away, and the next round brings it back.
				plane.From = lastAxis
			case negative:
				plane = plane.Reverse()
			}
			planes = append(planes, plane)
			p = plane.Reverse().Quarter().Then(p)
		}
	}
	return planes
}
