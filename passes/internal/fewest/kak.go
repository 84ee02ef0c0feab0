package fewest

import (
	"math"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
)

// The ports of a block: where its two wires come in, and where they go out.
const (
	inA = iota
	inB
	outA
	outB
	ports
)

// sides holds a one-qubit gate for each port. Each is taken in the direction toward the
// middle of the block, so those of outA and outB are the inverses of the gates there.
type sides [ports]local

// A kak is a two-qubit gate as a core, exp(−i(x·XX + y·YY + z·ZZ)/2), between one-qubit
// gates. In SO(6) that is the cosine-sine decomposition: the core turns each axis of one
// wire toward the same axis of the other.
type kak struct {
	sides sides
	// angles are x, y and z, with 0 ≤ y ≤ x ≤ |z| ≤ π/2. Those that were within the
	// tolerance of each other, or of a multiple of π/4, are equal to it.
	angles vector
	tally
	freedoms []freedom
}

// A freedom is a family of one-qubit gates that pass through a core.
type freedom struct {
	// axis is the one that they turn about, or anyAxis.
	axis int
	// ports are those whose sides change together: for a gate G, by G mirrored in the signs.
	ports []int
	signs []vector
}

const anyAxis = -1

// bySize lists the axes in the order of their angles, from the largest. With y the first to
// vanish, the core takes no more CX gates than it must.
var bySize = [axes]int{axisZ, axisX, axisY}

func decompose(m joint, tolerance float64) *kak {
	if m[0][0].determinant() < 0 { // the other sign makes all cosines positive
		for part := range 4 {
			for k, row := range m[part/2][part%2] {
				m[part/2][part%2][k] = row.times(-1)
			}
		}
	}
	k := new(kak)
	k.sides[inA] = principalAxes(&m)
	// Row i of these is where principal axis i goes on each wire.
	stays := k.sides[inA].over(m[0][0])
	crosses := k.sides[inA].over(m[1][0])

	// The longest rows give the best directions.
	onA := frame(stays[axisY], stays[axisX])
	k.sides[outA] = local{axisX: onA[1], axisY: onA[0], axisZ: onA[2].times(-1)}
	onB := frame(crosses[axisZ], crosses[axisX])
	k.sides[outB] = local{axisX: onB[1], axisY: onB[2], axisZ: onB[0]}
	if dot(k.sides[outB][axisY], crosses[axisY]) < 0 { // move the sign to z
		k.sides[outB][axisY] = onB[2].times(-1)
		k.sides[outB][axisZ] = onB[0].times(-1)
	}

	fromBToA := k.sides[outA].times(m[0][1])
	fromBToB := k.sides[outB].times(m[1][1])
	for i := range axes {
		cos, sin := dot(k.sides[outA][i], stays[i]), dot(k.sides[outB][i], crosses[i])
		k.sides[inB][i] = mix(-sin, fromBToA[i], cos, fromBToB[i])
		k.angles[i] = elementary.QuickPhase(complex(cos, sin))
	}
	k.snap(tolerance)
	k.findFreedoms()
	return k
}

// principalAxes returns the right singular vectors of the parts of m that start on wire 0, as
// the rows of a rotation in the order bySize. It is the one-sided method of Jacobi.
func principalAxes(m *joint) local {
	const sweeps = 8 // it converges quadratically, in three or four
	basis, stays, crosses := identity, m[0][0].transposed(), m[1][0].transposed()
	// The two parts have the same singular vectors. The shorter rows show them more precisely.
	shorter := func(i, j int) (u, v vector, isCrossing bool) {
		if dot(crosses[i], crosses[i])+dot(crosses[j], crosses[j]) <= 1 {
			return crosses[i], crosses[j], true
		}
		return stays[i], stays[j], false
	}
	turnAll := func(i, j int, cos, sin float64) {
		basis.turn(i, j, cos, sin)
		stays.turn(i, j, cos, sin)
		crosses.turn(i, j, cos, sin)
	}
	for step := range sweeps * axes {
		i, j := across(step % axes)
		u, v, _ := shorter(i, j)
		overlap := dot(u, v)
		if math.Abs(overlap) <= float64(0x1p-53*u.length())*v.length() {
			continue
		}
		ratio := (dot(v, v) - dot(u, u)) / (2 * overlap)
		tan := math.Copysign(1, ratio) / (math.Abs(ratio) + math.Sqrt(1+float64(ratio*ratio)))
		cos := 1 / math.Sqrt(1+float64(tan*tan))
		turnAll(i, j, cos, float64(cos*tan))
	}
	for _, first := range [...]int{0, 1, 0} { // a sorting network
		i, j := bySize[first], bySize[first+1]
		u, v, isCrossing := shorter(i, j)
		if dot(u, u) != dot(v, v) && (dot(u, u) < dot(v, v)) == isCrossing {
			turnAll(i, j, 0, 1)
		}
	}
	return basis
}

// snap makes angles exact, or equal in size, that nearly are. It counts the others.
func (k *kak) snap(tolerance float64) {
	previous := math.Inf(1)
	for _, i := range bySize {
		size := math.Abs(k.angles[i])
		eighths, exact := inEighths(size, tolerance)
		switch {
		case exact:
			size = float64(eighths) * (math.Pi / 4)
			k.t += eighths % 2
		case math.Abs(size-previous) <= tolerance:
			size = previous
			k.rotations++
		default:
			k.rotations++
		}
		k.angles[i] = math.Copysign(size, k.angles[i])
		previous = size
	}
}

// findFreedoms looks for angles of equal size. A turn of their axes on both wires at once
// passes through the core. Where the size is 0 or π/2, a turn on one wire does by itself.
func (k *kak) findFreedoms() {
	x, y, z := math.Abs(k.angles[axisX]), math.Abs(k.angles[axisY]), math.Abs(k.angles[axisZ])
	var axis int
	switch {
	case x == y && x == z:
		axis = anyAxis
	case x == y:
		axis = axisZ
	case x == z:
		axis = axisY
	default:
		return
	}
	same := vector{1, 1, 1}
	var ofSines vector
	for i, angle := range k.angles {
		ofSines[i] = math.Copysign(1, angle)
	}
	switch x {
	case 0:
		k.freedoms = []freedom{
			{axis: axis, ports: []int{inA, outA}, signs: []vector{same, same}},
			{axis: axis, ports: []int{inB, outB}, signs: []vector{same, same}},
		}
	case math.Pi / 2:
		k.freedoms = []freedom{
			{axis: axis, ports: []int{inA, outB}, signs: []vector{same, ofSines}},
			{axis: axis, ports: []int{inB, outA}, signs: []vector{same, ofSines}},
		}
	default:
		k.freedoms = []freedom{{axis: axis, ports: []int{inA, inB, outA, outB}, signs: []vector{same, ofSines, same, ofSines}}}
	}
}

// tiesWires reports whether what passes through the core must do so on both wires at once.
func (k *kak) tiesWires() bool { return len(k.freedoms) == 1 }

// isGeneric reports whether the core has three inexact angles of different sizes.
func (k *kak) isGeneric() bool { return k.rotations == axes && len(k.freedoms) == 0 }

// core writes one on wires 0 and 1. Between two CX gates, XX is X on the control, ZZ is Z
// on the target, and YY is minus their product.
func (w *speller) core(angles vector) {
	add := func(ops ...ir.Op) { w.out.Ops = append(w.out.Ops, ops...) }
	cx, h := ir.Gate2(ir.CX, 0, 1), ir.Gate1(ir.H, 1)
	x, y, z := angles[axisX], angles[axisY], angles[axisZ]
	if z == 0 {
		return
	}
	if x == 0 && math.Abs(z) == math.Pi/2 {
		add(h, cx, h)
		w.rotation(axisZ, 0, z)
		w.rotation(axisZ, 1, z)
		return
	}
	add(cx)
	w.rotation(axisX, 0, x)
	w.rotation(axisZ, 1, z)
	if y == 0 {
		add(cx)
		return
	}
	add(h, cx, h)
	w.rotation(axisX, 0, -y)
	add(ir.Turn(0, ir.EighthsSdg), ir.Turn(1, ir.EighthsSdg), cx, ir.Turn(1, ir.EighthsS)) // CZ and then CX
}
