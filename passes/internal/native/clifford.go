package native

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// An axis is a signed Pauli. Its low bit is the sign.
type axis uint8

const (
	plusX axis = iota
	minusX
	plusY
	minusY
	plusZ
	minusZ
)

func (a axis) opposite() axis { return a ^ 1 }

// A turn is a one-qubit Clifford gate up to its phase: one of the 24 turns of the
// octahedron. The zero value is the identity.
type turn uint8

const (
	turnCount = 24

	identity turn = 0
	hadamard turn = 1
	quarter  turn = 2 // the gate S
)

// images holds what a turn makes of X, Y and Z.
type images [3]axis

func (m images) of(a axis) axis { return m[a/2] ^ a&1 }

func (m images) then(next images) images { return images{next.of(m[0]), next.of(m[1]), next.of(m[2])} }

// A turnGroup holds the tables of the turns.
type turnGroup struct {
	images   []images
	products [turnCount][turnCount]turn
	inverses [turnCount]turn
}

var group = newTurnGroup()

func newTurnGroup() *turnGroup {
	g := &turnGroup{images: []images{
		identity: {plusX, plusY, plusZ},
		hadamard: {plusZ, minusY, plusX},
		quarter:  {plusY, minusX, plusZ},
	}}
	for i := 0; i < len(g.images); i++ {
		for _, generator := range []turn{hadamard, quarter} {
			product := g.images[i].then(g.images[generator])
			if !slices.Contains(g.images, product) {
				g.images = append(g.images, product)
			}
		}
	}
	for a, first := range g.images {
		for b, second := range g.images {
			g.products[a][b] = turn(slices.Index(g.images, first.then(second)))
		}
		g.inverses[a] = turn(slices.Index(g.products[a][:], identity))
	}
	return g
}

// then returns the turn that is t and then next.
func (t turn) then(next turn) turn { return group.products[t][next] }

func (t turn) inverse() turn { return group.inverses[t] }

// axisOntoZ returns the axis that t takes to +Z.
func (t turn) axisOntoZ() axis { return group.images[t.inverse()].of(plusZ) }

// thenGate returns t followed by an exact one-qubit gate. Of a phase gate by an odd
// number of eighths it takes the part that is left after a T gate.
func (t turn) thenGate(op *ir.Op) turn {
	half := quarter.then(quarter)
	flip := hadamard.then(half).then(hadamard)
	switch op.Kind {
	case ir.H:
		return t.then(hadamard)
	case ir.X:
		return t.then(flip)
	case ir.Y:
		return t.then(flip).then(half)
	}
	for range op.Arg() / 2 {
		t = t.then(quarter)
	}
	return t
}
