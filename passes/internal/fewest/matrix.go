package fewest

import (
	"math"

	"github.com/qresynth/qresynth/resynth/so6"
)

// The axes of a wire, as package so6 numbers them.
const (
	axisX = iota
	axisY
	axisZ
	axes
)

// A vector has a coordinate for each axis of a wire.
type vector [axes]float64

func dot(u, v vector) float64 {
	return float64(u[0]*v[0]) + float64(u[1]*v[1]) + float64(u[2]*v[2])
}

func cross(u, v vector) (w vector) {
	for k := range axes {
		i, j := across(k)
		w[k] = float64(u[i]*v[j]) - float64(u[j]*v[i])
	}
	return w
}

// mix returns a·u + b·v.
func mix(a float64, u vector, b float64, v vector) (w vector) {
	for k := range axes {
		w[k] = float64(a*u[k]) + float64(b*v[k])
	}
	return w
}

func (u vector) length() float64 { return math.Sqrt(dot(u, u)) }

func (u vector) times(a float64) vector {
	return vector{float64(a * u[0]), float64(a * u[1]), float64(a * u[2])}
}

// across returns the plane that turns about an axis: the first goes toward the second.
func across(axis int) (from, to int) { return (axis + 1) % axes, (axis + 2) % axes }

// A local is a one-qubit gate as a rotation of the Bloch sphere, by rows.
type local [axes]vector

var identity = local{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}

func (m local) transposed() local {
	return local{{m[0][0], m[1][0], m[2][0]}, {m[0][1], m[1][1], m[2][1]}, {m[0][2], m[1][2], m[2][2]}}
}

// over returns m·nᵀ, which for a rotation n is m·n⁻¹.
func (m local) over(n local) (product local) {
	for i := range axes {
		product[i] = vector{dot(m[i], n[0]), dot(m[i], n[1]), dot(m[i], n[2])}
	}
	return product
}

func (m local) times(n local) local { return m.over(n.transposed()) }

func (m local) determinant() float64 { return dot(cross(m[0], m[1]), m[2]) }

// turn follows m by a turn of one plane.
func (m *local) turn(from, to int, cos, sin float64) {
	m[from], m[to] = mix(cos, m[from], -sin, m[to]), mix(sin, m[from], cos, m[to])
}

// mirrored returns D·m·D, for the diagonal matrix D of some signs.
func (m local) mirrored(signs vector) local {
	for i := range axes {
		for j := range axes {
			if signs[i] != signs[j] {
				m[i][j] = -m[i][j]
			}
		}
	}
	return m
}

// frame returns the rotation whose first row is along u, and whose second is as near to v
// as can be. Where one of them gives no direction, it takes any.
func frame(u, v vector) (m local) {
	const noDirection = 1e-100
	m[0] = identity[0]
	if u.length() > noDirection {
		m[0] = u.times(1 / u.length())
	}
	normal := cross(m[0], v)
	// A normal that is much shorter than v is mostly rounding.
	if normal.length() <= max(noDirection, v.length()/4) {
		normal = cross(m[0], identity[leastAxis(m[0])])
	}
	m[2] = normal.times(1 / normal.length())
	m[1] = cross(m[2], m[0])
	return m
}

// leastAxis returns the axis on which u has its coordinate of least size.
func leastAxis(u vector) (least int) {
	for k := range axes {
		if math.Abs(u[k]) < math.Abs(u[least]) {
			least = k
		}
	}
	return least
}

// A joint is a two-qubit gate in SO(6), up to sign; see package so6. Entry [i][j] is the
// part that takes the axes of wire j to those of wire i.
type joint [2][2]local

// A turn is the rotation of one coordinate plane.
type turn struct {
	plane    so6.Plane
	cos, sin float64
}

// localOf multiplies turns that are all on wire 0.
func localOf(turns []turn) local {
	m := identity
	for _, t := range turns {
		m.turn(int(t.plane.From), int(t.plane.To), t.cos, t.sin)
	}
	return m
}

func jointOf(turns []turn) (m joint) {
	m[0][0] = identity
	m[1][1] = identity
	for _, t := range turns {
		for wire := range 2 {
			from := &m[t.plane.From/axes][wire][t.plane.From%axes]
			to := &m[t.plane.To/axes][wire][t.plane.To%axes]
			*from, *to = mix(t.cos, *from, -t.sin, *to), mix(t.sin, *from, t.cos, *to)
		}
	}
	return m
}

// distance returns that between two gates in the Frobenius norm of SO(6). While it is
// small, it is above their distance in the Frobenius norm of the unitaries.
func (m *joint) distance(n *joint) float64 {
	var same, opposite float64
	for part := range 4 {
		for k, row := range m[part/2][part%2] {
			other := n[part/2][part%2][k]
			difference, sum := mix(1, row, -1, other), mix(1, row, 1, other)
			same += dot(difference, difference)
			opposite += dot(sum, sum)
		}
	}
	return math.Sqrt(min(same, opposite))
}
